package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** Unchanged inputs with and without -sf meshbasis. The inputs are in bench/lammps. */
final class LammpsSuffix {
    private static final int ROUNDS = 5;
    private static final int ROUNDS_APART = 3;

    /** A round of stock LAMMPS holds about three builds of its lists, and one of ours takes about as long. */
    private static final int STOCK_STEPS = 27;

    private static final int OUR_STEPS = 100;

    private static final String EIGHT_TIMES = "replicate 2 2 2\n";

    /** One way to run an input. */
    private record Way(String name, Lammps runner, String input, int steps) {}

    /** Its time of a step in ms in each round, and what its process needed. */
    private record Timed(Way way, List<Double> steps, double setUpSeconds, double megabytes) {
        double step() {
            return Pages.median(steps);
        }

        List<Double> gainsOver(Timed stock) {
            return IntStream.range(0, steps.size())
                    .mapToObj(round -> stock.steps.get(round) / steps.get(round))
                    .toList();
        }

        String gainOver(Timed stock) {
            return "%.1f (%s)".formatted(Pages.median(gainsOver(stock)), Pages.range(gainsOver(stock), "%.1f"));
        }
    }

    private final Lammps stock;
    private final Lammps ours;
    private final String rhodopsin;
    private final Map<String, Lammps.Result> converged = new LinkedHashMap<>();

    LammpsSuffix(Lammps lammps) {
        stock = lammps;
        ours = lammps.withSuffix();
        Stream.concat(
                        Stream.of("prepare", "spce", "tip4p", "nacl", "silica", "charmm36")
                                .map(name -> Path.of("bench/lammps", name + ".in")),
                        Stream.of(Path.of("docs/tutorial/tip3p.mol"), LammpsInputs.RHODOPSIN_DATA))
                .forEach(file -> Tools.write(lammps.folder().resolve(file.getFileName()), Tools.read(file)));
        ours.run("jump prepare.in\n").expectSuccess();
        rhodopsin = Tools.read(LammpsInputs.RHODOPSIN_DATA.resolveSibling("in.rhodo"))
                .replaceAll("(?m)^run\\s.*", "")
                .replace("&\n", "");
    }

    private String input(String name) {
        return Tools.read(stock.folder().resolve(name + ".in"));
    }

    /** Each way has a process of its own, and they take turns, so that all meet the same disturbances. */
    private static List<Timed> inTurn(List<Way> ways, int rounds) {
        List<LammpsSession> sessions = new ArrayList<>();
        try {
            List<Double> setUps = new ArrayList<>();
            for (Way way : ways) {
                LammpsSession session = new LammpsSession(way.runner(), way.input());
                sessions.add(session);
                long start = System.nanoTime();
                double loop = session.time("", 10).step() / 100;
                setUps.add(Tools.secondsSince(start) - loop);
            }
            List<List<Double>> times = Stream.<List<Double>>generate(ArrayList::new)
                    .limit(ways.size())
                    .toList();
            for (int turn = 0; turn < rounds * ways.size(); turn++) {
                int i = turn % ways.size();
                times.get(i)
                        .add(sessions.get(i)
                                .time("", ways.get(i).steps() + " pre no")
                                .step());
            }
            return IntStream.range(0, ways.size())
                    .mapToObj(i -> new Timed(
                            ways.get(i),
                            times.get(i),
                            setUps.get(i),
                            sessions.get(i).peakMegabytes()))
                    .toList();
        } finally {
            sessions.forEach(LammpsSession::close);
        }
    }

    /** As {@link #inTurn}, but each turn has a new process, because an idle rank of MPI keeps a core busy. */
    private static List<Timed> oneAtATime(List<Way> ways) {
        List<Timed> first =
                ways.stream().map(way -> inTurn(List.of(way), 1).get(0)).toList();
        for (int round = 1; round < ROUNDS_APART; round++) {
            first.forEach(timed ->
                    timed.steps().add(inTurn(List.of(timed.way()), 1).get(0).step()));
        }
        return first;
    }

    /** Against a converged pppm, without the fixes. */
    private double error(Way way, String stockInput) {
        Lammps.Result exact = converged.computeIfAbsent(
                stockInput,
                input -> stock.forces(withoutFixes(input)
                        .replaceFirst(
                                "(kspace_style +\\S+) .*",
                                "$1 1e-8\nkspace_modify order 7\npair_modify table 18 tabinner 0.8")));
        double unit = stockInput.contains("units metal") ? 14.399645 : Lammps.TWO_CHARGE_FORCE;
        return way.runner().forces(withoutFixes(way.input())).rmsDifference(exact) / unit;
    }

    private static String withoutFixes(String input) {
        return input.replaceAll("(?m)^fix .*", "");
    }

    private Way stockWay(String input) {
        return new Way("Stock", stock, input, STOCK_STEPS);
    }

