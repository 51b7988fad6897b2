package org.meshbasis.estimate;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.window.Quadrature;

/** The RMS force error from cutting the real-space sum off, in kJ/mol/nm. */
public final class RealSpace {

    private static final Quadrature QUARTER_TURN = Quadrature.uniform(4, 32, 0, Math.PI / 2);

    private RealSpace() {}

    /**
     * Kolafa and Perram's estimate, with the integral of the squared pair force taken whole instead of by its leading
     * term, which is about 5% too low.
     */
    public static double error(Composition system, double beta, double cutoff) {
        double x = beta * cutoff;
        double tail = Quadrature.gauss(16, x, Math.sqrt(x * x + 12)).integrate(s -> {
            double force = Erf.erfc(s) / s + 2 / Math.sqrt(Math.PI) * FastMath.exp(-s * s);
            return 4 * Math.PI * force * force;
        });
        return system.forceScale(beta) * Math.sqrt(tail * correlation(system.structureFactor(), beta * x / Math.PI));
    }

    /** The neglected force is a jump that then decays. Its power spectrum is a Lorentzian, over which S is averaged. */
    private static double correlation(@Nullable StructureFactor factor, double width) {
        return factor == null
                ? 1
                : QUARTER_TURN.integrate(angle -> factor.at(width * FastMath.tan(angle))) / (Math.PI / 2);
    }
}
