package org.meshbasis.charge;

import org.apache.commons.math3.util.FastMath;

/** The charge structure factor S(m) = ⟨|Σ q e^(2πi m·r)|²⟩ / Σq², averaged over directions. */
@FunctionalInterface
public interface StructureFactor {

    /** S at the wave number m, in nm⁻¹ and without the factor 2π. */
    double at(double m);

    /** Debye's formula, from the share Σqᵢqⱼ/Σq² of the ordered pairs at each distance in nm. */
    static StructureFactor ofPairs(double[] distances, double[] shares) {
        return m -> {
            double sum = 1;
            for (int i = 0; i < distances.length; i++) {
                double phase = 2 * Math.PI * m * distances[i];
                sum += shares[i] * (phase == 0 ? 1 : FastMath.sin(phase) / phase);
            }
            return Math.max(0, sum);
        };
    }
}
