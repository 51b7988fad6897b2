package org.meshbasis.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** One process of the recent LAMMPS that takes commands one after another, so that a system is loaded once. */
final class LammpsSession implements AutoCloseable {
    /** With this in its environment, a process has the plugins of that folder in place of this project's. */
    static final String PLUGINS = "LAMMPS_PLUGIN_PATH";

    private static final String DONE = "END OF COMMANDS";

    private final Process process;
    private final BufferedReader output;

    private final long[] pids;

    LammpsSession(Lammps lammps, String input) {
        // Its own -nonbuf still holds lines back when the output is a pipe.
        ProcessBuilder builder = new ProcessBuilder(lammps.command(List.of("stdbuf", "-oL"), List.of()))
                .directory(lammps.folder().toFile())
                .redirectErrorStream(true);
        builder.environment().put("OMP_NUM_THREADS", "1");
        builder.environment().put("no_proxy", "127.0.0.1");
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        output = process.inputReader(UTF_8);
        send((lammps.environment().containsKey(PLUGINS) ? "" : lammps.version().preamble()) + input);
        pids = lammps.ranks() == 1
                ? new long[] {process.pid()}
                : process.children().mapToLong(ProcessHandle::pid).toArray();
    }

    /** The most memory that its ranks have held so far, by Linux's count. */
    double peakMegabytes() {
        return Arrays.stream(pids)
                .mapToDouble(pid ->
                        Tools.lastNumber(Tools.read(Path.of("/proc/" + pid + "/status")), "VmHWM:\\s+(\\d+)") / 1024)
                .sum();
    }

    /** What LAMMPS printed. */
    String send(String commands) {
        StringBuilder log = new StringBuilder();
        try {
            process.getOutputStream().write((commands + "\nprint \"" + DONE + "\"\n").getBytes(UTF_8));
            process.getOutputStream().flush();
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.equals(DONE)) {
                    return log.toString();
                }
                log.append(line).append('\n');
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw new IllegalStateException("LAMMPS stopped at\n" + commands + log);
    }

    /** In ms a step. */
    record Timing(double kspace, double step) {}

    Timing time(String commands, int steps) {
        return time(commands, Integer.toString(steps));
    }

    /** @param run the arguments of that command */
    Timing time(String commands, String run) {
        String log = send(commands + "run " + run);
        double steps = Tools.lastNumber(log, "for (\\d+) steps");
        return new Timing(
                1000 * Tools.lastNumber(log, "Kspace +\\| (\\S+)") / steps,
                1000 * Tools.lastNumber(log, "Loop time of (\\S+)") / steps);
    }

    /** The medians of runs that take turns, so that each meets the same disturbances. */
    List<Timing> timeInTurn(List<String> inputs, int steps, int rounds) {
        List<List<Timing>> all = Stream.generate(
                        () -> inputs.stream().map(input -> time(input, steps)).toList())
                .limit(rounds)
                .toList();
        return IntStream.range(0, inputs.size())
                .mapToObj(i -> new Timing(
                        Pages.median(
                                all.stream().map(round -> round.get(i).kspace()).toList()),
                        Pages.median(
                                all.stream().map(round -> round.get(i).step()).toList())))
                .toList();
    }

    @Override
    public void close() {
        process.destroy();
    }
}
