package org.meshbasis.window;

import org.jspecify.annotations.Nullable;

/** One polynomial for each mesh cell, in t = x − (the cell's centre): the form that LAMMPS evaluates. */
public final class PolynomialWindow implements Basis {

    private final double[][] cells;

    /** @param cells a row for each cell from left to right, in ascending powers of t */
    public PolynomialWindow(double[][] cells) {
        this.cells = Piecewise.copy(cells);
    }

    /** The centred cardinal B-spline. */
    public static PolynomialWindow bspline(int order) {
        return new PolynomialWindow(Piecewise.bspline(order).pieces());
    }

    @Override
    public int order() {
        return cells.length;
    }

    @Override
    public double value(double x) {
        return Piecewise.derivative(cells, 1, 0, x);
    }

    @Override
    public double slope(double x) {
        return Piecewise.derivative(cells, 1, 1, x);
    }

    @Override
    public int stencil(double u, double[] weights, double @Nullable [] slopes) {
        int order = cells.length;
        double floor = Math.floor(u - order / 2.0);
        double t = u - (floor + (order + 1) / 2.0);
        for (int k = 0; k < order; k++) {
            double[] cell = cells[order - 1 - k];
            double value = 0;
            double slope = 0;
            for (int power = cell.length - 1; power >= 0; power--) {
                slope = slope * t + value;
                value = value * t + cell[power];
            }
            weights[k] = value;
            if (slopes != null) {
                slopes[k] = slope;
            }
        }
        return (int) floor + 1;
    }

    @Override
    public double[][] rows() {
        return Piecewise.copy(cells);
    }

    @Override
    public PolynomialWindow withRows(double[][] rows) {
        return new PolynomialWindow(rows);
    }
}
