package org.meshbasis.testing;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.meshbasis.window.Window;

/** What a window's stencils add up to. */
public final class Stencils {

    private Stencils() {}

    /** The range of Σⱼ φ(x + j) over a cell, relative to its mean. */
    public static double sumSpread(Window window) {
        double[] weights = new double[window.order()];
        DoubleSummaryStatistics sums = IntStream.range(0, 997)
                .mapToDouble(i -> {
                    window.stencil(i / 997.0, weights, null);
                    return Arrays.stream(weights).sum();
                })
                .summaryStatistics();
        return (sums.getMax() - sums.getMin()) / sums.getAverage();
    }
}
