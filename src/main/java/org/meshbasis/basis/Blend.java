package org.meshbasis.basis;

import java.util.List;
import org.meshbasis.estimate.Assessment;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.io.Export;
import org.meshbasis.window.Basis;
import org.meshbasis.window.Spectrum;

/** A basis as it is served: one entry, or the interpolation between two. */
public record Blend(BasisSpec spec, List<Solution> entries) {

    public Basis basis() {
        Basis first = entries.get(0).basis();
        return spec.interpolated() ? first.towards(entries.get(1).basis(), upperWeight()) : first;
    }

    /** The aliasing error that an exact solve would reach, by the power law through the two rungs. */
    double optimalAliasing() {
        double lower = entries.get(0).aliasing();
        return spec.interpolated()
                ? Ladder.RUNGS.powerLaw(spec.betaH(), lower, entries.get(1).aliasing())
                : lower;
    }

    private double upperWeight() {
        return Ladder.around(spec.betaH()).get(1).weight();
    }

    /** With the errors of these very coefficients. */
    public Export.Entry assessed(int mesh) {
        Basis basis = basis();
        Spectrum spectrum = new Spectrum(basis);
        Assessment error = Assessment.of(new Estimator(spec.conditions()), basis.order(), spectrum);
        return new Export.Entry(spec.betaH(), basis, error, spectrum.amplification(), mesh);
    }
}
