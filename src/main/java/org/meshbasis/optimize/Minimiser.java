package org.meshbasis.optimize;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Minimises a function of one variable. */
public final class Minimiser {
    private Minimiser() {}

    /** Brent's method, to that relative precision. */
    public static double argMin(DoubleUnaryOperator function, double from, double to, double precision) {
        return new BrentOptimizer(precision, 1e-9)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(function::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(from, to))
                .getPoint();
    }

    /** For a function with side minima: a scan in that many steps comes first. */
    static double argMinOfMany(DoubleUnaryOperator function, double from, double to, int steps, double precision) {
        double step = (to - from) / steps;
        double[] values = IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> function.applyAsDouble(from + i * step))
                .toArray();
        double best = from
                + step
                        * IntStream.rangeClosed(0, steps)
                                .reduce((i, j) -> values[j] < values[i] ? j : i)
                                .orElseThrow();
        return argMin(function, best - step, best + step, precision);
    }
}
