package org.meshbasis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Other programs, and their files. */
public final class Tools {

    /** The outcome of a command, with both of its streams. */
    public record Run(int exit, String output) {
        public String expectSuccess() {
            assertThat(exit).as(output).isZero();
            return output;
        }
    }

    /** The launcher of the JVM that runs the tests. */
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private Tools() {}

    /** Skips the test on a machine that lacks something, but fails it in CI, which installs everything. */
    public static void assumePresent(boolean present, String what) {
        assertThat(present || !"true".equals(System.getenv("CI")))
                .as("CI lacks " + what)
                .isTrue();
        assumeTrue(present, "needs " + what);
    }

    /** The program's place on the PATH. */
    public static Path require(String program) {
        Optional<Path> found = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
        assumePresent(found.isPresent(), program);
        return found.orElseThrow();
    }

    /** Debian installs its modules for its own Python, which need not be the first on the PATH. */
    public static String pythonWith(String module) {
        Optional<String> python = Stream.of("python3", "/usr/bin/python3")
                .filter(each -> run(scratch("python"), "bash", "-c", each + " -c 'import " + module + "'")
                                .exit()
                        == 0)
                .findFirst();
        assumePresent(python.isPresent(), "Python's module " + module);
        return python.orElseThrow();
    }

    /** All that a page has in blocks of shell commands. */
    public static String commandsIn(String page) {
        return Pattern.compile("```sh\n([^`]*)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
    }

    public static Run run(Path folder, String... command) {
        Path output = folder.resolve("output-" + UUID.randomUUID());
        Process process = start(folder, output, List.of(command));
        try {
            return new Run(
                    process.onExit().orTimeout(15, TimeUnit.MINUTES).join().exitValue(), read(output));
        } finally {
            process.destroyForcibly();
        }
    }

    public static Process start(Path folder, Path output, List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "no_proxy", "127.0.0.1"));
        // Open MPI would start a daemon for each single process, which takes longer than most runs.
        builder.environment().put("OMPI_MCA_ess_singleton_isolated", "1");
        // It would also look for fast networks, for a fifth of a second.
        builder.environment().put("OMPI_MCA_pml", "ob1");
        try {
            return builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A new folder under target/. */
    public static Path scratch(String name) {
        try {
            return Files.createTempDirectory(Files.createDirectories(Path.of("target/scratch")), name)
                    .toAbsolutePath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static boolean isRoot() {
        return "root".equals(System.getProperty("user.name"));
    }

    public static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    /** The first group of the pattern's last match, as a number. */
    public static double lastNumber(String text, String pattern) {
        return Double.parseDouble(Pattern.compile(pattern)
                .matcher(text)
                .results()
                .reduce((first, second) -> second)
                .orElseThrow(() -> new AssertionError(pattern + " is not in " + text))
                .group(1));
    }
}
