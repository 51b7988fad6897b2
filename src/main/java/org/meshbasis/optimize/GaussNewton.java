package org.meshbasis.optimize;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the sum of squares of (A·c/t·c)^p over the terms (A, t, p), and keeps every t·c positive: the false minima all
 * lie where φ̃ has changed sign.
 */
final class GaussNewton {

    /** One wave number: the rows of the numerator, the transform that divides them, and the ratio's power. */
    @SuppressWarnings("ArrayRecordComponent") // Megabytes that are never compared.
    record Term(double[][] rows, double[] transform, int power) {}

    private static final int MAX_STEPS = 200;
    private static final int MAX_HALVINGS = 12;
    private static final int BLOCK_ROWS = 16;

    /** The factorisation is kept for as long as each step promises this much less than the one before. */
    private static final double GOOD_CONTRACTION = 0.5;

    /** The round-off in the residual. Gains below it are not real, and chasing them would deform the window. */
    private static final double NOISE = 2e-15;

    /** Damps the directions in which changing the window entirely would move the residual by less than this share. */
    private static final double DAMPING = 0.03;

    private final List<Term> terms;
    private final Runnable checkpoint;

    GaussNewton(List<Term> terms, Runnable checkpoint) {
        this.terms = terms;
        this.checkpoint = checkpoint;
    }

    /** @param converged false if the steps ran out; a point from which not even a tiny step descends is a minimum to round-off */
    @SuppressWarnings("ArrayRecordComponent")
    record Minimum(double[] coordinates, boolean converged) {}

    /** Iterates until a step promises to remove less than that share of the objective. */
    Minimum minimise(double[] start, double tolerance) {
        Point point = new Point(start);
        if (!Double.isFinite(point.objective)) {
            throw new IllegalStateException("The starting window's transform is not positive on the band");
        }
        StreamingQr factor = null;
        double lastPromise = Double.POSITIVE_INFINITY;
        for (int count = 0; count < MAX_STEPS; count++) {
            checkpoint.run();
            boolean fresh = factor == null;
            if (factor == null) {
                factor = point.factorJacobian();
            }
            double[] gradient = point.halfGradient();
            double[] step = factor.solveNormal(gradient);
            double promise = Vectors.dot(gradient, step);
            if (promise < tolerance * point.objective + NOISE * NOISE) {
                return new Minimum(point.coordinates, true);
            }
            Point next = point.descend(step, fresh ? MAX_HALVINGS : 0);
            if (next == null && fresh) {
                return new Minimum(point.coordinates, true);
            }
            if (next == null || (!fresh && promise > GOOD_CONTRACTION * lastPromise)) {
                factor = null;
            }
            point = next == null ? point : next;
            lastPromise = promise;
        }
        return new Minimum(point.coordinates, false);
    }

    private static double power(double base, int exponent) {
        double product = 1;
        for (int k = 0; k < exponent; k++) {
            product *= base;
        }
        return product;
    }

    private final class Point {

        final double[] coordinates;
        final double[] transforms = new double[terms.size()];
        final double[][] ratios = new double[terms.size()][];
        final double objective;

        Point(double[] coordinates) {
            this.coordinates = coordinates;
            double sum = 0;
            for (int i = 0; i < transforms.length; i++) {
                double[][] rows = terms.get(i).rows();
                transforms[i] = Vectors.dot(terms.get(i).transform(), coordinates);
                ratios[i] = new double[rows.length];
                for (int k = 0; k < rows.length; k++) {
                    ratios[i][k] = Vectors.dot(rows[k], coordinates) / transforms[i];
                }
                for (double ratio : ratios[i]) {
                    sum += transforms[i] > 0 ? power(ratio, 2 * terms.get(i).power()) : Double.POSITIVE_INFINITY;
                }
            }
            objective = sum;
        }

        @Nullable
        Point descend(double[] step, int halvings) {
            for (int k = 0; k <= halvings; k++) {
                double[] trial = coordinates.clone();
                Vectors.add(trial, -Math.scalb(1.0, -k), step, 0);
                Point next = new Point(trial);
                if (next.objective < objective) {
                    return next;
                }
            }
            return null;
        }

        /** Row k of term i's Jacobian is this factor times A − ratio·t. */
        private double factor(int i, int k) {
            int exponent = terms.get(i).power();
            return exponent * power(ratios[i][k], exponent - 1) / transforms[i];
        }

        /** Jᵀr. */
        double[] halfGradient() {
            double[] gradient = new double[coordinates.length];
            for (int i = 0; i < transforms.length; i++) {
                Term term = terms.get(i);
                double alongTransform = 0;
                for (int k = 0; k < ratios[i].length; k++) {
                    double share = power(ratios[i][k], term.power()) * factor(i, k);
                    Vectors.add(gradient, share, term.rows()[k], 0);
                    alongTransform -= share * ratios[i][k];
                }
                Vectors.add(gradient, alongTransform, term.transform(), 0);
            }
            return gradient;
        }

        StreamingQr factorJacobian() {
            int size = coordinates.length;
            StreamingQr factor = new StreamingQr(size);
            double[][] block = new double[BLOCK_ROWS][size];
            int filled = 0;
            for (int i = 0; i < transforms.length; i++) {
                checkpoint.run();
                Term term = terms.get(i);
                for (int k = 0; k < ratios[i].length; k++) {
                    Arrays.fill(block[filled], 0);
                    Vectors.add(block[filled], factor(i, k), term.rows()[k], 0);
                    Vectors.add(block[filled], -ratios[i][k] * factor(i, k), term.transform(), 0);
                    if (++filled == BLOCK_ROWS) {
                        factor.absorb(block, filled);
                        filled = 0;
                    }
                }
            }
            factor.absorb(block, filled);
            regularise(factor);
            return factor;
        }

        /** Adds the damping, and a row that pins the window's scale, which the objective ignores. */
        private void regularise(StreamingQr factor) {
            int size = coordinates.length;
            double[] columns = new double[size];
            double extent = 0;
            for (int j = 0; j < size; j++) {
                for (int k = 0; k <= j; k++) {
                    columns[j] += factor.row(k)[j] * factor.row(k)[j];
                }
                extent += columns[j] * coordinates[j] * coordinates[j];
            }
            double damping = NOISE + DAMPING * Math.sqrt(objective / extent);
            double[][] rows = new double[size + 1][size];
            for (int j = 0; j < size; j++) {
                rows[j][j] = damping * Math.sqrt(columns[j]);
            }
            Vectors.add(rows[size], 1 / transforms[0], terms.get(0).transform(), 0);
            factor.absorb(rows, rows.length);
        }
    }
}
