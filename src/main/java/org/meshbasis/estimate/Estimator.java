package org.meshbasis.estimate;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Spectrum;

/**
 * The dimensionless RMS reciprocal force error of any window under fixed conditions. Multiplied by k_e ⟨q²⟩ √(ρβ) it is
 * a force. This is the paper's continuous estimate (Wang, Fang and Gao 2017), of first order in the aliases, with the
 * truncation added. It judges a basis for any system; a {@link Prediction} is for a given one.
 */
public final class Estimator {

    /** Below this an aliasing error is mostly the round-off of double-precision coefficients. */
    public static final double ROUND_OFF = 1e-14;

    /** Twice the optimiser's, and so at other places: an optimum cannot hide error between them. */
    private static final int NODES = 96;

    /** The B-spline's terms fall at least as l⁻⁴, which leaves 1e-6 of the sum. */
    private static final int BSPLINE_ALIASES = 64;

    private final Scheme scheme;
    private final List<AliasWeights> nodes;
    private final double truncation;

    /** For a system so large that the mesh's wave numbers are a continuum. */
    public Estimator(Conditions conditions) {
        scheme = conditions.scheme();
        nodes = AliasWeights.nodes(conditions, NODES);
        truncation = truncation(conditions);
    }

    /** The aliasing error; infinite for ad unless the window sums to a constant, as the integral then diverges. */
    public double aliasing(Spectrum spectrum) {
        if (scheme == Scheme.AD && !spectrum.sumsToConstant()) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (AliasWeights node : nodes) {
            sum += node.term(spectrum);
        }
        return Math.sqrt(sum);
    }

    /** The aliasing error of the B-spline, from the closed form φ̃(μ + l)/φ̃(μ) = ±(μ/(μ + l))^order. */
    public double bsplineAliasing(int order) {
        double sum = 0;
        for (AliasWeights node : nodes) {
            for (int l = -BSPLINE_ALIASES; l <= BSPLINE_ALIASES; l++) {
                double ratio = node.mu() / (node.mu() + l);
                double term = l == 0 ? 0 : node.weight(l);
                for (int k = 0; k < order; k++) {
                    term *= ratio * ratio;
                }
                sum += term;
            }
        }
        return Math.sqrt(sum);
    }

    /** The error from the wave vectors that the mesh does not hold. No window changes it. */
    public double truncation() {
        return truncation;
    }

    /** Aliasing and truncation together. */
    public double total(double aliasing) {
        return FastMath.hypot(aliasing, truncation);
    }

    /** Integrates outwards along the rays through one face of the band's cube. */
    private static double truncation(Conditions conditions) {
        double b = conditions.betaH();
        double squared = BandSection.at(0.5, b, conditions.correlation()).integrate(rho -> {
            double start = Math.sqrt(0.25 + rho * rho);
            double end = Math.sqrt(start * start + 1.5 * b * b);
            double ray = Quadrature.gauss(20, start, end)
                    .integrate(r -> r
                            * r
                            * conditions.kernelSquared(r * r)
                            * conditions.correlation().at(r));
            return ray * 0.5 / (start * start * start);
        });
        return Math.sqrt(24 * squared / (b * b * b));
    }
}