    /** The table of whole steps, and the README's plot of it. */
    void steps() {
        List<String> rows = new ArrayList<>();
        Map<String, List<Double>> bars = new LinkedHashMap<>();
        Map<String, String> inputs = new LinkedHashMap<>();
        inputs.put("Rhodopsin, 1e-4", rhodopsin);
        inputs.put("CHARMM36 settings, 1e-6", input("charmm36"));
        inputs.put("SPC/E water, 1e-5", input("spce"));
        inputs.put("TIP4P/2005 water, 1e-5", input("tip4p"));
        inputs.put("Molten NaCl, 1e-5", input("nacl"));
        inputs.put("Silica, 1e-5", input("silica"));
        inputs.forEach((name, input) -> {
            List<Timed> timed = inTurn(List.of(stockWay(input), new Way(name, ours, input, OUR_STEPS)), ROUNDS);
            Timed before = timed.get(0);
            Timed after = timed.get(1);
            bars.put(name, after.gainsOver(before));
            rows.add("| %s | %.1e | %.1e | %.1f | %.1f | %s | %.0f, %.0f | %.2f, %.2f |"
                    .formatted(
                            name,
                            error(before.way(), input),
                            error(after.way(), input),
                            before.step(),
                            after.step(),
                            after.gainOver(before),
                            before.megabytes(),
                            after.megabytes(),
                            before.setUpSeconds(),
                            after.setUpSeconds()));
            System.out.println(rows.get(rows.size() - 1));
        });
        Pages.replaceTable(LammpsBench.PAGE, "| Input and ACCURACY |", rows);
        GainPlot.write(Path.of("docs/images/gain.svg"), bars);
    }

    /** What each half gives, what the rivals give, and the narrower loops. */
    void parts() {
        List<String> rows = new ArrayList<>();
        for (String name : List.of("Rhodopsin", "SPC/E water")) {
            String input = name.equals("Rhodopsin") ? rhodopsin : input("spce");
            List<Way> ways = new ArrayList<>(List.of(
                    stockWay(input),
                    new Way("`-sf opt`", stock, "suffix opt\n" + input, STOCK_STEPS),
                    new Way("Our mesh alone", stock, input.replace("pppm ", "pppm/meshbasis "), STOCK_STEPS),
                    new Way("Our loop alone", stock, input.replace("coul/long ", "coul/long/meshbasis "), OUR_STEPS),
                    new Way("`-sf meshbasis`", ours, input, OUR_STEPS),
                    new Way(
                            "The same with `precision double`",
                            ours,
                            input.replaceFirst("pppm +\\S+", "$0 precision double"),
                            OUR_STEPS),
                    new Way("The same held to AVX2", ours.with("MESHBASIS_VECTORS", "avx2"), input, OUR_STEPS),
                    new Way(
                            "The same held to the portable loop",
                            ours.with("MESHBASIS_VECTORS", "portable"),
                            input,
                            50)));
            if (input.contains("lj/cut")) {
                ways.add(2, loosestEsp(input, 1e-5));
            }
            List<Timed> timed = inTurn(ways, ROUNDS);
            timed.forEach(one -> rows.add("| %s | %s | %.1e | %.1f | %s |"
                    .formatted(
                            name, one.way().name(), error(one.way(), input), one.step(), one.gainOver(timed.get(0)))));
        }
        Pages.replaceTable(LammpsBench.PAGE, "| Input | Run with |", rows);
    }

    private Way loosestEsp(String input, double accuracy) {
        return DoubleStream.of(20, 10, 5, 3, 2, 1, 0.5)
                .mapToObj(factor -> new Way(
                        "`esp`",
                        stock,
                        input.replace("coul/long", "coul/esp").replaceFirst("pppm \\S+", "esp " + factor * accuracy),
                        STOCK_STEPS))
                .filter(way -> error(way, input) <= accuracy)
                .findFirst()
                .orElseThrow();
    }

    /** More ranks and more atoms, each beside the plain run. */
    void scaling() {
        String large = rhodopsin.replaceFirst("read_data.*\n", "$0" + EIGHT_TIMES);
        List<Timed> timed = oneAtATime(List.of(
                stockWay(rhodopsin),
                new Way("32,000 atoms on 1 rank", ours, rhodopsin, OUR_STEPS),
                new Way("Stock", stock.onRanks(2), rhodopsin, STOCK_STEPS),
                new Way("32,000 atoms on 2 ranks", ours.onRanks(2), rhodopsin, OUR_STEPS),
                new Way("Stock", stock, large, 9),
                new Way("256,000 atoms on 1 rank", ours, large, 50)));
        Pages.replaceTable(
                LammpsBench.PAGE,
                "| Rhodopsin |",
                IntStream.of(0, 2, 4)
                        .mapToObj(i -> "| %s | %.1f | %.1f | %s | %.0f, %.0f |"
                                .formatted(
                                        timed.get(i + 1).way().name(),
                                        timed.get(i).step(),
                                        timed.get(i + 1).step(),
                                        timed.get(i + 1).gainOver(timed.get(i)),
                                        timed.get(i).megabytes(),
                                        timed.get(i + 1).megabytes()))
                        .toList());
    }

    /** Work that is not a long run of many atoms, timed with all of its set-up. */
    void small() {
        String water = "variable copies index \"1 1 1\"\n" + input("spce");
        Map<String, List<String>> works = new LinkedHashMap<>();
        String ions = "variable copies index \"1 1 1\"\n" + input("nacl").replace("read_data nacl.data", """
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
        Pages.replaceTable(LammpsBench.PAGE, "| Work |", rows);
    }
}
