package org.meshbasis.estimate;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Spectrum;

/**
 * What the first-order estimate misses near the edge of the band. There the alias μ − 1 is as strong as μ itself, so the
 * mesh gives that truncated wave a force after all: of the right sign with ad, and of the wrong sign with ik.
 */
final class BandEdge {

    /** Below this the alias is too weak to count twice. */
    private static final double FROM = 0.35;

    /** The correction to the squared error is square·z⁴ − 2·cross·z², with z = φ̃(μ − 1)/φ̃(μ). */
    private record Plane(double mu, double square, double cross) {}

    private final List<Plane> planes = new ArrayList<>();

    BandEdge(Conditions conditions, int size) {
        for (int m = (int) Math.ceil(FROM * size); 2 * m <= size; m++) {
            double mu = (double) m / size;
            Quadrature section = Section.at(mu, conditions);
            double scale = (2 * m == size ? 12 : 24) / (size * FastMath.pow(conditions.betaH(), 3));
            double square = 0;
            double cross = 0;
            for (int q = 0; q < section.size(); q++) {
                double transverse = section.node(q) * section.node(q);
                double wave = mu * mu + transverse;
                double alias = (mu - 1) * (mu - 1) + transverse;
                double weight =
                        scale * section.weight(q) * conditions.correlation().at(Math.sqrt(alias));
                boolean isAd = conditions.scheme() == Scheme.AD;
                double kernels =
                        Math.sqrt(conditions.kernelSquared(wave) * conditions.kernelSquared(alias) / (wave * alias));
                square += weight * conditions.kernelSquared(wave) * (isAd ? alias / wave : 1);
                cross += weight * kernels * (isAd ? alias : mu * (mu - 1) + transverse);
            }
            // On the edge itself ik gives no force at all: that loses two waves, where the first order counts three.
            planes.add(
                    2 * m == size && conditions.scheme() == Scheme.IK
                            ? new Plane(mu, -square, 0)
                            : new Plane(mu, square, cross));
        }
    }

    /** What to add to the square of the dimensionless error. */
    double correction(Spectrum spectrum) {
        double sum = 0;
        for (Plane plane : planes) {
            Spectrum.Aliases aliases = spectrum.valueAliases(plane.mu());
            double squared = FastMath.pow(aliases.amplitude(-1) / aliases.amplitude(0), 2);
            sum += squared * (plane.square() * squared - 2 * plane.cross());
        }
        return sum;
    }
}
