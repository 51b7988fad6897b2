package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsWater;
import org.meshbasis.testing.Tools;

/** The style against pppm and esp in the recent LAMMPS, on one core. It rewrites the tables in the docs. */
public final class LammpsBench {
    static final String PAGE = "docs/lammps-results.md";

    private static final double[] ACCURACIES = {1e-4, 1e-5, 1e-6};
    private static final double CUTOFF = 10;
    private static final double[] CUTOFFS = {CUTOFF, 8, 6.5, 5};

    private final Lammps lammps = new Lammps(Lammps.Version.RECENT, Tools.scratch("lammps"), 1);
    private final String service;
    private final List<String> rows = new ArrayList<>();

    private LammpsBench(String service) {
        this.service = service;
    }

    /** Takes the name of a table, as docs/benchmarks.md lists them. After kspace, accuracies may follow. */
    public static void main(String[] args) {
        try (Jar jar = new Jar(Tools.scratch("service"))) {
            LammpsBench bench = new LammpsBench(jar.api().base());
            switch (args[0]) {
                case "accuracy" -> bench.accuracy();
                case "kspace" ->
                    bench.kspace(
                            args.length == 1
                                    ? ACCURACIES
                                    : Arrays.stream(args)
                                            .skip(1)
                                            .mapToDouble(Double::parseDouble)
                                            .toArray());
                case "step" -> bench.step();
                case "suffix" -> new LammpsSuffix(bench.lammps).steps();
                case "parts" -> new LammpsSuffix(bench.lammps).parts();
                case "scaling" -> new LammpsSuffix(bench.lammps).scaling();
                case "small" -> new LammpsSuffix(bench.lammps).small();
                case "drift" -> new LammpsDynamics(bench.lammps, bench.service).drift();
                case "liquid" -> new LammpsDynamics(bench.lammps, bench.service).liquid();
                default -> throw new IllegalArgumentException(args[0]);
            }
        }
    }

    static String word(double accuracy) {
        return "1e" + Math.round(Math.log10(accuracy));
    }

    private List<Solver.Style> rivals(LammpsInputs.Named named) {
        return List.of(Solver.Style.PPPM, Solver.Style.ESP, Solver.Style.ours(service, named.keywords()));
    }

    private String ours(double accuracy, String keywords) {
        return "kspace_style pppm/meshbasis " + accuracy + " " + service + " " + keywords + "\n";
    }

    /** The meshes that the styles choose by themselves at order 5. */
    private void accuracy() {
        for (LammpsInputs.Named named : LammpsInputs.all()) {
            try (SolverSearch search = new SolverSearch(lammps, named)) {
                for (String scheme : List.of("ik", "ad")) {
                    for (double accuracy : ACCURACIES) {
                        List<String> logs = Stream.of(
                                        "kspace_style pppm " + accuracy + "\n",
                                        ours(accuracy, ""),
                                        ours(accuracy, named.keywords()))
                                .map(style -> search.evaluate(SolverSearch.pairs(Solver.Style.PPPM, CUTOFF) + style
                                        + "kspace_modify diff " + scheme + "\n"))
                                .toList();
                        List<Double> errors = logs.stream()
                                .map(log -> SolverSearch.errorIn(log) / accuracy)
                                .toList();
                        List<Double> points = logs.stream()
                                .map(log -> (double) new Lammps.Result(List.of(), log).meshPoints())
                                .toList();
                        rows.add("| %s | %s | %s | %.2f | %.2f | %.2f | %.1f | %.1f |"
                                .formatted(
                                        named.name(),
                                        scheme,
                                        word(accuracy),
                                        errors.get(0),
                                        errors.get(1),
                                        errors.get(2),
                                        points.get(0) / points.get(1),
                                        points.get(0) / points.get(2)));
                    }
                }
            }
        }
        Pages.replaceTable(PAGE, "| System | diff |", rows);
    }

