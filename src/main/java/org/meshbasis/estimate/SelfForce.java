package org.meshbasis.estimate;

import java.util.Arrays;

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
    /** By orientation, since each may have a thread of its own, and then by axis. */
    private final double[][][] harmonics;

    SelfForce(WaveGrid grid, Scheme scheme) {
        isAd = scheme == Scheme.AD;
        harmonics = new double[grid.orientations()][3][AxisAliases.HARMONICS];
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
                harmonics[wave.orientation][a][n - 1] += weight
                        * (wave.gathered[a] * (axis.ratio(n) * ahead - axis.ratio(-n) * behind)
                                + n * differentiated * (axis.ratio(n) + axis.ratio(-n)));
            }
        }
    }

    /** For a unit charge, without Coulomb's constant. */
    double meanSquare() {
        double sum = 0;
        for (int a = 0; a < 3; a++) {
            for (int n = 0; n < AxisAliases.HARMONICS; n++) {
                double amplitude = 0;
                for (double[][] part : harmonics) {
                    amplitude += part[a][n];
                }
                sum += 2 * amplitude * amplitude / steps[a];
            }
        }
        return sum;
    }
}
