package org.meshbasis.tuning;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.AtomSample;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.ewald.Reference;
import org.meshbasis.ewald.TotalError;
import org.meshbasis.system.HeapShare;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Setup;

/** Measures settings at one cutoff on the system itself. */
final class ErrorMeter {
    /** With more atoms or points, measuring every candidate of a search would take too long for a request. */
    static final int MOST_ATOMS = 20_000;

    static final long MOST_POINTS = 1 << 21;

    /** The few settings of a run are measured on a mesh of up to this many points. */
    private static final long MOST_POINTS_ONCE = 1 << 24;

    /** An RMS over this many is good to about 2%. */
    private static final int SAMPLED_ATOMS = 1200;

    /** Twice that, as a margin. It stays where every atom is measured, since the reference has an error too. */
    static final double MARGIN = 0.96;

    /** β·cutoff of the reference. Its own pairs then end little beyond the cutoff. */
    private static final double BETA_CUTOFF = 3.5;

    /** Water has this many within 2.7 nm. */
    private static final double MOST_NEIGHBOURS = 8400;

    private final Configuration atoms;
    private final Composition composition;
    private final @Nullable PresentRun run;
    private final TotalError totals;
    private final Runnable checkpoint;

    /**
     * Computes the reference.
     *
     * @param run the one whose code is imitated, if there is one
     * @param smallest the least error to be measured, in kJ/mol/nm
     */
    ErrorMeter(KnownSystem system, @Nullable PresentRun run, double cutoff, double smallest, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        this.run = run;
        atoms = system.atoms().get();
        double beta = BETA_CUTOFF / cutoff;
        double least = smallest * dielectric();
        composition = system.composition();
        Reference reference = HeapShare.forMesh(
                composition,
                Reference.finestMesh(composition, beta),
                Scheme.AD,
                checkpoint,
                () -> Reference.onMesh(atoms, composition, beta, least, mesh -> {}, checkpoint));
        totals = new TotalError(
                atoms,
                TotalError.converged(composition, beta, cutoff, least),
                reference.result(),
                least,
                run == null
                        ? AtomSample.ofCharges(atoms, SAMPLED_ATOMS)
                        : AtomSample.ofMasses(
                                atoms, 2 * SAMPLED_ATOMS, run.code().sites()));
    }

    private double dielectric() {
        return run == null ? 1 : run.dielectric();
    }

    /** Whether the reference's mesh and pairs are few enough for a whole search. */
    static boolean isAffordable(Composition system, double cutoff) {
        return system.atoms() <= MOST_ATOMS
                && Reference.finestMesh(system, BETA_CUTOFF / cutoff).points() <= MOST_POINTS
                && hasFewNeighbours(system, cutoff);
    }

    /** Whether a few settings like these can be measured. */
    static boolean isAffordableOnce(Composition system, Setup setup) {
        double cutoff = setup.split().cutoff();
        return hasFewNeighbours(system, cutoff)
                && Stream.of(setup.mesh(), Reference.finestMesh(system, BETA_CUTOFF / cutoff))
                        .allMatch(mesh ->
                                mesh.points() <= MOST_POINTS_ONCE && HeapShare.fits(system, mesh, setup.scheme()));
    }

    static boolean hasFewNeighbours(Composition system, double radius) {
        return IntStream.range(0, 3).allMatch(axis -> radius < 2 * system.cell().width(axis))
                && system.neighbours(radius) < MOST_NEIGHBOURS;
    }

    /** The RMS total error in kJ/mol/nm. */
    double measure(Setup setup) {
        Reciprocal result = HeapShare.forMesh(
                composition, setup.mesh(), setup.scheme(), checkpoint, () -> setup.compute(onMeshOfCode(setup)));
        return totals.of(setup.split(), result, checkpoint).rms() / dielectric();
    }

    /** A crystal's error depends on where the mesh points lie among its ions. */
    private Configuration onMeshOfCode(Setup setup) {
        double[][] edges = atoms.cell().edges();
        double[] shift = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int size = setup.mesh().along(axis);
            if (run != null && run.code().isHalfCellOff(setup.window().order(), size)) {
                for (int d = 0; d < 3; d++) {
                    shift[d] += edges[axis][d] / (2 * size);
                }
            }
        }
        if (Arrays.stream(shift).allMatch(part -> part == 0)) {
            return atoms;
        }
        return new Configuration(
                atoms.cell(),
                IntStream.range(0, 3 * atoms.atoms())
                        .mapToDouble(i -> atoms.position(i / 3, i % 3) + shift[i % 3])
                        .toArray(),
                IntStream.range(0, atoms.atoms()).mapToDouble(atoms::charge).toArray());
    }
}
