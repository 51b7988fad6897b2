package org.meshbasis.differential;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** One seed's input, with and without the suffix. */
public final class Trial {
    /**
     * What the comparison found.
     *
     * @param difference what is wrong, or nothing
     * @param isRefused whether stock LAMMPS crashed, or stopped as it did under the suffix
     * @param wasArbitrated whether it took a converged run to tell that a difference was stock's own error
     * @param verdicts the lines of the log that say what was ours
     */
    public record Outcome(String difference, boolean isRefused, boolean wasArbitrated, List<String> verdicts) {}

    private record Run(Tools.Run process, Printout printout) {}

    private static final String CRASHES = "crashes";

    private final RandomInput input;
    private final Lammps stock;

    public Trial(Lammps.Version version, int ranks, long seed) {
        input = new RandomInput(seed, version == Lammps.Version.RECENT, version.preamble());
        Path folder = Tools.scratch("seed-" + seed + "-");
        Lammps plain = new Lammps(version, folder, 1).onRanks(ranks);
        stock = input.hasThreads() ? plain.withThreads(2) : plain;
    }

    /** Its folder is kept only if there is a difference. */
    public Outcome outcome() {
        return outcome(UnaryOperator.identity());
    }

    /** With a change to the script that runs under the suffix. */
    Outcome outcome(UnaryOperator<String> fault) {
        Tools.write(stock.folder().resolve(RandomInput.DATA_FILE), input.dataFile());
        Tools.write(stock.folder().resolve("bump.table"), ForceField.tableFile());
        Outcome outcome = compare(run(stock, input.script()), run(stock.withSuffix(), fault.apply(input.script())));
        if (outcome.difference().isEmpty()) {
            deleteFolder();
            return outcome;
        }
        Tools.write(stock.folder().resolve("input"), stock.version().preamble() + input.script());
        String where = "%s on %d ranks, in %s: ".formatted(stock.version(), stock.ranks(), stock.folder());
        return new Outcome(where + outcome.difference(), false, false, outcome.verdicts());
    }

    private Run run(Lammps lammps, String script) {
        Path dump = lammps.folder().resolve(RandomInput.DUMP_FILE);
        Tools.write(dump, "");
        Tools.Run process = lammps.run(script);
        return new Run(
                process,
                process.exit() == 0 ? Printout.of(process.output(), Tools.read(dump)) : new Printout(List.of()));
    }

    private static String errorOf(Run run) {
        return run.process().exit() == 0
                ? "runs"
                : run.process()
                        .output()
                        .lines()
                        .filter(line -> line.startsWith("ERROR"))
                        .findFirst()
                        .orElse(CRASHES);
    }

    private Outcome compare(Run plain, Run ours) {
        String log = ours.process().output();
        List<String> verdicts =
                log.lines().filter(line -> line.startsWith("Meshbasis:")).toList();
        if (plain.process().exit() != 0 || ours.process().exit() != 0) {
            // Where stock LAMMPS itself crashes there is nothing to compare with.
            boolean areBothRefused = errorOf(plain).equals(CRASHES)
                    || (errorOf(plain).startsWith("ERROR") && errorOf(ours).startsWith("ERROR"));
            return new Outcome(
                    areBothRefused ? "" : "stock " + errorOf(plain) + ", ours " + errorOf(ours), true, false, verdicts);
        }
        String fault = verdicts.size() != input.runs()
                ? verdicts.size() + " verdicts for " + input.runs() + " runs"
                : log.lines()
                        .filter(line -> line.matches("WARNING.*(vector loop differs|stands aside|tune/meshbasis).*"))
                        .findFirst()
                        .orElse("");
        List<Printout.Value> got = ours.printout().values();
        List<Printout.Value> expected = plain.printout().values();
        if (!fault.isEmpty() || got.size() != expected.size()) {
            return new Outcome(
                    fault.isEmpty() ? got.size() + " numbers for " + expected.size() : fault, false, false, verdicts);
        }
        IntPredicate differs = differsFrom(expected, got);
        if (IntStream.range(0, got.size()).noneMatch(differs)) {
            return new Outcome("", false, false, verdicts);
        }
        // Stock's error is often above its ACCURACY, in a slab or in its energy. What depends on the split agrees with
        // no such run, unless it agrees with stock's.
        boolean isSoft = input.script().contains("/soft");
        for (String arbiter : isSoft ? List.of(converged(), withLongerSoftCores(plain)) : List.of(converged())) {
            List<Printout.Value> right = run(stock, arbiter).printout().values();
            differs = right.size() == got.size() ? differs.and(differsFrom(right, got)) : differs;
        }
        String difference = IntStream.range(0, got.size())
                .filter(differs)
                .mapToObj(i -> "%s is %s for %s, where %.2g is allowed"
                        .formatted(
                                got.get(i).place(),
                                got.get(i).number(),
                                expected.get(i).number(),
                                allowed(expected.get(i))))
                .findFirst()
                .orElse("");
        return new Outcome(difference, false, true, verdicts);
    }

    private String converged() {
        return input.script()
                .replaceAll(
                        "(?m)^(kspace_style \\S+) .*",
                        "$1 " + input.accuracy() / 30 + "\nkspace_modify order 7\npair_modify table 16")
                .replaceAll("(?m)^kspace_modify (order [^7]|diff ad).*\n", "");
    }

    /** A soft core depends on the G vector, so this keeps stock's first one, and converges by a Coulomb cutoff of its own. */
    private String withLongerSoftCores(Run plain) {
        String beta = plain.process().output().replaceFirst("(?s).*?G vector \\S+ = (\\S+).*", "$1");
        return converged()
                .replaceAll("(?m)^pair_style lj/\\S+/soft .*", "$0 13")
                .replace("kspace_modify order 7", "kspace_modify order 7 gewald " + beta);
    }

    private double allowed(Printout.Value value) {
        return value.quantity().allowed(input.accuracy(), input.atoms(), value.step(), value.number());
    }

    private IntPredicate differsFrom(List<Printout.Value> expected, List<Printout.Value> got) {
        return i -> Double.compare(got.get(i).number(), expected.get(i).number()) != 0
                && !(Math.abs(got.get(i).number() - expected.get(i).number()) <= allowed(expected.get(i)));
    }

    private void deleteFolder() {
        try (Stream<Path> files = Files.walk(stock.folder())) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
