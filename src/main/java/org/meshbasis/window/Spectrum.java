package org.meshbasis.window;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The Fourier transform φ̃(μ) = ∫ φ(x) e^(−2πiμx) dx of a window, and its aliases φ̃(μ + l).
 *
 * <p>The aliases are the Fourier coefficients of the periodic function f(t) = Σⱼ φ(t + j) e^(−2πiμ(t + j)). The power
 * in all of them is thus the variance of f: no sum is cut short, and errors down to 1e-15 are resolved.
 */
public final class Spectrum {

    /** The highest |l| that {@link Aliases#amplitude} resolves. */
    public static final int RESOLVED_ALIASES = 16;

    /** Half a cell is enough, as f(−t) is the conjugate of f(t). The panels end at the Hermite nodes. */
    private static final Quadrature HALF_CELL = Quadrature.uniform(5, HermiteWindow.NODES_PER_CELL / 2, 0, 0.5);

    private static final int POINTS = HALF_CELL.size();
    private static final double[][] ALIAS_COS = aliasPhases(FastMath::cos);
    private static final double[][] ALIAS_SIN = aliasPhases(FastMath::sin);

    /** Far above the round-off in the sum of a stencil's slopes, far below any window not built to sum to 0. */
    private static final double CONSTANT_SUM_TOLERANCE = 1e-12;

    private static final int BAND_SAMPLES = 64;

    private final double[][] values;
    private final double[][] slopes;

    public Spectrum(Window window) {
        values = new double[window.order()][POINTS];
        slopes = new double[window.order()][POINTS];
        for (int cell = 0; cell < values.length; cell++) {
            for (int q = 0; q < POINTS; q++) {
                values[cell][q] = window.value(centre(cell) + HALF_CELL.node(q));
                slopes[cell][q] = window.slope(centre(cell) + HALF_CELL.node(q));
            }
        }
    }

    public int order() {
        return values.length;
    }

    /** φ̃(μ), to round-off for |μ| up to 2. */
    public double transform(double mu) {
        return valueAliases(mu).mean;
    }

    /** φ̃(m/K) for m = 0..⌊K/2⌋. */
    public double[] onMesh(int size) {
        double[] transform = new double[size / 2 + 1];
        Arrays.setAll(transform, m -> transform((double) m / size));
        return transform;
    }

    /** φ̃(0)/φ̃(½): how much the deconvolution magnifies round-off at the edge of the band, along one axis. */
    public double amplification() {
        return transform(0) / transform(0.5);
    }

    public boolean isPositiveOnBand() {
        return Arrays.stream(onMesh(2 * BAND_SAMPLES)).allMatch(value -> value > 0);
    }

    /** Whether Σⱼ φ(x + j) is the same for every x. */
    public boolean sumsToConstant() {
        double tolerance = CONSTANT_SUM_TOLERANCE * Math.abs(transform(0));
        for (int q = 0; q < POINTS; q++) {
            double sum = 0;
            for (double[] cell : slopes) {
                sum += cell[q];
            }
            if (Math.abs(sum) > tolerance) {
                return false;
            }
        }
        return true;
    }

    /** The aliases φ̃(μ + l). */
    public Aliases valueAliases(double mu) {
        return fold(values, mu, angle -> FastMath.cos(angle), angle -> -FastMath.sin(angle));
    }

    /**
     * The aliases (μ + l)·φ̃(μ + l) of a continuous window that {@link #sumsToConstant()}. The phases are taken less
     * one, which removes the round-off in Σⱼ φ′ that the ad estimate would divide by μ.
     */
    public Aliases slopeAliases(double mu) {
        return fold(
                slopes,
                mu,
                angle -> -FastMath.sin(angle) / (2 * Math.PI),
                angle -> FastMath.pow(FastMath.sin(angle / 2), 2) / Math.PI);
    }

    private Aliases fold(double[][] samples, double mu, DoubleUnaryOperator real, DoubleUnaryOperator imaginary) {
        double[] re = new double[POINTS];
        double[] im = new double[POINTS];
        for (int cell = 0; cell < samples.length; cell++) {
            double a = real.applyAsDouble(2 * Math.PI * mu * centre(cell));
            double b = imaginary.applyAsDouble(2 * Math.PI * mu * centre(cell));
            for (int q = 0; q < POINTS; q++) {
                re[q] += a * samples[cell][q];
                im[q] += b * samples[cell][q];
            }
        }
        for (int q = 0; q < POINTS; q++) {
            double cos = FastMath.cos(2 * Math.PI * mu * HALF_CELL.node(q));
            double sin = FastMath.sin(2 * Math.PI * mu * HALF_CELL.node(q));
            double rotated = re[q] * cos + im[q] * sin;
            im[q] = im[q] * cos - re[q] * sin;
            re[q] = rotated;
        }
        return new Aliases(re, im, values.length % 2 == 0);
    }

    private double centre(int cell) {
        return cell - (values.length - 1) / 2.0;
    }

    private static double[][] aliasPhases(DoubleUnaryOperator trig) {
        double[][] table = new double[RESOLVED_ALIASES + 1][POINTS];
        for (int l = 0; l < table.length; l++) {
            for (int q = 0; q < POINTS; q++) {
                table[l][q] = 2 * HALF_CELL.weight(q) * trig.applyAsDouble(2 * Math.PI * l * HALF_CELL.node(q));
            }
        }
        return table;
    }

    /** The Fourier coefficients of f at one μ. */
    public static final class Aliases {

        private final double[] re;
        private final double[] im;
        private final boolean centresAreHalfIntegers;
        private final double mean;

        private Aliases(double[] re, double[] im, boolean centresAreHalfIntegers) {
            this.re = re;
            this.im = im;
            this.centresAreHalfIntegers = centresAreHalfIntegers;
            // The second pass removes the round-off of the first, which would otherwise count as variance.
            this.mean = removeMean() + removeMean();
        }

        private double removeMean() {
            double sum = 0;
            for (int q = 0; q < POINTS; q++) {
                sum += ALIAS_COS[0][q] * re[q];
            }
            for (int q = 0; q < POINTS; q++) {
                re[q] -= sum;
            }
            return sum;
        }

        /** The coefficient l, for |l| up to {@link #RESOLVED_ALIASES}. */
        public double amplitude(int l) {
            if (l == 0) {
                return mean;
            }
            double[] cos = ALIAS_COS[Math.abs(l)];
            double[] sin = ALIAS_SIN[Math.abs(l)];
            double sum = 0;
            for (int q = 0; q < POINTS; q++) {
                sum += re[q] * cos[q] + Integer.signum(l) * im[q] * sin[q];
            }
            return centresAreHalfIntegers && l % 2 != 0 ? -sum : sum;
        }

        /** The sum of the squares of all coefficients but l = 0. */
        public double power() {
            double sum = 0;
            for (int q = 0; q < POINTS; q++) {
                sum += ALIAS_COS[0][q] * (re[q] * re[q] + im[q] * im[q]);
            }
            return sum;
        }
    }
}
