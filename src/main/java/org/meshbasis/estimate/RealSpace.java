package org.meshbasis.estimate;

import org.meshbasis.charge.Composition;
import org.meshbasis.split.Gaussian;
import org.meshbasis.split.Splitting;

/** The RMS force error from cutting the real-space sum off, in kJ/mol/nm. */
public final class RealSpace {

    private RealSpace() {}

    /** For the Gaussian. */
    public static double error(Composition system, double beta, double cutoff) {
        return error(system, new Gaussian(beta, cutoff));
    }

    public static double error(Composition system, Splitting split) {
        return system.forceScale(split.tail(system.structureFactor()));
    }
}
