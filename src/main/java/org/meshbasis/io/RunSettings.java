package org.meshbasis.io;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The particle-mesh settings in a run's own files, with the code's defaults where they say nothing. Lengths are in nm.
 *
 * @param code gromacs, amber, namd or openmm
 * @param tolerance in the code's own sense; null where β is given instead
 * @param spacing null where the mesh is given, or follows from the tolerance
 * @param mesh null where the code chooses it; a size of 0 leaves that edge to the code
 * @param beta in nm⁻¹; null where it follows from the tolerance
 */
public record RunSettings(
        String code,
        double cutoff,
        int order,
        @Nullable Double tolerance,
        @Nullable Double spacing,
        @Nullable List<Integer> mesh,
        @Nullable Double beta) {

    /** Leaves out what the code would ignore. A value of 0 is one that the file does not give. */
    public static RunSettings of(
            String code, double cutoff, int order, double tolerance, double spacing, List<Integer> mesh, double beta) {
        boolean isWhole = !mesh.contains(0);
        return new RunSettings(
                code,
                cutoff,
                order,
                beta > 0 && tolerance == 0 ? null : tolerance,
                isWhole || spacing == 0 ? null : spacing,
                mesh.stream().allMatch(size -> size == 0) ? null : mesh,
                beta > 0 ? beta : null);
    }
}
