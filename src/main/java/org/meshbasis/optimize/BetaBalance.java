package org.meshbasis.optimize;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The Gaussian's β that best shares an error between real space, where it is quick to compute, and the mesh, where it is
 * slow. Between evaluations the mesh's error is taken as a power of β.
 */
public final class BetaBalance {
    /** The two errors at one β. */
    public record Point(double beta, double real, double reciprocal) {
        public double total() {
            return FastMath.hypot(real, reciprocal);
        }
    }

    private static final double PRECISION = 1e-3;

    private BetaBalance() {}

    /**
     * The best point among the start and that many more.
     *
     * @param evaluate may move the β that it is given
     */
    public static Point refine(
            Point start, int order, int evaluations, DoubleUnaryOperator real, DoubleFunction<Point> evaluate) {
        Point best = start;
        Point last = start;
        // That of a B-spline's aliasing error.
        double exponent = order + 1;
        for (int step = 0; step < evaluations; step++) {
            Point from = last;
            last = evaluate.apply(extrapolate(from, exponent, real).beta());
            best = last.total() < best.total() ? last : best;
            if (Math.abs(last.beta() / from.beta() - 1) < PRECISION) {
                break;
            }
            exponent = Math.max(
                    1, FastMath.log(last.reciprocal() / from.reciprocal()) / FastMath.log(last.beta() / from.beta()));
        }
        return best;
    }

    /** The best point if the mesh's error goes as that power of β. */
    public static Point extrapolate(Point from, double exponent, DoubleUnaryOperator real) {
        DoubleFunction<Point> at = beta -> new Point(
                beta, real.applyAsDouble(beta), from.reciprocal() * FastMath.pow(beta / from.beta(), exponent));
        return at.apply(Minimiser.argMin(
                beta -> FastMath.log(at.apply(beta).total()), from.beta() / 2, from.beta() * 2, PRECISION / 10));
    }
}
