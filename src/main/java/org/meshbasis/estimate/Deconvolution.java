package org.meshbasis.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.window.Spectrum;

/** What the kernel is divided by, on each axis, to undo the window. */
public enum Deconvolution {
    /** φ̃(μ)². */
    PLAIN,

    /**
     * (Σₗφ̃(μ + l)²/φ̃(μ))²: Hockney and Eastwood's optimal influence function ("Computer Simulation Using Particles",
     * chapter 8) where the kernel has died out at the aliases. It is the plain one but near the band's edge.
     */
    GENTLE,

    /** The square of a B-spline's discrete Fourier sum, as in smooth PME (Essmann et al. 1995, equation 4.4). */
    DISCRETE;

    /** The root of the divisor at m/K, for m = 0..⌊K/2⌋. */
    public double[] onMesh(Spectrum spectrum, int size) {
        double[] roots = new double[size / 2 + 1];
        Arrays.setAll(roots, m -> {
            Spectrum.Aliases aliases = spectrum.valueAliases((double) m / size);
            return aliases.amplitude(0) * (1 + excess(spectrum, aliases, (double) m / size, size));
        });
        return roots;
    }

    /** The root of the divisor over φ̃(μ), less 1. */
    double excess(Spectrum spectrum, Spectrum.Aliases aliases, double mu, int size) {
        return switch (this) {
            case PLAIN -> 0;
            case GENTLE -> aliases.power() / FastMath.pow(aliases.amplitude(0), 2);
            case DISCRETE -> {
                // The sum of an odd order vanishes on the edge, where the codes take its neighbour's.
                double below = mu - 1.0 / size;
                yield mu == 0.5 && spectrum.order() % 2 == 1
                        ? spectrum.transform(below) * (1 + discrete(below, spectrum.order())) / aliases.amplitude(0) - 1
                        : discrete(mu, spectrum.order());
            }
        };
    }

    /** By Poisson's formula the sum is that of the aliases, ±(μ/(μ + l))^order of φ̃(μ). */
    private static double discrete(double mu, int order) {
        return IntStream.rangeClosed(-Spectrum.RESOLVED_ALIASES, Spectrum.RESOLVED_ALIASES)
                .filter(l -> l != 0)
                .mapToDouble(l -> FastMath.pow(mu / (mu + l), order))
                .sum();
    }
}
