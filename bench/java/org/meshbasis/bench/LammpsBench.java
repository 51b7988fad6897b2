package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** The style against pppm and esp in the recent LAMMPS, on one core. It rewrites the tables in the docs. */
public final class LammpsBench {
    static final String PAGE = "docs/lammps-results.md";

    private static final double[] ACCURACIES = {1e-4, 1e-5, 1e-6};
    private static final double CUTOFF = 10;

    private final Lammps lammps = new Lammps(Lammps.Version.RECENT, Tools.scratch("lammps"), 1);
    private final String service;
    private final List<String> rows = new ArrayList<>();
    private @Nullable SuffixInputs inputs;

    private LammpsBench(String service) {
        this.service = service;
    }

    /** Takes the names of tables, as docs/benchmarks.md lists them. What one needs follows its name and an equals sign. */
    public static void main(String[] args) {
        try (Jar jar = new Jar(Tools.scratch("service"))) {
            LammpsBench bench = new LammpsBench(jar.api().base());
            for (String argument : args) {
                List<String> words = List.of(argument.split("=", 2));
                bench.rows.clear();
                bench.run(words.get(0), words.subList(1, words.size()));
            }
        }
    }

    private void run(String table, List<String> given) {
        switch (table) {
            case "suffix" -> new LammpsSuffix(inputs()).steps(given);
            case "everyday" -> new LammpsEveryday(inputs()).compare();
            case "examples" -> ExampleGains.compare();
            case "parts" -> new LammpsSuffix(inputs()).parts();
            case "outputs" -> new LammpsSuffix(inputs()).outputs();
            case "tuned" -> new LammpsSuffix(inputs()).tuned();
            case "small" -> new LammpsSuffix(inputs()).small();
            case "scaling" -> new LammpsScaling(inputs()).atoms();
            case "ranks" -> new LammpsScaling(inputs()).ranks(file(table, given));
            case "gromacs" -> new GromacsRival(inputs(), file(table, given)).compare();
            case "kspace" ->
                kspace(
                        given.isEmpty()
                                ? ACCURACIES
                                : given.stream()
                                        .mapToDouble(Double::parseDouble)
                                        .toArray());
            case "drift" -> new LammpsDynamics(lammps).drift();
            case "liquid" -> new LammpsDynamics(lammps).liquid();
            default -> throw new IllegalArgumentException("There is no table " + table);
        }
    }

    private static Path file(String table, List<String> given) {
        return Path.of(
                given.stream().findFirst().orElseThrow(() -> new IllegalArgumentException("Write " + table + "=PATH")));
    }

    /** Melting them takes a minute, so the tables share them. */
    private SuffixInputs inputs() {
        inputs = inputs == null ? new SuffixInputs(lammps) : inputs;
        return inputs;
    }

    static String word(double accuracy) {
        return "1e" + Math.round(Math.log10(accuracy));
    }

    private List<Solver.Style> rivals(LammpsInputs.Named named) {
        return List.of(Solver.Style.PPPM, Solver.Style.ESP, Solver.Style.ours(service, named.keywords()));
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
}
