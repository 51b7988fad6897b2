package org.meshbasis.io;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.reading.RunFile;

/** What several files say of a run together. A folder often holds those of a minimisation and of a production run. */
final class Runs {
    private Runs() {}

    /** Null unless the files that use particle-mesh Ewald agree. Adds what the user should know to the warnings. */
    static @Nullable RunSettings settings(List<RunFile> files, List<String> warnings) {
        List<RunFile> usable =
                files.stream().filter(file -> file.settings() != null).toList();
        List<RunSettings> different = usable.stream()
                .map(RunFile::settings)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (different.size() > 1) {
            warnings.add("The files hold " + different.size()
                    + " different settings for the mesh, so none is used. Send those of the one run that matters.");
            return null;
        }
        (usable.isEmpty() ? files : usable)
                .stream().flatMap(file -> file.warnings().stream()).distinct().forEach(warnings::add);
        return different.isEmpty() ? null : different.get(0);
    }

    /** Null unless there is an mdp file, and all of them agree. */
    static @Nullable Map<String, List<String>> macros(List<RunFile> files) {
        List<Map<String, List<String>>> different = files.stream()
                .map(RunFile::macros)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return different.size() == 1 ? different.get(0) : null;
    }
}
