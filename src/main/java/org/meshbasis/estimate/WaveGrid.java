package org.meshbasis.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.window.Quadrature;

/** The waves over which an error is summed: those of a real mesh, or the continuum of a large cubic one. */
final class WaveGrid {
    /** A plane of waves at μ cycles for each mesh cell, and its share of the band. */
    record Node(double mu, double weight) {}

    /** Up to this size every plane is taken. */
    private static final int SMALL_MESH = 32;

    /** Of a larger mesh, so many are taken one by one at 0, where the kernel is singular, and at the edge, where aliases turn sharply. */
    private static final int END_PLANES = 2;

    /** Gauss's nodes stand in for the planes between. */
    private static final int MIDDLE_NODES = 13;

    /** The vectors from a wave to its alias along each axis. */
    final double[][] steps;

    /** By axis, for μ ≥ 0. The weights count both signs. */
    final List<List<Node>> nodes;

    final MeshSize size;
    final boolean isOrthogonal;

    /** Whether the three axes are alike, so that their order does not matter. */
    final boolean isCubic;

    private WaveGrid(double[][] steps, List<List<Node>> nodes, MeshSize size, boolean isCubic) {
        this.steps = steps;
        this.nodes = nodes;
        this.size = size;
        this.isCubic = isCubic;
        isOrthogonal = IntStream.range(0, 3)
                .allMatch(axis ->
                        Math.abs(dot(steps[axis], steps[(axis + 1) % 3])) < 1e-6 * dot(steps[axis], steps[axis]));
    }

    /** In nm⁻¹. Waves beyond the reach are left out. */
    static WaveGrid ofMesh(Cell cell, MeshSize size, double reach) {
        double[][] steps = cell.reciprocal();
        for (int axis = 0; axis < 3; axis++) {
            steps[axis] =
                    new Vector3D(steps[axis]).scalarMultiply(size.along(axis)).toArray();
        }
        return new WaveGrid(
                steps,
                IntStream.range(0, 3)
                        .mapToObj(axis -> planes(size.along(axis), reach * cell.length(axis)))
                        .toList(),
                size,
                false);
    }

    /** In units of the spacing, with that many nodes along an axis. */
    static WaveGrid continuum(int count) {
        // Not crowded at the ends as a basis's nodes are: a split's γ oscillates across the whole band.
        Quadrature band = Quadrature.gauss(count, 0, 0.5);
        List<Node> axis = IntStream.range(0, count)
                .mapToObj(i -> new Node(band.node(i), 2 * band.weight(i)))
                .toList();
        return new WaveGrid(
                Cell.box(1, 1, 1).edges(), List.of(axis, axis, axis), MeshSize.cubic(Integer.MAX_VALUE), true);
    }

    private static List<Node> planes(int size, double highestIndex) {
        int last = (int) Math.min(size / 2.0, highestIndex);
        boolean takesAll = last <= SMALL_MESH / 2;
        List<Node> planes = IntStream.rangeClosed(0, last)
                .filter(m -> takesAll || m < END_PLANES || m > last - END_PLANES)
                .mapToObj(m -> new Node((double) m / size, (m == 0 || 2 * m == size ? 1.0 : 2.0) / size))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!takesAll) {
            Quadrature middle =
                    Quadrature.gauss(MIDDLE_NODES, (END_PLANES - 0.5) / size, (last - END_PLANES + 0.5) / size);
            IntStream.range(0, MIDDLE_NODES).forEach(i -> planes.add(new Node(middle.node(i), 2 * middle.weight(i))));
        }
        return planes;
    }

    /** The octants of the band that differ. A wave's mirror image is like it in any cell. */
    int orientations() {
        return isOrthogonal ? 1 : 4;
    }

    /** Of the band, in wave space. */
    double volume() {
        return Cell.of(steps).volume();
    }

    /** The squared distance to the farthest corner of the band and its nearest aliases. */
    double farthestSquared() {
        double sum = 0;
        for (double[] one : steps) {
            for (double[] other : steps) {
                sum += Math.abs(dot(one, other));
            }
        }
        return sum;
    }

    static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
