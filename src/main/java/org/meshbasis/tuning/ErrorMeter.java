package org.meshbasis.tuning;

import java.util.stream.IntStream;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.ewald.Reference;
import org.meshbasis.ewald.TotalError;
import org.meshbasis.system.HeapShare;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Setup;

/** Measures the settings of a search on the system itself, where predictions are poor. */
final class ErrorMeter {
    /** With more, measuring every candidate would take too long for a request. */
    static final int MOST_ATOMS = 20_000;

    static final long MOST_POINTS = 1 << 21;

    /** An RMS over this many is good to about 2%. */
    private static final int SAMPLED_ATOMS = 1200;

    /** Twice that, as a margin. It stays where every atom is measured, since the reference has an error too. */
    static final double MARGIN = 0.96;

    /** β·cutoff of the reference. Its own pairs then end little beyond the cutoff. */
    private static final double BETA_CUTOFF = 3.5;

    /** The atoms in a cube of the cutoff: water has this many at 2.7 nm. */
    private static final double MOST_IN_CUBE = 2000;

    private final Configuration atoms;
    private final Composition composition;
    private final TotalError totals;
    private final Runnable checkpoint;

    /** @param smallest the least error to be measured, in kJ/mol/nm */
    ErrorMeter(KnownSystem system, double cutoff, double smallest, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        atoms = system.atoms().get();
        double beta = BETA_CUTOFF / cutoff;
        composition = system.composition();
        Reference reference = HeapShare.forMesh(
                composition,
                Reference.finestMesh(composition, beta),
                Scheme.AD,
                checkpoint,
                () -> Reference.onMesh(atoms, composition, beta, smallest, mesh -> {}, checkpoint));
        totals = new TotalError(
                atoms,
                TotalError.converged(composition, beta, cutoff, smallest),
                reference.result(),
                smallest,
                SAMPLED_ATOMS);
    }

    /** Whether the reference's mesh and pairs are few enough. */
    static boolean isAffordable(Composition system, double cutoff) {
        return system.atoms() <= MOST_ATOMS
                && Reference.finestMesh(system, BETA_CUTOFF / cutoff).points() <= MOST_POINTS
                && IntStream.range(0, 3)
                        .allMatch(axis -> cutoff < 2 * system.cell().width(axis))
                && system.crowding() * system.atoms() / system.cell().volume() * Math.pow(cutoff, 3) < MOST_IN_CUBE;
    }

    /** The RMS total error in kJ/mol/nm. */
    double measure(Setup setup) {
        Reciprocal result =
                HeapShare.forMesh(composition, setup.mesh(), setup.scheme(), checkpoint, () -> setup.compute(atoms));
        return totals.of(setup.split(), result, checkpoint).rms();
    }
}
