package org.meshbasis.split;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.window.Quadrature;

/** Ewald's split, erfc(βr)/r. The notation is that of Essmann et al., J. Chem. Phys. 103, 8577 (1995). */
public record Gaussian(double beta, double cutoff) implements Splitting {
    /** In units of β: there exp(−π²m²/β²) is 5e-16. */
    private static final double REACH = 1.89;

    private static final Quadrature QUARTER_TURN = Quadrature.uniform(4, 32, 0, Math.PI / 2);

    public static Gaussian uncut(double beta) {
        return new Gaussian(beta, Double.POSITIVE_INFINITY);
    }

    @Override
    public double energy(double r) {
        return Erf.erfc(beta * r) / r;
    }

    @Override
    public double force(double r) {
        return (energy(r) + 2 * selfEnergy() * FastMath.exp(-beta * beta * r * r)) / r;
    }

    @Override
    public double transform(double squared) {
        return FastMath.exp(-Math.PI * Math.PI * squared / (beta * beta));
    }

    @Override
    public double transformSlope(double squared) {
        return -Math.PI * Math.PI * spread() * transform(squared);
    }

    @Override
    public double reach() {
        return REACH * beta;
    }

    @Override
    public double selfEnergy() {
        return beta / Math.sqrt(Math.PI);
    }

    @Override
    public double spread() {
        return 1 / (beta * beta);
    }

    /**
     * Kolafa and Perram's estimate (Mol. Simul. 9, 351, 1992), with the integral taken whole instead of by its leading
     * term, which is about 5% too low. It ends where the integrand has fallen by e^−24.
     */
    @Override
    public double tail(@Nullable StructureFactor factor) {
        if (Double.isInfinite(cutoff)) {
            return 0;
        }
        double uncorrelated = Quadrature.gauss(16, cutoff, Math.sqrt(cutoff * cutoff + 12 * spread()))
                .integrate(r -> 4 * Math.PI * FastMath.pow(r * force(r), 2));
        // The neglected force is a jump that then decays. Its power spectrum is a Lorentzian, over which S is averaged.
        double width = beta * beta * cutoff / Math.PI;
        return factor == null
                ? uncorrelated
                : uncorrelated
                        * QUARTER_TURN.integrate(angle -> factor.at(width * FastMath.tan(angle)))
                        / (Math.PI / 2);
    }
}
