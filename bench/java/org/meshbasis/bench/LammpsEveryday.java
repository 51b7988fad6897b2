package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.meshbasis.bench.Turns.Timed;
import org.meshbasis.bench.Turns.Way;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** The everyday inputs with and without -sf meshbasis. */
final class LammpsEveryday {
    static final String HEADING = "| Everyday input |";

    /** Each turn then holds whole periods of the thermo output, the dump and the computes. */
    private static final int STOCK_STEPS = 100;

    private static final int OUR_STEPS = 200;

    private static final Pattern PROFILE = Pattern.compile("meshbasis took (\\d+%).* went to ([^:,]+).*: (\\d+%)");

    private final SuffixInputs large;
    private final EverydayInputs inputs;

    LammpsEveryday(SuffixInputs large) {
        this.large = large;
        inputs = new EverydayInputs(large.ours);
    }

    /** Whole steps on one core, and then ranks against threads on two. */
    void compare() {
        List<String> rows = new ArrayList<>();
        List<String> onTwoCores = new ArrayList<>();
        for (EverydayInputs.Input input : EverydayInputs.ALL) {
            String script = inputs.settled(input);
            boolean hasThreads = input.name().equals("threads");
            rows.add(row(input.title(), hasThreads ? large.stock.withThreads(1) : large.stock, script));
            System.out.println(rows.get(rows.size() - 1));
            if (hasThreads || input.name().equals("polymer")) {
                onTwoCores.add(ranksAgainstThreads(input.title(), script));
            }
        }
        Pages.replaceTable(LammpsBench.PAGE, HEADING, rows);
        Pages.print("| On two cores | Stock step, ms | Gain with two threads | Gain with two ranks |", onTwoCores);
        GainPlot.write();
    }

    private String row(String title, Lammps stock, String script) {
        Lammps ours = stock.withSuffix();
        List<Timed> timed = Turns.take(
                List.of(
                        new Way("", stock, script, STOCK_STEPS),
                        new Way("", ours, script, OUR_STEPS),
                        new Way("", ours.with("MESHBASIS_VECTORS", "avx2"), script, OUR_STEPS)),
                Turns.ROUNDS);
        String log = ours.run(script + "run 300\n").expectSuccess();
        MatchResult profile = PROFILE.matcher(log).results().findFirst().orElseThrow();
        // A soft core's force depends on the G vector, and so has no converged value.
        String whole = "variable start index 1\n" + script;
        return "| %s | %,.0f | %s | %.0e, %.0e | %.1f, %.1f | %s | %.1f | %s; %s %s |"
                .formatted(
                        title,
                        Tools.lastNumber(log, "steps with (\\d+) atoms"),
                        LammpsBench.word(Tools.lastNumber(script, "kspace_style \\S+ (\\S+)")),
                        large.error(new Way("", stock, whole, 0), whole),
                        large.error(new Way("", ours, whole, 0), whole),
                        timed.get(0).step(),
                        timed.get(1).step(),
                        timed.get(1).gainOver(timed.get(0)),
                        Pages.median(timed.get(2).gainsOver(timed.get(0))),
                        profile.group(1),
                        profile.group(2),
                        profile.group(3));
    }

    private String ranksAgainstThreads(String title, String script) {
        Lammps threaded = large.stock.withThreads(2).with("OMP_WAIT_POLICY", "active");
        List<Timed> timed = Turns.takeApart(
                List.of(
                        new Way("", threaded, script, STOCK_STEPS),
                        new Way("", threaded.withSuffix(), script, OUR_STEPS),
                        new Way("", large.ours.onRanks(2), script, OUR_STEPS)),
                3);
        return "| %s | %.1f | %s | %s |"
                .formatted(
                        title,
                        timed.get(0).step(),
                        timed.get(1).gainOver(timed.get(0)),
                        timed.get(2).gainOver(timed.get(0)));
    }
}
