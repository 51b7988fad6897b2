package org.meshbasis.estimate;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Spectrum;

/**
 * The force that depends on a charge's place within its mesh cell. It comes from the charge itself and from the cloud
 * of charge that screens it, so the aliasing estimate, which averages over pairs, leaves it out.
 */
final class SelfForce {

    private static final int NODES = 32;
    private static final int HARMONICS = 4;

    private final Quadrature band;

    /** By node and by l + HARMONICS. */
    private final double[][] weights = new double[NODES][2 * HARMONICS + 1];

    SelfForce(Conditions conditions) {
        band = AliasWeights.band(conditions, NODES);
        Correlation correlation = conditions.correlation();
        double b = conditions.betaH();
        for (int i = 0; i < NODES; i++) {
            double mu = band.node(i);
            Quadrature section = Section.at(mu, conditions);
            for (int q = 0; q < section.size(); q++) {
                double transverse = section.node(q) * section.node(q);
                double squared = mu * mu + transverse;
                double kernel = 2
                        * band.weight(i)
                        * section.weight(q)
                        * FastMath.exp(-Math.PI * Math.PI * squared / (b * b))
                        / squared;
                double inBand = correlation.at(Math.sqrt(squared));
                for (int l = -HARMONICS; l <= HARMONICS; l++) {
                    double atAlias = correlation.at(Math.sqrt((mu + l) * (mu + l) + transverse));
                    double gathered = conditions.scheme() == Scheme.AD ? mu + l : mu;
                    weights[i][l + HARMONICS] += Integer.signum(l) * kernel * (gathered * inBand - mu * atAlias);
                }
            }
        }
    }

    /** The mean square of one component, in units of (k_e q²/h²)². */
    double meanSquare(Spectrum spectrum) {
        double[] harmonics = new double[HARMONICS + 1];
        for (int i = 0; i < NODES; i++) {
            Spectrum.Aliases aliases = spectrum.valueAliases(band.node(i));
            for (int l = -HARMONICS; l <= HARMONICS; l++) {
                harmonics[Math.abs(l)] += weights[i][l + HARMONICS] * aliases.amplitude(l) / aliases.amplitude(0);
            }
        }
        return 2
                * Arrays.stream(harmonics)
                        .map(amplitude -> amplitude * amplitude)
                        .sum();
    }
}
