package org.meshbasis.window;

import java.util.Arrays;

/** An even piecewise polynomial on equal pieces, each in ascending powers of its own t in [−½, ½]. */
public final class Piecewise {

    private final double[][] pieces;
    private final int perCell;

    public Piecewise(double[][] pieces, int perCell) {
        this.pieces = copy(pieces);
        this.perCell = perCell;
    }

    /** The centred cardinal B-spline: the unit box convolved with itself. */
    public static Piecewise bspline(int order) {
        return order == 1
                ? new Piecewise(new double[][] {{1}}, 1)
                : bspline(order - 1).convolvedWithBox();
    }

    public double[][] pieces() {
        return copy(pieces);
    }

    /** The derivative of that order with respect to x; the value for order 0. */
    public double derivative(int order, double x) {
        return derivative(pieces, perCell, order, x);
    }

    static double derivative(double[][] pieces, int perCell, int order, double x) {
        double scaled = x * perCell;
        double index = Math.floor(scaled + pieces.length / 2.0);
        if (index < 0 || index >= pieces.length) {
            return 0;
        }
        double[] piece = pieces[(int) index];
        double t = scaled - (index - (pieces.length - 1) / 2.0);
        double sum = 0;
        for (int power = piece.length - 1; power >= order; power--) {
            double coefficient = piece[power];
            for (int k = 0; k < order; k++) {
                coefficient *= (power - k) * perCell;
            }
            sum = sum * t + coefficient;
        }
        return sum;
    }

    /** The integral over [x − ½, x + ½]: one cell wider, one degree higher, and with Σⱼ φ(x + j) constant. */
    public Piecewise convolvedWithBox() {
        int terms = pieces[0].length + 1;
        int count = pieces.length + perCell;
        double[][] primitive = new double[count][terms];
        double area = 0;
        for (int p = 0; p < count; p++) {
            primitive[p][0] = area;
            for (int power = 1; p < pieces.length && power < terms; power++) {
                double coefficient = pieces[p][power - 1] / (power * perCell);
                double atRightEnd = Math.scalb(coefficient, -power);
                primitive[p][power] = coefficient;
                primitive[p][0] += power % 2 == 0 ? -atRightEnd : atRightEnd;
                area += power % 2 == 0 ? 0 : 2 * atRightEnd;
            }
        }
        double[][] result = new double[count][terms];
        for (int p = 0; p < count; p++) {
            for (int power = 0; power < terms; power++) {
                result[p][power] = primitive[p][power] - (p < perCell ? 0 : primitive[p - perCell][power]);
            }
        }
        return mirrored(result, perCell);
    }

    /** The even function whose left half is that of the given pieces, where the tail has its full precision. */
    public static Piecewise mirrored(double[][] pieces, int perCell) {
        double[][] even = copy(pieces);
        for (int left = 0, right = even.length - 1; left <= right; left++, right--) {
            for (int power = 0; power < even[left].length; power++) {
                double odd = left == right ? 0 : 0 - even[left][power];
                even[right][power] = power % 2 == 0 ? even[left][power] : odd;
            }
        }
        return new Piecewise(even, perCell);
    }

    static double[][] copy(double[][] table) {
        return Arrays.stream(table).map(double[]::clone).toArray(double[][]::new);
    }
}
