package org.meshbasis.optimize;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.SphericalBessel;

/**
 * The local functions from which a piecewise polynomial of a given smoothness is built, on pieces of unit width.
 *
 * <p>Shape k &lt; smoothness sits on an edge between two pieces and carries the k-th derivative there: the hat, or the
 * two cubic Hermite shapes. Every other shape sits within one piece: it is the Legendre polynomial Pₖ(2t), integrated
 * {@code smoothness} times, which makes it vanish smoothly at both ends.
 *
 * @param smoothness how many derivatives are continuous, the value included
 */
record LocalShapes(int smoothness, int degree) {

    /** By smoothness and shape: the polynomial on the piece to the left of the edge. */
    private static final double[][][] LEFT_OF_EDGE = {
        {}, {{0.5, 1}}, {{0.5, 1.5, 0, -2}, {-0.125, -0.25, 0.5, 1}},
    };

    int count() {
        return degree + 1 - smoothness;
    }

    boolean sitsOnEdge(int k) {
        return k < smoothness;
    }

    boolean isOdd(int k) {
        return (sitsOnEdge(k) ? k : k + smoothness) % 2 == 1;
    }

    /** The shape's coefficients in t; for an edge shape, on the piece to the left of its edge. */
    double[] polynomial(int k) {
        if (sitsOnEdge(k)) {
            return LEFT_OF_EDGE[smoothness][k].clone();
        }
        double[] shape = PolynomialsUtils.createLegendrePolynomial(k).getCoefficients();
        for (int power = 0; power < shape.length; power++) {
            shape[power] = Math.scalb(shape[power], power);
        }
        for (int pass = 0; pass < smoothness; pass++) {
            double[] primitive = new double[shape.length + 1];
            for (int power = 0; power < shape.length; power++) {
                primitive[power + 1] = shape[power] / (power + 1);
            }
            primitive[0] = -new PolynomialFunction(primitive).value(-0.5);
            shape = primitive;
        }
        return shape;
    }

    /** How much of shape k a function holds, given its derivatives in t around the shape's own place. */
    double share(int k, IntFunction<DoubleUnaryOperator> derivative) {
        if (sitsOnEdge(k)) {
            return derivative.apply(k).applyAsDouble(0);
        }
        PolynomialFunction legendre = PolynomialsUtils.createLegendrePolynomial(k);
        DoubleUnaryOperator top = derivative.apply(smoothness);
        return (2 * k + 1)
                * Quadrature.gauss(degree + 1, -0.5, 0.5).integrate(t -> top.applyAsDouble(t) * legendre.value(2 * t));
    }

    /**
     * Fills in ∫ shape·cos(2at) dt for the even shapes and ∫ shape·sin(2at) dt for the odd ones.
     *
     * <p>Each is a polynomial in 1/a, sin a and cos a. The last two are passed in, so that they can be held fixed along
     * a class of aliases, whose terms then form a smooth function of a.
     */
    void transform(double a, double sin, double cos, double[] out) {
        double[] j = SphericalBessel.upTo(Math.max(2, count() - 1), a, sin, cos);
        if (smoothness == 1) {
            out[0] = j[0] * j[0];
        } else if (smoothness == 2) {
            out[0] = 3 * j[0] * j[1] / a;
            out[1] = (j[0] * j[1] - cos * j[2] / a) / 2;
        }
        double integration = FastMath.pow(2 * a, -smoothness);
        for (int k = smoothness; k < count(); k++) {
            // Pₖ transforms to (−i)^k·jₖ(a), and each integration divides by 2ia.
            int quarterTurns = k + smoothness;
            out[k] = (quarterTurns / 2 % 2 == 0 ? 1 : -1) * j[k] * integration;
        }
    }
}
