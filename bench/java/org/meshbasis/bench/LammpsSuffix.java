package org.meshbasis.bench;

import static org.meshbasis.bench.Turns.OUR_STEPS;
import static org.meshbasis.bench.Turns.ROUNDS;
import static org.meshbasis.bench.Turns.STOCK_STEPS;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.meshbasis.bench.Turns.Timed;
import org.meshbasis.bench.Turns.Way;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** Unchanged inputs with and without -sf meshbasis, on one core. */
final class LammpsSuffix {
    static final String HEADING = "| Input and ACCURACY |";

    private final SuffixInputs inputs;
    private final Lammps stock;
    private final Lammps ours;

    LammpsSuffix(SuffixInputs inputs) {
        this.inputs = inputs;
        stock = inputs.stock;
        ours = inputs.ours;
    }

    /**
     * The table of whole steps, and the README's plot of it.
     *
     * @param others folders with other builds of the plugin, over which the gain is printed too
     */
    void steps(List<String> others) {
        List<String> rows = new ArrayList<>();
        inputs.all().forEach((name, input) -> {
            List<Way> ways = new ArrayList<>(List.of(inputs.stockWay(input), inputs.ourWay(name, input)));
            others.forEach(
                    folder -> ways.add(new Way(folder, ours.with(LammpsSession.PLUGINS, folder), input, OUR_STEPS)));
            List<Timed> timed = Turns.take(ways, ROUNDS);
            Timed before = timed.get(0);
            Timed after = timed.get(1);
            rows.add("| %s | %.1e | %.1e | %.1f | %.1f | %s | %.0f, %.0f | %.2f, %.2f |"
                    .formatted(
                            name,
                            inputs.error(before.way(), input),
                            inputs.error(after.way(), input),
                            before.step(),
                            after.step(),
                            after.gainOver(before),
                            before.megabytes(),
                            after.megabytes(),
                            before.setUpSeconds(),
                            after.setUpSeconds()));
            System.out.println(rows.get(rows.size() - 1));
            timed.stream()
                    .skip(2)
                    .forEach(other ->
                            System.out.printf("  over %s: %s%n", other.way().name(), after.gainOver(other, "%.2f")));
        });
        Pages.replaceTable(LammpsBench.PAGE, HEADING, rows);
        GainPlot.write();
    }

    /** A step that needs the virial, and one that needs the energy, against one that needs neither. */
    void outputs() {
        List<String> rows = new ArrayList<>();
        inputs.three().forEach((name, given) -> {
            String input = given.replaceFirst("npt (temp \\S+ \\S+ \\S+).*", "nvt $1");
            String each = "fix each all ave/time 1 1 1 c_thermo_";
            List<Timed> timed = closely(Stream.of("", each + "press\n", each + "pe\n")
                    .map(fix -> input + fix)
                    .toList());
            rows.add("| %s | %s | %s |"
                    .formatted(
                            name,
                            timed.get(0).gainOver(timed.get(1), "%.2f"),
                            timed.get(0).gainOver(timed.get(2), "%.2f")));
        });
        Pages.print("| Input | With the virial | With the energy |", rows);
    }

    /** What the tuner gains over the flag's own choice. */
    void tuned() {
        List<String> rows = new ArrayList<>();
        inputs.all().forEach((name, input) -> {
            String lines = ours.run(input + "tune/meshbasis\n")
                    .expectSuccess()
                    .replaceFirst("(?s).*Lines to keep:\n([^\n]*\n[^\n]*\n).*", "$1");
            List<String> both = List.of(input, input + lines);
            List<Timed> timed = closely(both);
            rows.add("| %s | %s | %s | %s |"
                    .formatted(
                            name,
                            choiceFor(both.get(0)),
                            choiceFor(both.get(1)),
                            timed.get(1).gainOver(timed.get(0), "%.2f")));
            System.out.println(rows.get(rows.size() - 1));
        });
        Pages.print("| Input | The flag takes | The tuner takes | The tuner's gain |", rows);
    }

    /** Ways that differ little need many short turns. */
    private List<Timed> closely(List<String> ways) {
        return Turns.take(
                ways.stream().map(input -> new Way("", ours, input, 25)).toList(), 21);
    }

    private String choiceFor(String input) {
        String log = ours.run(input + "run 0\n").expectSuccess();
        return "%.1f Å, %s"
                .formatted(
                        Tools.lastNumber(log, "split: cutoff (\\S+)"),
                        log.replaceFirst(
                                "(?s).*grid = (\\d+) (\\d+) (\\d+).*order = (\\d).*, diff (..),.*", "$5 $4, $1×$2×$3"));
    }

