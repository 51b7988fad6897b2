package org.meshbasis.window;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The prolate spheroidal wave function ψ₀(x/C) of bandwidth c = πHC, where H is the shape. */
public final class Prolate implements Window {

    private final int order;

    /** Of the Legendre polynomials P₀, P₂, P₄, … */
    private final double[] coefficients;

    /** Takes the lowest eigenvector of the prolate differential operator, which is tridiagonal in those polynomials. */
    public Prolate(int order, double shape) {
        this.order = order;
        double c = Math.PI * shape * order / 2;
        int terms = 12 + (int) (c / 2);
        double[] diagonal = new double[terms];
        double[] beside = new double[terms - 1];
        for (int i = 0; i < terms; i++) {
            double n = 2.0 * i;
            diagonal[i] = n * (n + 1) + c * c * (2 * n * (n + 1) - 1) / ((2 * n + 3) * (2 * n - 1));
            if (i < beside.length) {
                beside[i] = c * c * (n + 2) * (n + 1) / ((2 * n + 3) * Math.sqrt((2 * n + 1) * (2 * n + 5)));
            }
        }
        double[] lowest = new EigenDecomposition(diagonal, beside)
                .getEigenvector(terms - 1)
                .toArray();
        coefficients = new double[terms];
        Arrays.setAll(coefficients, i -> Math.signum(lowest[0]) * lowest[i] * Math.sqrt(4 * i + 1));
    }

    /** The coefficients of P₀, P₂, P₄, … in x/C. */
    public double[] legendre() {
        return coefficients.clone();
    }

    @Override
    public int order() {
        return order;
    }

    @Override
    public double value(double x) {
        return series(2 * x / order, false);
    }

    @Override
    public double slope(double x) {
        return series(2 * x / order, true) * 2 / order;
    }

    private double series(double u, boolean differentiated) {
        if (Math.abs(u) > 1) {
            return 0;
        }
        double odd = 0;
        double even = 1;
        double evenSlope = 0;
        double sum = 0;
        for (int i = 0; i < coefficients.length; i++) {
            sum += coefficients[i] * (differentiated ? evenSlope : even);
            double n = 2.0 * i;
            odd = ((2 * n + 1) * u * even - n * odd) * (1 / (n + 1));
            even = ((2 * n + 3) * u * odd - (n + 1) * even) * (1 / (n + 2));
            evenSlope += (2 * n + 3) * odd;
        }
        return sum;
    }
}
