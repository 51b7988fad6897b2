package org.meshbasis.estimate;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Spectrum;

/**
 * The dimensionless RMS reciprocal force error of any window under fixed conditions. Multiplied by k_e ⟨q²⟩ √(ρβ) it is
 * a force.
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

    /** For a mesh of that size. It differs where the edge of the band counts: an even mesh has a plane of waves on it. */
    Estimator(Conditions conditions, int size) {
        scheme = conditions.scheme();
        nodes = AliasWeights.planes(conditions, size);
        truncation = truncation(conditions, size);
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

    /** Adds up the planes of waves beyond the mesh. */
    private static double truncation(Conditions conditions, int size) {
        double b = conditions.betaH();
        double squared = 0;
        for (int m = (size + 1) / 2; m <= 1 + size * Math.sqrt(0.25 + 0.5 * b * b); m++) {
            double mu = (double) m / size;
            squared += (2 * m == size ? 1 : 2)
                    * Section.at(mu, conditions)
                            .integrate(rho -> conditions.kernelSquared(mu * mu + rho * rho)
                                    * conditions.correlation().at(Math.sqrt(mu * mu + rho * rho)));
        }
        return Math.sqrt(12 * squared / (size * b * b * b));
    }

    /** Integrates outwards along the rays through one face of the band's cube. */
    private static double truncation(Conditions conditions) {
        double b = conditions.betaH();
        double squared = Section.at(0.5, conditions).integrate(rho -> {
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
