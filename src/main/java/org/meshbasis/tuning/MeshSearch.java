package org.meshbasis.tuning;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.window.Window;

/** Finds, for one kind of window, the smallest mesh on which some β brings the predicted total error to a target. */
public final class MeshSearch {
    /** Errors are RMS forces in kJ/mol/nm. */
    public record Setting(double beta, MeshSize mesh, double real, double reciprocal) {
        public double total() {
            return FastMath.hypot(real, reciprocal);
        }
    }

    private final Search search;

    /** @deprecated use {@link TuningRequest} */
    @Deprecated
    public MeshSearch(
            Composition system,
            double cutoff,
            double target,
            Scheme scheme,
            int order,
            DoubleFunction<Window> windowAtBetaH) {
        this(new GaussianSearch(
                system,
                cutoff,
                target,
                new GaussianSearch.Method(scheme, order, windowAtBetaH, Deconvolution.PLAIN, null),
                MeshCandidates.Sizes.ANY));
    }

    MeshSearch(Search search) {
        this.search = search;
    }

    /** The smallest mesh that reaches the target, or else the best that the finest mesh can do; empty if no mesh fits. */
    public Optional<Setting> run() {
        return MeshCandidates.coarsest(search.meshes(), search::passes).map(search::best);
    }
}
