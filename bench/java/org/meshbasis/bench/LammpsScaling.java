package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.meshbasis.bench.Turns.Timed;
import org.meshbasis.bench.Turns.Way;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** The flag on more atoms and on more ranks. */
record LammpsScaling(SuffixInputs inputs) {
    private static final int ROUNDS = 3;
    private static final int IONS_IN_A_BOX = 2744;
    private static final int MODELLED_RANKS = 32;

    /** Their times scatter more than any others. */
    private static final int MODELLED_ROUNDS = 7;

    void atoms() {
        List<String> rows = new ArrayList<>();
        for (int copies : new int[] {2, 4, 9}) {
            Timed timed = Turns.take(
                            List.of(new Way("", inputs.ours, inputs.named("nacl", copies), 17)),
                            copies < 9 ? ROUNDS : 1)
                    .get(0);
            int atoms = IONS_IN_A_BOX * copies * copies * copies;
            rows.add("| %,d | %.2f | %.0f | %.0f | %.1f |"
                    .formatted(
                            atoms,
                            1e3 * timed.step() / atoms,
                            1e6 * timed.setUpSeconds() / atoms,
                            timed.megabytes(),
                            1024 * timed.megabytes() / atoms));
        }
        Pages.print("| Ions | Step, µs for each | Set-up, µs for each | Memory, MB | kB for each |", rows);
    }

    /**
     * On two real ranks, and on many by a modelled clock.
     *
     * @param clock a library to preload, which gives each rank's timers its processor time and a model of a network
     */
    void ranks(Path clock) {
        List<String> rows = new ArrayList<>();
        inputs.three().forEach((name, input) -> {
            List<Timed> two = Turns.takeApart(
                    List.of(
                            new Way("Stock", inputs.stock.onRanks(2), input, Turns.STOCK_STEPS),
                            new Way(name, inputs.ours.onRanks(2), input, Turns.OUR_STEPS)),
                    ROUNDS);
            List<Timed> many = List.of(
                    new Timed(two.get(0).way(), new ArrayList<>(), 0, 0),
                    new Timed(two.get(1).way(), new ArrayList<>(), 0, 0));
            for (int turn = 0; turn < 2 * MODELLED_ROUNDS; turn++) {
                many.get(turn % 2).steps().add(modelledStep(turn % 2 == 0 ? inputs.stock : inputs.ours, input, clock));
            }
            rows.add("| %s | %s | %.1f | %.1f | %s |"
                    .formatted(
                            name,
                            two.get(1).gainOver(two.get(0)),
                            many.get(0).step(),
                            many.get(1).step(),
                            many.get(1).gainOver(many.get(0))));
        });
        Pages.replaceTable(LammpsBench.PAGE, "| Input | Gain on 2 ranks |", rows);
    }

    private static double modelledStep(Lammps runner, String input, Path clock) {
        Tools.write(runner.folder().resolve("input"), runner.version().preamble() + input + "run 10\nrun 40 pre no\n");
        List<String> command = runner.onRanks(MODELLED_RANKS)
                .command(List.of("env", "LD_PRELOAD=" + clock.toAbsolutePath()), List.of("-in", "input"));
        String log = Tools.run(runner.folder(), command.toArray(String[]::new)).expectSuccess();
        return 1000 * Tools.lastNumber(log, "Loop time of (\\S+)") / 40;
    }
}
