package org.meshbasis.tuning;

import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.AtomSample;
import org.meshbasis.ewald.TypicalForce;
import org.meshbasis.system.HeapShare;
import org.meshbasis.system.KnownSystem;

/**
 * How the forces of a run stand to those between its bare charges.
 *
 * @param massShare what passing the forces of massless sites on makes of a predicted error; 1 without such sites
 * @param rms the RMS Coulomb force in kJ/mol/nm; null for a system that is only described, or is too dense to sum
 */
record RunForces(
        double dielectric, double massShare, @Nullable Double rms) {
    static final RunForces BARE = new RunForces(1, 1, null);

    private static final int SAMPLED_ATOMS = 600;

    static RunForces of(PresentRun run, @Nullable KnownSystem known, Runnable checkpoint) {
        if (known == null || !ErrorMeter.hasFewNeighbours(known.composition(), TypicalForce.NEAR.cutoff())) {
            return new RunForces(run.dielectric(), 1, null);
        }
        return HeapShare.forMesh(known.composition(), MeshSize.cubic(1), Scheme.AD, checkpoint, () -> {
            Configuration atoms = known.atoms().get();
            AtomSample sample =
                    AtomSample.ofMasses(atoms, SAMPLED_ATOMS, run.code().sites());
            return new RunForces(
                    run.dielectric(),
                    sample.massShare(atoms),
                    TypicalForce.of(atoms, sample, checkpoint) / run.dielectric());
        });
    }

    /** What a predicted error of the bare charges is multiplied by. */
    double scale() {
        return massShare / dielectric;
    }
}
