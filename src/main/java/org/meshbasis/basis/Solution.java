package org.meshbasis.basis;

import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.web.Refusal;
import org.meshbasis.window.Basis;
import org.meshbasis.window.Spectrum;
import org.springframework.http.HttpStatus;

/** An optimal basis and its aliasing error. */
public record Solution(Basis basis, double aliasing) {

    /** Solves for an entry, and lets nothing through that an independent estimate does not confirm as usable. */
    public static Solution solve(BasisSpec entry, Runnable checkpoint) {
        Conditions conditions = entry.conditions();
        Basis basis = new Optimizer(checkpoint).optimise(entry.family().form(), conditions);
        Spectrum spectrum = new Spectrum(basis);
        double aliasing = new Estimator(conditions).aliasing(spectrum);
        if (!Double.isFinite(aliasing) || !spectrum.isPositiveOnBand()) {
            throw new Refusal(
                    HttpStatus.UNPROCESSABLE_ENTITY,
                    "The optimiser found no usable window for " + entry.link().url()
                            + ". Try a lower order, or no model.");
        }
        return new Solution(basis, aliasing);
    }
}
