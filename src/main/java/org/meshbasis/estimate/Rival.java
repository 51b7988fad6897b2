package org.meshbasis.estimate;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.meshbasis.window.KaiserBessel;
import org.meshbasis.window.Prolate;
import org.meshbasis.window.Spectrum;
import org.meshbasis.window.Window;

/** The one-parameter windows that an optimal one has to beat. */
public enum Rival {
    KAISER_BESSEL,
    PROLATE;

    /** Why a rival has no ad estimate. */
    public static final String DIVERGES =
            "The ad estimate diverges for this window, because its stencil does not sum to a constant.";

    /** The main lobe ends near μ = H/2, which has to lie between the band's edge and the first alias. */
    private static final double LEAST_SHAPE = 0.9;

    private static final double SHAPE_STEP = 0.04;
    private static final int SHAPE_STEPS = 34;

    public Window window(int order, double shape) {
        return this == KAISER_BESSEL ? new KaiserBessel(order, shape) : new Prolate(order, shape);
    }

    /** The shape with the least ik error. The side lobes make local minima, so a scan comes before Brent's method. */
    public double bestShape(int order, Estimator estimator) {
        DoubleUnaryOperator error = shape -> estimator.aliasing(new Spectrum(window(order, shape)));
        double best = LEAST_SHAPE;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step <= SHAPE_STEPS; step++) {
            double shape = LEAST_SHAPE + step * SHAPE_STEP;
            double value = error.applyAsDouble(shape);
            if (value < least) {
                least = value;
                best = shape;
            }
        }
        return new BrentOptimizer(1e-4, 1e-6)
                .optimize(
                        new MaxEval(100),
                        new UnivariateObjectiveFunction(error::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(best - SHAPE_STEP, best + SHAPE_STEP, best))
                .getPoint();
    }
}
