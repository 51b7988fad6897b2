package org.meshbasis.window;

import org.apache.commons.math3.util.FastMath;

/** The window sinh(πH·s)/(πs) with s = √(C² − x²), where H is the shape. */
public record KaiserBessel(int order, double shape) implements Window {

    /** Below this argument two terms of the series are exact to 1e-10, and the closed form's slope cancels. */
    private static final double SERIES_LIMIT = 1e-2;

    @Override
    public double value(double x) {
        if (Math.abs(x) > order / 2.0) {
            return 0;
        }
        double y = argument(x);
        return shape * (y == 0 ? 1 : FastMath.sinh(y) / y);
    }

    @Override
    public double slope(double x) {
        if (Math.abs(x) > order / 2.0) {
            return 0;
        }
        double y = argument(x);
        double ratio =
                y < SERIES_LIMIT ? 1.0 / 3 + y * y / 30 : (y * FastMath.cosh(y) - FastMath.sinh(y)) / (y * y * y);
        return -x * Math.PI * Math.PI * shape * shape * shape * ratio;
    }

    private double argument(double x) {
        return Math.PI * shape * Math.sqrt(order * order / 4.0 - x * x);
    }
}
