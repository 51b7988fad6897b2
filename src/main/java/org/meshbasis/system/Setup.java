package org.meshbasis.system;

import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.Prediction;
import org.meshbasis.estimate.RealSpace;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Pme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.optimize.Pair;
import org.meshbasis.split.Splitting;
import org.meshbasis.window.Spectrum;
import org.meshbasis.window.Window;

/** All that a PME code is given. The split's lengths are in nm. */
public record Setup(Splitting split, Window window, Deconvolution deconvolution, MeshSize mesh, Scheme scheme) {
    public static Setup of(Pair pair, double cutoff, MeshSize mesh, Scheme scheme) {
        return new Setup(pair.split().withCutoff(cutoff), pair.window(), Deconvolution.GENTLE, mesh, scheme);
    }

    /** In kJ/mol/nm, as the next two are. */
    public double predictReciprocal(Composition system) {
        return new Prediction(system, split, mesh, scheme, deconvolution).of(new Spectrum(window));
    }

    public double predictReal(Composition system) {
        return RealSpace.error(system, split);
    }

    public Reciprocal compute(Configuration system) {
        return new Pme(system.cell(), mesh, split, window, deconvolution).compute(system, scheme);
    }
}
