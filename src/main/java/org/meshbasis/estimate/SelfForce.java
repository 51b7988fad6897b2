package org.meshbasis.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The force that depends on a charge's place within its mesh cell (Ballenegger, Cerdà and Holm, Comput. Phys. Commun. 182,
 * 1919, 2011). It comes from the charge itself and from the cloud that screens it, so the {@link ErrorFunctional}, which
 * averages over pairs, leaves it out. Along an axis its harmonic n has the amplitude
 *
 * <pre>(1/V) Σₘ g·γ(m)/m² Σ over l = ±n of ±zₗ·(Dₗ·S(m) − D₀·S(νₗ))</pre>
 */
final class SelfForce {
    private final boolean isAd;
    private final double[] steps;
    private final double[][] harmonics = new double[3][AxisAliases.HARMONICS];

    SelfForce(WaveGrid grid, Scheme scheme) {
        isAd = scheme == Scheme.AD;
        steps = Arrays.stream(grid.steps)
                .mapToDouble(step -> WaveGrid.dot(step, step))
                .toArray();
    }

    void add(WaveTerms wave, double transform) {
        // The functional's weights hold its factor 4.
        double kernel = wave.weight / 4 * wave.kernel * transform;
        for (int a = 0; a < 3; a++) {
            AxisAliases axis = wave.axes[a];
            double weight = kernel * (1 + wave.axes[(a + 1) % 3].power) * (1 + wave.axes[(a + 2) % 3].power);
            double differentiated = isAd ? steps[a] * wave.correlation : 0;
            for (int n = 1; n <= AxisAliases.HARMONICS; n++) {
                double ahead = wave.correlation - (n == 1 ? wave.oppositeCorrelation[a] : axis.correlation(n));
                double behind = wave.correlation - (n == 1 ? wave.nearCorrelation[a] : axis.correlation(-n));
                harmonics[a][n - 1] += weight
                        * (wave.gathered[a] * (axis.ratio(n) * ahead - axis.ratio(-n) * behind)
                                + n * differentiated * (axis.ratio(n) + axis.ratio(-n)));
            }
        }
    }

    /** For a unit charge, without Coulomb's constant. */
    double meanSquare() {
        return IntStream.range(0, 3)
                .mapToDouble(a -> 2
                        * Arrays.stream(harmonics[a])
                                .map(amplitude -> amplitude * amplitude)
                                .sum()
                        / steps[a])
                .sum();
    }
}