    private void kspace(double[] accuracies) {
        for (LammpsInputs.Named named : LammpsInputs.all()) {
            try (SolverSearch search = new SolverSearch(lammps, named)) {
                for (double accuracy : accuracies) {
                    List<Solver> best = rivals(named).stream()
                            .map(style ->
                                    search.fastest(style, CUTOFF, accuracy).solver())
                            .toList();
                    List<LammpsSession.Timing> times = search.session.timeInTurn(
                            best.stream()
                                    .map(solver -> SolverSearch.pairs(solver.style(), CUTOFF) + solver.kspace())
                                    .toList(),
                            4,
                            7);
                    rows.add("| %s | %s | %s | %.2f | %.2f |"
                            .formatted(
                                    named.name(),
                                    word(accuracy),
                                    IntStream.range(0, 3)
                                            .mapToObj(i -> "%.1f (%s)"
                                                    .formatted(times.get(i).kspace(), best.get(i)))
                                            .collect(Collectors.joining(" | ")),
                                    times.get(0).kspace() / times.get(2).kspace(),
                                    times.get(1).kspace() / times.get(2).kspace()));
                    System.out.println(rows.get(rows.size() - 1));
                }
            }
        }
        Pages.replaceTable(PAGE, "| System | Within |", rows);
    }

    /** Rigid water at 2 fs, each style at its own best Coulomb cutoff. */
    private void step() {
        LammpsInputs.Named water = LammpsInputs.water();
        List<String> names = List.of("pppm at 10 Å", "pppm", "esp", "Meshbasis");
        try (SolverSearch search = new SolverSearch(lammps, water);
                LammpsSession run = new LammpsSession(
                        lammps,
                        LammpsWater.load(lammps.folder(), water.system()) + LammpsWater.SHAKE
                                + "velocity all create 300 1\ntimestep 2\nfix move all nve\n")) {
            for (double accuracy : ACCURACIES) {
                List<SolverSearch.Found> best = new ArrayList<>();
                for (Solver.Style style : rivals(water)) {
                    List<SolverSearch.Found> found = byCutoff(search, run, style, accuracy);
                    if (best.isEmpty()) {
                        best.add(found.get(0));
                    }
                    List<LammpsSession.Timing> times = run.timeInTurn(inputs(found), 10, 5);
                    best.add(Collections.min(
                            found,
                            Comparator.comparingDouble(
                                    one -> times.get(found.indexOf(one)).step())));
                }
                List<LammpsSession.Timing> times = run.timeInTurn(inputs(best), 20, 9);
                for (int i = 0; i < best.size(); i++) {
                    Solver solver = best.get(i).solver();
                    rows.add("| %s | %s | %s | %s | %.1e | %.1f | %.1f | %.2f |"
                            .formatted(
                                    word(accuracy),
                                    names.get(i),
                                    solver.cutoff(),
                                    solver,
                                    best.get(i).error(),
                                    times.get(i).kspace(),
                                    times.get(i).step(),
                                    times.get(i).step() / times.get(3).step()));
                    System.out.println(rows.get(rows.size() - 1));
                }
            }
        }
        Pages.replaceTable(PAGE, "| Within | Style |", rows);
    }

    private static List<String> inputs(List<SolverSearch.Found> found) {
        return found.stream()
                .map(SolverSearch.Found::solver)
                .map(solver -> LammpsInputs.waterPairs(solver.style(), solver.cutoff()) + solver.kspace())
                .toList();
    }

    /** The best at ever shorter cutoffs, until the mesh takes a third of a step: the next would take most of it. */
    private static List<SolverSearch.Found> byCutoff(
            SolverSearch search, LammpsSession run, Solver.Style style, double accuracy) {
        List<SolverSearch.Found> found = new ArrayList<>();
        for (double cutoff : CUTOFFS) {
            SolverSearch.Found next = search.fastest(style, cutoff, accuracy);
            found.add(next);
            System.out.println(style.name() + " at " + cutoff + ": " + next);
            LammpsSession.Timing timing = run.time(inputs(List.of(next)).get(0), 3);
            if (timing.kspace() > timing.step() / 3) {
                break;
            }
        }
        return found;
    }
}
