package org.meshbasis.tuning;

import java.util.Optional;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;

/**
 * A model of the time of a whole step on one core, in ns. {@code bench/run advice fit} times each code and gives these
 * coefficients. Only the ratio of two costs means anything on another machine.
 *
 * @param perNeighbour for each atom and each other one within the cutoff. It stands for all that is not the mesh.
 * @param perStencilPoint for each atom and each of its order³ mesh points
 * @param perTransformStep for each of the M log₂ M steps of an FFT of M points
 * @param perLooserDecade the share by which the neighbours' part grows when the tolerance is ten times looser, because
 *     GROMACS then widens the buffer of its lists
 */
record StepCost(double perNeighbour, double perStencilPoint, double perTransformStep, double perLooserDecade) {
    /** Empty for a code that has not been timed. */
    static Optional<StepCost> of(MdCode code) {
        return switch (code) {
            case GROMACS -> Optional.of(new StepCost(0.77, 1.61, 0.27, 0.17));
            case OPENMM -> Optional.of(new StepCost(6.4, 3.45, 0.38, 0));
            case AMBER -> Optional.of(new StepCost(12.6, 6.0, 1.43, 0));
            case LAMMPS -> Optional.of(new StepCost(8.9, 3.9, 3.9, 0));
            case NAMD -> Optional.empty();
        };
    }

    /** That of the run with other settings. A tighter tolerance is not counted on to save anything. */
    double of(PresentRun run, Composition system, int order, MeshSize mesh, double beta) {
        double decades = Math.max(
                0,
                Math.log10(run.code().tolerance(beta, run.cutoff()) / run.code().tolerance(run.beta(), run.cutoff())));
        double points = (double) mesh.points();
        return system.atoms()
                        * (perNeighbour * system.neighbours(run.cutoff()) * (1 + perLooserDecade * decades)
                                + perStencilPoint * Math.pow(order, 3))
                + perTransformStep * points * Math.log(points) / Math.log(2);
    }
}
