package org.meshbasis.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The inputs of Debian's lammps-examples whose k-space style the suffix replaces. */
public final class LammpsExamples {
    public static final Path FOLDER = Path.of("/usr/share/lammps/examples");

    /** Its group is the accuracy. */
    public static final Pattern KSPACE =
            Pattern.compile("(?m)^\\s*kspace_style\\s+(?:pppm(?:/tip4p|/cg)?|ewald)\\s+(\\S+)");

    private static final Pattern INCLUDE = Pattern.compile("(?m)^\\s*include\\s+([\\w.-]+)\\s*$");

    /** Such an input opens a socket and waits for another program. */
    private static final Pattern COUPLED =
            Pattern.compile("(?m)^\\s*(fix\\s+\\S+\\s+\\S+\\s+(imd|ipi|client|mdi)|message|server|mdi)\\b");

    private LammpsExamples() {}

    public static List<Path> all() {
        Tools.assumePresent(Files.isDirectory(FOLDER), "Debian's lammps-examples");
        try (Stream<Path> files = Files.walk(FOLDER)) {
            return files.filter(file -> Files.isRegularFile(file)
                            && file.getFileName().toString().matches("in[._-].*|.*\\.in"))
                    .filter(file -> KSPACE.matcher(text(file)).find())
                    .filter(file -> !COUPLED.matcher(text(file)).find())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With the files that it includes, no jumps, and minimisations of a few steps. */
    public static String text(Path input) {
        return INCLUDE.matcher(Tools.read(input).replace("\r", ""))
                .replaceAll(match -> Matcher.quoteReplacement(
                        Files.exists(input.resolveSibling(match.group(1)))
                                ? Tools.read(input.resolveSibling(match.group(1)))
                                : match.group()))
                .replaceAll("(?m)^(\\s*minimize\\s+\\S+\\s+\\S+)\\s.*", "$1 4 8")
                .replaceAll("(?m)^\\s*jump\\s.*", "");
    }

    /** It runs in a copy of the input's folder. */
    public static Lammps runner(Lammps.Version version, Path input) {
        Path folder = Tools.scratch("example");
        try (Stream<Path> files = Files.list(input.getParent())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Lammps(version, folder, 1);
    }
}
