package org.meshbasis.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meshbasis.testing.ReferenceOptimum;

/** Solves every row of the reference table. */
public final class Optima {

    private Optima() {}

    public static void main(String[] args) {
        List<ReferenceOptimum> rows = ReferenceOptimum.all();
        double[] ratios =
                rows.parallelStream().mapToDouble(ReferenceOptimum::ratio).toArray();
        IntStream.range(0, ratios.length)
                .filter(i -> Math.abs(ratios[i] - 1) > 0.005)
                .forEach(i -> System.out.printf("%s: %.4f%n", rows.get(i), ratios[i]));
        double worst = Arrays.stream(ratios).max().orElseThrow();
        double estimates = rows.stream()
                .mapToDouble(ReferenceOptimum::estimateDifference)
                .max()
                .orElseThrow();
        System.out.printf(
                "%d rows. The worst optimum is %.4f of the reference; B-spline and truncation differ by %.3f%% at most.%n",
                rows.size(), worst, 100 * estimates);
        System.exit(worst <= 1.02 && estimates <= 0.01 ? 0 : 1);
    }
}
