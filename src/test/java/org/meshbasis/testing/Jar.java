package org.meshbasis.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The packaged jar, running as a process in a folder of its own. */
public final class Jar implements AutoCloseable {

    public static final String PATH =
            Path.of("target/meshbasis.jar").toAbsolutePath().toString();

    private final Process process;
    private final Path log;
    private final Api api;

    /** Returns once it answers. Options that begin with -X or -D go to the JVM; warming up is off unless they say. */
    public Jar(Path folder, String... options) {
        this(folder, java(options), options);
    }

    /** The same through bin/meshbasis, which keeps its archive of classes under that folder. */
    public static Jar launched(Path folder, Path cache, String... options) {
        return new Jar(
                folder,
                List.of(
                        "env",
                        "XDG_CACHE_HOME=" + cache,
                        "JAVA_HOME=" + System.getProperty("java.home"),
                        "JAVA_OPTS=" + String.join(" ", ofJvm(options)),
                        Path.of("bin/meshbasis").toAbsolutePath().toString()),
                options);
    }

    /** The same after these commands of a shell. */
    public static Jar after(String commands, Path folder, String... options) {
        List<String> command = new ArrayList<>(List.of("sh", "-c", commands + "; exec \"$@\"", "sh"));
        command.addAll(java(options));
        return new Jar(folder, command, options);
    }

    private static List<String> ofJvm(String... options) {
        return Stream.concat(
                        Stream.of("-Xmx1g", "-Dmeshbasis.warm-up=false"),
                        Arrays.stream(options).filter(option -> !option.startsWith("--")))
                .toList();
    }

    private static List<String> java(String... options) {
        List<String> command = new ArrayList<>(ofJvm(options));
        command.add(0, Tools.JAVA);
        command.addAll(List.of("-jar", PATH));
        return command;
    }

    private Jar(Path folder, List<String> program, String... options) {
        int port = Tools.freePort();
        List<String> command = new ArrayList<>(program);
        command.add("--server.port=" + port);
        Arrays.stream(options).filter(option -> option.startsWith("--")).forEach(command::add);
        log = folder.resolve("service-" + port + ".log");
        String contextPath = Arrays.stream(options)
                .filter(option -> option.startsWith("--server.servlet.context-path="))
                .map(option -> option.substring(option.indexOf('=') + 1))
                .collect(Collectors.joining());
        api = new Api(new Api(port).base() + contextPath, "");
        process = Tools.start(folder, log, command);
        try {
            await().pollInterval(Duration.ofMillis(50))
                    .atMost(Duration.ofMinutes(2))
                    .failFast(() -> assertThat(process.isAlive()).as(log()).isTrue())
                    .ignoreExceptions()
                    .until(() -> api.get("/actuator/health/readiness").status() == 200);
        } catch (RuntimeException | AssertionError notStarted) {
            kill();
            throw notStarted;
        }
    }

    public Api api() {
        return api;
    }

    public long pid() {
        return process.pid();
    }

    public String log() {
        return Tools.read(log);
    }

    /** As kill -9 does. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Stops it gracefully. */
    @Override
    public void close() {
        process.destroy();
        try {
            process.onExit().orTimeout(1, TimeUnit.MINUTES).join();
        } finally {
            kill();
        }
    }
}
