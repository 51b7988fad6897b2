package org.meshbasis.basis;

import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.request.Refused;
import org.meshbasis.window.Basis;
import org.meshbasis.window.Spectrum;

/** An optimal basis and its aliasing error. */
public record Solution(Basis basis, double aliasing, boolean converged) implements Spec.Solved {
    /** @deprecated say whether the solve converged */
    @Deprecated
    public Solution(Basis basis, double aliasing) {
        this(basis, aliasing, true);
    }

    /** Solves for an entry, and lets nothing through that an independent estimate does not confirm as usable. */
    public static Solution solve(BasisSpec entry, Runnable checkpoint) {
        Conditions conditions = entry.conditions();
        Optimizer.Optimum optimum =
                new Optimizer(checkpoint).optimum(entry.family().form(), conditions);
        Spectrum spectrum = new Spectrum(optimum.basis());
        double aliasing = new Estimator(conditions).aliasing(spectrum);
        requireUsable(entry, spectrum, aliasing);
        return new Solution(optimum.basis(), aliasing, optimum.converged());
    }

    static void requireUsable(Spec<?> entry, Spectrum spectrum, double error) {
        if (!Double.isFinite(error) || !spectrum.isPositiveOnBand()) {
            throw new Refused(
                    Refused.Reason.IMPOSSIBLE,
                    "The optimiser found no usable window for " + entry.link().url()
                            + ". Try a lower order, or no model.");
        }
    }
}
