package org.meshbasis.estimate;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.window.Quadrature;

/** Integrates over the square |μ₂|, |μ₃| ≤ ½ a function of ρ = √(μ₂² + μ₃²) alone. */
final class BandSection {

    private static final int POINTS_PER_PANEL = 6;

    /** The corners beyond the inscribed circle, by the angle θ at which the circle ρ = 1/(2 cos θ) leaves the square. */
    private static final Quadrature CORNERS = Quadrature.gauss(12, 0, Math.PI / 4)
            .mapped(
                    theta -> 0.5 / FastMath.cos(theta),
                    theta -> (2 * Math.PI - 8 * theta)
                            * FastMath.tan(theta)
                            / (4 * FastMath.pow(FastMath.cos(theta), 2)));

    private BandSection() {}

    /** A rule in ρ, weighted by area, whose panels double in width from the kernel's peak, which is μ₁ wide. */
    static Quadrature at(double mu, double betaH, Correlation correlation) {
        // There the squared Gaussian has fallen to 4e-14.
        double reach = Math.min(0.5, 1.25 * betaH);
        double widest = Math.min(betaH / 4, correlation.isNone() ? 0.25 : 1.0 / 32);
        DoubleStream.Builder edges = DoubleStream.builder();
        for (double edge = 0; edge < reach; edge += Math.min(widest, Math.max(edge, mu))) {
            edges.add(edge);
        }
        Quadrature disc = Quadrature.gauss(
                        POINTS_PER_PANEL, edges.add(reach).build().toArray())
                .mapped(rho -> rho, rho -> 2 * Math.PI * rho);
        return reach < 0.5 ? disc : disc.plus(CORNERS);
    }
}