    /** What each half gives, what the rivals give, and the portable loops. */
    void parts() {
        List<String> rows = new ArrayList<>();
        for (String name : List.of("Rhodopsin", "SPC/E water")) {
            String input = name.equals("Rhodopsin") ? inputs.rhodopsin : inputs.named("spce");
            List<Way> ways = new ArrayList<>(List.of(
                    inputs.stockWay(input),
                    new Way("`-sf opt`", stock, "suffix opt\n" + input, STOCK_STEPS),
                    new Way("Our mesh alone", stock, input.replace("pppm ", "pppm/meshbasis "), STOCK_STEPS),
                    new Way("Our loop alone", stock, input.replace("coul/long ", "coul/long/meshbasis "), OUR_STEPS),
                    new Way("`-sf meshbasis`", ours, input, OUR_STEPS),
                    new Way(
                            "The same with `precision double`",
                            ours,
                            input.replaceFirst("pppm +\\S+", "$0 precision double"),
                            OUR_STEPS),
                    new Way(
                            "The same held to the portable loop",
                            ours.with("MESHBASIS_VECTORS", "portable"),
                            input,
                            50)));
            if (input.contains("lj/cut")) {
                ways.add(2, loosestEsp(input, 1e-5));
            }
            List<Timed> timed = Turns.take(ways, ROUNDS);
            timed.forEach(one -> rows.add("| %s | %s | %.1e | %.1f | %s |"
                    .formatted(
                            name,
                            one.way().name(),
                            inputs.error(one.way(), input),
                            one.step(),
                            one.gainOver(timed.get(0)))));
        }
        Pages.print("| Input | Run with | Error | Step, ms | Gain |", rows);
    }

    private Way loosestEsp(String input, double accuracy) {
        return DoubleStream.of(20, 10, 5, 3, 2, 1, 0.5)
                .mapToObj(factor -> new Way(
                        "`esp`",
                        stock,
                        input.replace("coul/long", "coul/esp").replaceFirst("pppm \\S+", "esp " + factor * accuracy),
                        STOCK_STEPS))
                .filter(way -> inputs.error(way, input) <= accuracy)
                .findFirst()
                .orElseThrow();
    }

    private static String withoutFixes(String input) {
        return input.replaceAll("(?m)^fix .*", "");
    }

    /** Work that is not a long run of many atoms, timed with all of its set-up. */
    void small() {
        String water = inputs.named("spce", 1);
        Map<String, List<String>> works = new LinkedHashMap<>();
        String ions = inputs.named("nacl", 1).replace("read_data nacl.data", """
                lattice custom 6.31 basis 0 0 0 basis .5 .5 0 basis .5 0 .5 basis 0 .5 .5 basis .5 0 0 basis 0 .5 0 basis 0 0 .5 basis .5 .5 .5
                region box block 0 4 0 4 0 4
                create_box 2 box
                create_atoms 1 box basis 5 2 basis 6 2 basis 7 2 basis 8 2
                set type 1 charge 1
                set type 2 charge -1
                mass * 30""");
        String melted = ions + "velocity all create 3000 1\nrun 500\n";
        works.put("500 steps of 512 ions", List.of(melted, "run 500"));
        works.put(
                "100 times `run 0` of those, shaken each time",
                List.of(melted, "displace_atoms all random 0.01 0.01 0.01 1 units box\nrun 0 post no\n".repeat(100)));
        works.put(
                "100 times `run 0` of their crystal, strained each time",
                List.of(ions, "change_box all x scale 1.0001 remap\nrun 0 post no\n".repeat(100)));
        works.put(
                "10 times `run 0` of 5,184 atoms of water, shaken each time",
                List.of(
                        withoutFixes(water),
                        "displace_atoms all random 0.001 0.001 0.001 1 units box\nrun 0 post no\n".repeat(10)));
        works.put(
                "200 translations of `fix gcmc` with `full_energy` among the 512 ions",
                List.of(melted + "fix mc all gcmc 1 0 20 1 7 1200 -9 0.1 full_energy charge 1\n", "run 10"));
        works.put("20 iterations of a minimisation of that water", List.of(withoutFixes(water), "minimize 0 0 20 40"));
        List<String> rows = new ArrayList<>();
        works.forEach((name, work) -> {
            List<Timed> timed = Stream.of(stock, ours)
                    .map(runner -> new Timed(new Way(name, runner, work.get(0), 0), new ArrayList<>(), 0, 0))
                    .toList();
            try (LammpsSession before = new LammpsSession(stock, work.get(0));
                    LammpsSession after = new LammpsSession(ours, work.get(0))) {
                for (int turn = 0; turn < 2 * ROUNDS; turn++) {
                    long start = System.nanoTime();
                    (turn % 2 == 0 ? before : after).send(work.get(1));
                    timed.get(turn % 2).steps().add(Tools.secondsSince(start));
                }
            }
            rows.add("| %s | %.2f | %.2f | %s |"
                    .formatted(
                            name,
                            timed.get(0).step(),
                            timed.get(1).step(),
                            timed.get(1).gainOver(timed.get(0))));
        });
        Pages.print("| Work | Stock, s | Ours, s | Gain |", rows);
    }
}
