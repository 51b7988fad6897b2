package org.meshbasis.io;

import java.util.ArrayList;
import java.util.Collection;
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
 * @param dielectric the constant that divides every Coulomb force
 * @param unmodelled the names of what else the run has that may bear on its electrostatics
 */
public record RunSettings(
        String code,
        double cutoff,
        int order,
        @Nullable Double tolerance,
        @Nullable Double spacing,
        @Nullable List<Integer> mesh,
        @Nullable Double beta,
        double dielectric,
        List<String> unmodelled) {
    /** So that all of them fit into a URL. */
    public static final int MOST_UNMODELLED = 12;

    public static final int LONGEST_UNMODELLED = 80;

    /** A run of fixed charges in a vacuum's dielectric. */
    public RunSettings(
            String code,
            double cutoff,
            int order,
            @Nullable Double tolerance,
            @Nullable Double spacing,
            @Nullable List<Integer> mesh,
            @Nullable Double beta) {
        this(code, cutoff, order, tolerance, spacing, mesh, beta, 1, List.of());
    }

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

    /** What to tell the user of a run that has these things. */
    public static String warningOf(List<String> unmodelled) {
        return "We do not model this in the run: " + String.join("; ", unmodelled)
                + ". Its error is told as that of plain PME on its fixed charges, and no lines are given for it.";
    }

    /** What the user should know of these settings. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (dielectric != 1) {
            String name = code.equals("amber") ? "dielc" : code.equals("gromacs") ? "epsilon-r" : "dielectric";
            warnings.add("The run's " + name + " divides every Coulomb force by " + Decimals.rough(dielectric)
                    + ". The advice for the run allows for that, and other errors of this system do not.");
        }
        if (!unmodelled.isEmpty()) {
            warnings.add(warningOf(unmodelled));
        }
        return warnings;
    }

    public RunSettings withDielectric(double constant) {
        return new RunSettings(code, cutoff, order, tolerance, spacing, mesh, beta, constant, unmodelled);
    }

    RunSettings withMesh(List<Integer> sizes) {
        return new RunSettings(code, cutoff, order, tolerance, null, sizes, beta, dielectric, unmodelled);
    }

    /** The names go into a list that commas part, and so keep only plain characters. */
    RunSettings withUnmodelled(Collection<String> names) {
        List<String> plain = names.stream()
                .map(name -> name.replaceAll("[^\\w .=&'/()+-]", "_"))
                .map(name -> name.substring(0, Math.min(name.length(), LONGEST_UNMODELLED))
                        .strip())
                .distinct()
                .limit(MOST_UNMODELLED)
                .toList();
        return new RunSettings(code, cutoff, order, tolerance, spacing, mesh, beta, dielectric, plain);
    }
}
