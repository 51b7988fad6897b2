package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshbasis.bench.Turns.Timed;
import org.meshbasis.bench.Turns.Way;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsExamples;
import org.meshbasis.testing.Tools;

/** The flag on inputs that others have written: one from each folder of LAMMPS's examples. */
final class ExampleGains {
    private static final Pattern FIRST_RUN = Pattern.compile("(?m)^\\s*run\\s+(?!0\\b)");
    private static final int LEAST_ATOMS = 1000;
    private static final int STEPS = 50;

    private ExampleGains() {}

    static void compare() {
        Map<Path, Double> gains = new HashMap<>();
        for (Path example : LammpsExamples.all()) {
            String text = LammpsExamples.text(example);
            Matcher run = FIRST_RUN.matcher(text);
            if (gains.containsKey(example.getParent()) || !run.find()) {
                continue;
            }
            // The session reads its answers from the screen, and its own commands must not be echoed there.
            String input = text.substring(0, run.start()) + "\necho none\n";
            Lammps stock = LammpsExamples.runner(Lammps.Version.RECENT, example);
            Tools.Run trial = stock.run(input + "run 10\nrun 1 pre no\n");
            if (trial.exit() != 0 || Tools.lastNumber(trial.output(), "steps with (\\d+) atoms") < LEAST_ATOMS) {
                continue;
            }
            List<Timed> timed = Turns.take(
                    List.of(new Way("", stock, input, STEPS), new Way("", stock.withSuffix(), input, STEPS)), 3);
            gains.put(example.getParent(), Pages.median(timed.get(1).gainsOver(timed.get(0))));
            System.out.println(LammpsExamples.FOLDER.relativize(example) + ": "
                    + timed.get(1).gainOver(timed.get(0)));
        }
        String row = "| %d | %.1f | %.1f | %.1f |"
                .formatted(
                        gains.size(),
                        Pages.median(gains.values()),
                        Collections.min(gains.values()),
                        Collections.max(gains.values()));
        Pages.replaceTable(LammpsBench.PAGE, "| Examples |", List.of(row));
    }
}
