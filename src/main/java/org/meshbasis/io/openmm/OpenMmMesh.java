package org.meshbasis.io.openmm;

import java.util.List;
import java.util.stream.DoubleStream;
import org.meshbasis.charge.Cell;

/** What OpenMM makes of its error tolerance (its user guide, "Coulomb Interaction With Particle Mesh Ewald"). */
public final class OpenMmMesh {
    private static final int LEAST_SIZE = 6;

    private OpenMmMesh() {}

    /** In nm⁻¹. */
    public static double beta(double tolerance, double cutoff) {
        return Math.sqrt(-Math.log(2 * tolerance)) / cutoff;
    }

    /** The sizes before a platform rounds them up. They follow the cell's diagonal, with its first edge along x. */
    public static List<Integer> sizes(Cell cell, double beta, double tolerance) {
        double base = cell.a().crossProduct(cell.b()).getNorm();
        return DoubleStream.of(cell.length(0), base / cell.length(0), cell.volume() / base)
                .map(edge -> 2 * beta * edge / (3 * Math.pow(tolerance, 0.2)))
                .mapToObj(points -> (int) Math.max(LEAST_SIZE, Math.min(1 << 20, Math.ceil(points - 1e-9))))
                .toList();
    }
}
