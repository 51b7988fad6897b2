package org.meshbasis.io;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.RunFile;

/** What several files say of a run together. A folder often holds those of a minimisation and of a production run. */
final class Runs {
    private Runs() {}

    /**
     * The file whose settings count, if those that use particle-mesh Ewald agree. A log counts before an input. Adds what
     * the user should know to the frame's warnings.
     */
    static Optional<RunFile> agreed(Frame frame) {
        List<RunFile> usable = usable(frame);
        frame.runs.stream()
                .filter(file -> isOfOtherSystem(file, frame))
                .forEach(log -> frame.warnings.add("A log is not used: it is of a run with " + log.atoms
                        + " atoms, and the system has " + frame.size() + "."));
        List<RunFile> counting = usable.stream().anyMatch(file -> file.isLog)
                ? usable.stream().filter(file -> file.isLog).toList()
                : usable;
        long different = counting.stream()
                .map(file -> Arrays.asList(file.settings, file.height))
                .distinct()
                .count();
        if (different > 1) {
            frame.warnings.add("The files hold " + different
                    + " different settings for the mesh, so none is used. Send those of the one run that matters.");
            return Optional.empty();
        }
        (usable.isEmpty() ? frame.runs : counting)
                .stream().flatMap(file -> file.warnings.stream()).distinct().forEach(frame.warnings::add);
        return counting.stream().findFirst();
    }

    private static boolean isOfOtherSystem(RunFile file, Frame frame) {
        return file.atoms > 0 && file.atoms != frame.size();
    }

    private static List<RunFile> usable(Frame frame) {
        return frame.runs.stream()
                .filter(file -> file.settings != null && !isOfOtherSystem(file, frame))
                .toList();
    }

    /** What we do not model in any of the files. */
    static Set<String> unmodelled(Frame frame) {
        List<RunFile> usable = usable(frame);
        Set<String> names = new LinkedHashSet<>(frame.unmodelled);
        usable.forEach(file -> names.addAll(file.unmodelled));
        if (usable.stream().allMatch(file -> file.cutsItsInput)) {
            names.add("a line of the mdin file that the mdout file cuts short");
        }
        return names;
    }

    /** Null unless there is a file that tells this, and all of them agree. */
    static <T> @Nullable T sole(List<RunFile> files, Function<RunFile, @Nullable T> part) {
        List<T> different =
                files.stream().map(part).filter(Objects::nonNull).distinct().toList();
        return different.size() == 1 ? different.get(0) : null;
    }
}
