package org.meshbasis.estimate;

import java.util.function.DoubleUnaryOperator;
import org.meshbasis.window.Spectrum;

/** The aliases z(l) = φ̃(μ + l)/φ̃(μ) of one plane of waves, summed as the {@link ErrorFunctional} needs them. For μ ≥ 0. */
final class AxisAliases {
    /** The harmonics of the self-force that are kept. */
    static final int HARMONICS = 4;

    private static final int RESOLVED = Spectrum.RESOLVED_ALIASES;

    final double mu;
    final double weight;

    /** z(l) and a typical S there, by l + RESOLVED. */
    private final double[] ratios = new double[2 * RESOLVED + 1];

    private final double[] correlations = new double[2 * RESOLVED + 1];

    /** z(−1)², which is 1 on the band's edge, and z(1)². */
    final double near;

    final double opposite;

    /** Σz²S over |l| ≥ 2, where the other two axes hardly change S. */
    final double far;

    /** Σz², Σz²l and Σz²l² over l ≠ 0. The last is needed for ad alone. */
    final double power;

    final double firstMoment;
    final double secondMoment;

    /** g − 1, where g is the deconvolution's factor over the plain one's. */
    final double easing;

    /** @param correlation S at a multiple of this axis's step */
    AxisAliases(
            WaveGrid.Node node,
            int size,
            Spectrum spectrum,
            Scheme scheme,
            Deconvolution deconvolution,
            DoubleUnaryOperator correlation) {
        mu = node.mu();
        weight = node.weight();
        Spectrum.Aliases aliases = spectrum.valueAliases(mu);
        double inBand = aliases.amplitude(0);
        power = aliases.power() / (inBand * inBand);
        double unresolved = power;
        double farSum = 0;
        double moment = 0;
        for (int l = -RESOLVED; l <= RESOLVED; l++) {
            double z = l == 0 ? 0 : aliases.amplitude(l) / inBand;
            ratios[l + RESOLVED] = z;
            correlations[l + RESOLVED] = correlation.applyAsDouble(Math.abs(mu + l));
            unresolved -= z * z;
            farSum += Math.abs(l) > 1 ? z * z * correlation(l) : 0;
            moment += z * z * l;
        }
        near = ratio(-1) * ratio(-1);
        opposite = ratio(1) * ratio(1);
        far = farSum + Math.max(0, unresolved) * correlation(RESOLVED);
        firstMoment = moment;
        secondMoment = scheme == Scheme.AD
                ? spectrum.slopeAliases(mu).power() / (inBand * inBand) - 2 * mu * moment - mu * mu * power
                : 0;
        double excess = deconvolution.excess(spectrum, aliases, mu, size);
        easing = -excess * (2 + excess) / ((1 + excess) * (1 + excess));
    }

    double ratio(int l) {
        return ratios[l + RESOLVED];
    }

    double correlation(int l) {
        return correlations[l + RESOLVED];
    }
}
