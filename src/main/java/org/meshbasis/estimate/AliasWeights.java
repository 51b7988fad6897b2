package org.meshbasis.estimate;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.split.Splitting;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Spectrum;

/**
 * The part of the aliasing error that no window changes. With it the estimate is a one-dimensional sum:
 *
 * <pre>aliasing² = Σ over nodes μ, Σ over l ≠ 0 of weight(l)·φ̃(μ + l)²/φ̃(μ)²</pre>
 *
 * An instance holds the weights of one node.
 */
public final class AliasWeights {

    private static final int RESOLVED = Spectrum.RESOLVED_ALIASES;

    /** Beyond these aliases |μ + l| hardly varies across the section, and S is taken once. */
    private static final int NEAR = 2;

    private final double mu;
    private final double slope;
    private final double[] value = new double[2 * RESOLVED + 1];

    /**
     * The nodes for these conditions. They crowd at 0, where the weight has a logarithmic singularity, and at ½, where
     * the integrand turns sharply for a large βh. Beyond μ = 2βh the weight is below 1e-34.
     */
    public static List<AliasWeights> nodes(Conditions conditions, int count) {
        return nodes(conditions, conditions::kernelSquared, count);
    }

    /**
     * The same for another split, whose lengths are in mesh cells. The weights are then those of the squared error in units
     * of βh, and the conditions' βh only sets how finely the band is sampled.
     */
    public static List<AliasWeights> nodes(Conditions conditions, Splitting split, int count) {
        // Out to the band's corner. Weights that are off by 1% move an optimum's error by far less.
        TransformTable transform = new TransformTable(split, Math.sqrt(0.75), 256);
        return nodes(
                conditions,
                squared -> {
                    double scaled = conditions.betaH() * transform.applyAsDouble(squared);
                    return scaled * scaled / squared;
                },
                count);
    }

    private static List<AliasWeights> nodes(Conditions conditions, DoubleUnaryOperator kernelSquared, int count) {
        double reach = Math.min(0.5, 2 * conditions.betaH());
        Quadrature band =
                Quadrature.gauss(count, 0, 1).mapped(u -> reach * u * u * (3 - 2 * u), u -> reach * 6 * u * (1 - u));
        return IntStream.range(0, count)
                .mapToObj(i -> new AliasWeights(conditions, kernelSquared, band.node(i), band.weight(i)))
                .toList();
    }

    private AliasWeights(Conditions conditions, DoubleUnaryOperator kernelSquared, double mu, double width) {
        this.mu = mu;
        Correlation correlation = conditions.correlation();
        Quadrature section = BandSection.at(mu, conditions.betaH(), correlation);
        // Three axes, each with 4/b³, and both signs of μ.
        double scale = 24 * width / FastMath.pow(conditions.betaH(), 3);
        double slopeSum = 0;
        double inBandSum = 0;
        double kernelSum = 0;
        double transverseSum = 0;
        int near = correlation.isNone() ? -1 : NEAR;
        for (int q = 0; q < section.size(); q++) {
            double transverse = section.node(q) * section.node(q);
            double squared = mu * mu + transverse;
            double kernel = scale * section.weight(q) * kernelSquared.applyAsDouble(squared);
            double inBand = kernel * correlation.at(Math.sqrt(squared));
            boolean isAd = conditions.scheme() == Scheme.AD;
            slopeSum += isAd ? inBand / squared : 0;
            inBandSum += isAd ? inBand * transverse / squared : inBand;
            kernelSum += kernel;
            transverseSum += kernel * transverse;
            for (int l = -near; l <= near; l++) {
                value[l + RESOLVED] += kernel * correlation.at(Math.sqrt((mu + l) * (mu + l) + transverse));
            }
        }
        for (int l = -RESOLVED; l <= RESOLVED; l++) {
            double typical = Math.sqrt((mu + l) * (mu + l) + transverseSum / kernelSum);
            value[l + RESOLVED] += inBandSum + (Math.abs(l) > near ? kernelSum * correlation.at(typical) : 0);
        }
        this.slope = slopeSum;
    }

    public double mu() {
        return mu;
    }

    /** The weight of alias l, which need not be whole beyond the resolved aliases. */
    public double weight(double l) {
        return slope * (mu + l) * (mu + l) + (Math.abs(l) <= RESOLVED ? value[(int) l + RESOLVED] : tail());
    }

    private double tail() {
        return (value[0] + value[2 * RESOLVED]) / 2;
    }

    /** This node's term of aliasing². */
    double term(Spectrum spectrum) {
        Spectrum.Aliases aliases = spectrum.valueAliases(mu);
        double sum = tail() * aliases.power();
        for (int l = -RESOLVED; l <= RESOLVED; l++) {
            double excess = value[l + RESOLVED] - tail();
            if (l != 0 && excess != 0) {
                sum += excess * FastMath.pow(aliases.amplitude(l), 2);
            }
        }
        if (slope > 0) {
            sum += slope * spectrum.slopeAliases(mu).power();
        }
        return sum / FastMath.pow(aliases.amplitude(0), 2);
    }
}
