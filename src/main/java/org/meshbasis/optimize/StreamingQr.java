package org.meshbasis.optimize;

import java.util.Arrays;

/**
 * The factor R of a tall matrix A = QR, built by Householder reflections from a few rows at a time.
 *
 * <p>Commons Math's QR needs all of A at once and works in dot products. Here the rows in hand stay in cache, and every
 * inner loop is one that the JIT compiler vectorises without reordering a sum.
 */
final class StreamingQr {

    /** Rows that are used up leave ever smaller round-off, which would underflow. */
    private static final double NEGLIGIBLE = 1e-150;

    private final double[][] r;
    private final double[] work;

    StreamingQr(int columns) {
        r = new double[columns][columns];
        work = new double[columns];
    }

    double[] row(int k) {
        return r[k];
    }

    /** Appends the first {@code count} rows to A, and overwrites them. */
    void absorb(double[][] rows, int count) {
        for (int k = 0; k < r.length; k++) {
            double below = 0;
            for (int i = 0; i < count; i++) {
                below += rows[i][k] * rows[i][k];
            }
            if (below < NEGLIGIBLE) {
                continue;
            }
            double[] top = r[k];
            double diagonal = -Math.copySign(Math.sqrt(top[k] * top[k] + below), top[k]);
            double head = top[k] - diagonal;
            double scale = 1 / (diagonal * head);
            Arrays.fill(work, k, work.length, 0);
            Vectors.add(work, head, top, k + 1);
            project(rows, count, k);
            Vectors.add(top, scale * head, work, k + 1);
            reflect(rows, count, k, scale);
            top[k] = diagonal;
        }
    }

    private void project(double[][] rows, int count, int k) {
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            addFour(work, rows[i], rows[i + 1], rows[i + 2], rows[i + 3], k);
        }
        for (; i < count; i++) {
            Vectors.add(work, rows[i][k], rows[i], k + 1);
        }
    }

    private static void addFour(double[] sum, double[] a, double[] b, double[] c, double[] d, int k) {
        double ak = a[k];
        double bk = b[k];
        double ck = c[k];
        double dk = d[k];
        for (int j = k + 1; j < sum.length; j++) {
            sum[j] += ak * a[j] + bk * b[j] + (ck * c[j] + dk * d[j]);
        }
    }

    private void reflect(double[][] rows, int count, int k, double scale) {
        for (int i = 0; i < count; i++) {
            Vectors.add(rows[i], scale * rows[i][k], work, k + 1);
        }
    }

    /** The x that brings A's other columns closest to its last. */
    double[] leastSquares() {
        int last = r.length - 1;
        double[] x = new double[last];
        Arrays.setAll(x, k -> r[k][last]);
        return backSubstituted(x);
    }

    /** Solves RᵀR x = b. */
    double[] solveNormal(double[] b) {
        double[] x = b.clone();
        for (int k = 0; k < r.length; k++) {
            x[k] /= r[k][k];
            Vectors.add(x, -x[k], r[k], k + 1);
        }
        return backSubstituted(x);
    }

    private double[] backSubstituted(double[] x) {
        for (int k = x.length - 1; k >= 0; k--) {
            for (int j = k + 1; j < x.length; j++) {
                x[k] -= r[k][j] * x[j];
            }
            x[k] /= r[k][k];
        }
        return x;
    }
}
