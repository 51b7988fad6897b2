package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Entries;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.PairSolution;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.PairOptimizer;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.ReferencePair;
import org.meshbasis.testing.Tools;

/** The optimal pairs against the independent table and between their rungs, and the time that they take. */
public final class Pairs {
    private static final double TOLERANCE = 1.02;
    private static final double MOST_MILLISECONDS = 100;
    private static final double MOST_LADDER_SECONDS = 5;

    private final List<String> misses = new ArrayList<>();

    private Pairs() {}

    public static void main(String[] args) {
        Pairs pairs = new Pairs();
        pairs.againstTheTable();
        pairs.betweenRungs();
        pairs.time();
        pairs.misses.forEach(miss -> System.out.println("Miss: " + miss));
        System.exit(pairs.misses.isEmpty() ? 0 : 1);
    }

    private void againstTheTable() {
        Map<String, List<Double>> ratios = new TreeMap<>();
        for (ReferencePair row : ReferencePair.all()) {
            PairSolution solved = row.spec().solve(() -> {});
            Map<String, Double> found = row.spec().fit() != null
                    ? Map.of("fitted pair", row.errorOf(row.solvedAsInTheTable().pair()) / row.optimal())
                    : Map.of(
                            "general pair",
                            solved.total() / row.optimal(),
                            "optimal window",
                            solved.gaussian() / row.gaussian(),
                            "B-spline",
                            solved.bspline() / row.bspline());
            found.forEach((name, ratio) -> {
                ratios.computeIfAbsent(name, key -> new ArrayList<>()).add(ratio);
                check(
                        ratio <= TOLERANCE && solved.converged(),
                        "%s of %s is %.3f of the table's".formatted(name, row, ratio));
            });
        }
        ratios.forEach((name, values) -> System.out.printf(
                "%s: %.3f to %.3f of the table's%n", name, Collections.min(values), Collections.max(values)));
    }

    private void betweenRungs() {
        double worst = 0;
        for (Scheme scheme : Scheme.values()) {
            for (int order = 3; order <= PairOptimizer.MAX_ORDER; order++) {
                Entries entries = BasisStore.inMemory().solving(done -> {});
                Family family = new Family(new Form.Polynomial(order, order, Continuity.VALUE), scheme);
                for (int twentieths = 51; twentieths < 240; twentieths += 2) {
                    PairSpec between = PairSpec.of(family, twentieths / 20.0, null, false);
                    double loss = entries.blend(between).assessed(0).error().total()
                            / PairSpec.of(family, between.cells(), null, true)
                                    .solve(() -> {})
                                    .total();
                    check(
                            loss <= TOLERANCE,
                            "%s loses %.3f".formatted(between.link().url(), loss));
                    worst = Math.max(worst, loss);
                }
            }
        }
        System.out.printf("Midpoints: at most %.4f of an exact solve's error%n", worst);
    }

    private void time() {
        try (Jar jar = new Jar(Tools.scratch("service"))) {
            for (String query : List.of(
                    "order=5&scheme=ik",
                    "order=4",
                    "order=8",
                    "order=5&model=tip3p&cutoff=1",
                    "order=8&scheme=ik&model=tip3p&cutoff=1")) {
                double ladder = seconds(jar.api(), "/tables?split=optimal&" + query);
                List<Double> single = IntStream.range(0, 9)
                        .mapToObj(i ->
                                1000 * seconds(jar.api(), "/splits?exact=true&" + query + "&cutoffCells=" + (3.03 + i)))
                        .toList();
                System.out.printf(
                        "%s: ladder %.1f s; one exact pair by HTTP, median %.0f ms, at most %.0f ms%n",
                        query, ladder, Pages.median(single), Collections.max(single));
                check(ladder <= MOST_LADDER_SECONDS && Pages.median(single) <= MOST_MILLISECONDS, "time of " + query);
            }
        }
    }

    private static double seconds(Api api, String url) {
        long start = System.nanoTime();
        api.fetch(url);
        return Tools.secondsSince(start);
    }

    private void check(boolean holds, String miss) {
        if (!holds) {
            misses.add(miss);
        }
    }
}
