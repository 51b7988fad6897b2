package org.meshbasis.split;

import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.StructureFactor;

/**
 * A split of 1/r into a short-range part, which is summed over pairs, and a smooth rest, which is summed over waves.
 * Lengths are in nm. Everything is for two unit charges and without Coulomb's constant, and wave numbers are without 2π.
 */
public interface Splitting {
    /** Where the sum over pairs stops; infinite if it never does. */
    double cutoff();

    /** The short-range potential at r > 0, whether or not the sum has stopped there. */
    double energy(double r);

    /** Minus its slope. */
    double force(double r);

    /** γ at a squared wave number: the smooth part's Fourier transform is γ/(πm²), and γ(0) = 1. */
    double transform(double squared);

    /** dγ/d(m²), which the virial needs. */
    double transformSlope(double squared);

    /** The wave number beyond which γ no longer matters to an error. */
    double reach();

    /** The energy of a unit charge with its own smooth part, which the sum over waves holds and has to lose. */
    double selfEnergy();

    /** −γ′(0)/π², which is 1/β² for the Gaussian. A net charge Q in a volume V adds the energy −πQ²/(2V) times this. */
    double spread();

    /**
     * ∫ force² d³r beyond the cutoff: the square of the real-space error for unit charges at unit density.
     *
     * @param factor null for uncorrelated charges
     */
    double tail(@Nullable StructureFactor factor);
}
