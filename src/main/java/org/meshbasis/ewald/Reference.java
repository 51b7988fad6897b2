package org.meshbasis.ewald;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Prediction;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.window.Basis;
import org.meshbasis.window.Spectrum;

/**
 * Reciprocal forces that are converged far below the errors to be measured against them.
 *
 * @param mesh null for the direct sum
 * @param predicted its own estimated RMS error in kJ/mol/nm; 0 for the direct sum
 */
public record Reference(Reciprocal result, @Nullable MeshSize mesh, double predicted) {

    /** About a second. */
    private static final double MOST_DIRECT_TERMS = 3e8;

    /** The last is at round-off. */
    private static final double[] BETA_H = {0.4, 0.35, 0.3, 0.27};

    private static final Form WINDOW = new Form.Polynomial(12, 12, Continuity.VALUE);

    /** Errors add in squares, so this share changes a measured error by 0.005%. */
    private static final double SHARE = 0.01;

    /** The least mesh that a reference can need, or null if it is a direct sum. */
    public static @Nullable MeshSize coarsestMesh(Composition system, double beta) {
        return DirectSum.cost(system, beta) <= MOST_DIRECT_TERMS
                ? null
                : MeshSize.finerThan(BETA_H[0] / beta, system.cell());
    }

    /** The largest mesh that a reference can need, where it is no direct sum. */
    public static MeshSize finestMesh(Composition system, double beta) {
        return MeshSize.finerThan(BETA_H[BETA_H.length - 1] / beta, system.cell());
    }

    /**
     * By the direct sum for a small system, and else on the coarsest mesh that is good enough.
     *
     * @param smallest the least error to be measured, in kJ/mol/nm
     * @param admit is shown a mesh before it is allocated, and may throw
     */
    public static Reference compute(
            Configuration system,
            Composition composition,
            double beta,
            double smallest,
            Consumer<MeshSize> admit,
            Runnable checkpoint) {
        if (coarsestMesh(composition, beta) == null) {
            return new Reference(DirectSum.compute(system, beta, checkpoint), null, 0);
        }
        return onMesh(system, composition, beta, smallest, admit, checkpoint);
    }

    /** On the coarsest mesh that is good enough, which is quicker than the direct sum for all but a few hundred atoms. */
    public static Reference onMesh(
            Configuration system,
            Composition composition,
            double beta,
            double smallest,
            Consumer<MeshSize> admit,
            Runnable checkpoint) {
        for (int step = 0; ; step++) {
            MeshSize mesh = MeshSize.finerThan(BETA_H[step] / beta, system.cell());
            admit.accept(mesh);
            Basis window = new Optimizer(checkpoint).optimise(WINDOW, Conditions.general(BETA_H[step], Scheme.AD));
            double predicted = new Prediction(composition, beta, mesh, Scheme.AD).of(new Spectrum(window));
            if (predicted <= SHARE * smallest || step == BETA_H.length - 1) {
                return new Reference(
                        new Pme(system.cell(), mesh, beta, window).compute(system, Scheme.AD), mesh, predicted);
            }
        }
    }
}
