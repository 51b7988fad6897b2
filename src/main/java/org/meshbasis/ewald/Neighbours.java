package org.meshbasis.ewald;

import java.util.Arrays;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;

/** Finds the atoms, and their periodic images, within a radius of an atom. The radius may exceed the cell. */
public final class Neighbours {

    private static final int MAX_BINS_PER_AXIS = 128;

    private final double radius;
    private final double[][] edges;
    private final double[] fractions;
    private final MeshSize size;
    private final Bins bins;
    private final int[] reach = new int[3];

    /** Wrapped positions, in the order of the bins. */
    private final double[] sorted;

    public Neighbours(Configuration system, double radius) {
        this.radius = radius;
        Cell cell = system.cell();
        edges = cell.edges();
        fractions = system.fractions();
        int[] counts = new int[3];
        Arrays.setAll(counts, axis -> (int) Math.max(1, Math.min(MAX_BINS_PER_AXIS, 2 * cell.width(axis) / radius)));
        Arrays.setAll(reach, axis -> (int) Math.ceil(radius * counts[axis] / cell.width(axis)));
        size = new MeshSize(counts[0], counts[1], counts[2]);
        bins = new Bins(fractions, size);
        sorted = new double[fractions.length];
        Arrays.setAll(sorted, i -> wrapped(bins.atoms()[i / 3], i % 3));
    }

    private double wrapped(int atom, int d) {
        return along(fractions[3 * atom], fractions[3 * atom + 1], fractions[3 * atom + 2], d);
    }

    private double along(double a, double b, double c, int d) {
        return a * edges[0][d] + b * edges[1][d] + c * edges[2][d];
    }

    /** Visits the atom's neighbours, and returns how many candidates it looked at. */
    public long around(int atom, Visitor visitor) {
        int homeA = bins.coordinate(fractions, atom, 0);
        int homeB = bins.coordinate(fractions, atom, 1);
        int homeC = bins.coordinate(fractions, atom, 2);
        double[] centre = new double[3];
        long candidates = 0;
        for (int a = homeA - reach[0]; a <= homeA + reach[0]; a++) {
            for (int b = homeB - reach[1]; b <= homeB + reach[1]; b++) {
                for (int c = homeC - reach[2]; c <= homeC + reach[2]; c++) {
                    for (int d = 0; d < 3; d++) {
                        centre[d] = wrapped(atom, d)
                                - along(
                                        Math.floorDiv(a, size.a()),
                                        Math.floorDiv(b, size.b()),
                                        Math.floorDiv(c, size.c()),
                                        d);
                    }
                    int bin = bins.index(
                            Math.floorMod(a, size.a()), Math.floorMod(b, size.b()), Math.floorMod(c, size.c()));
                    visitBin(bin, centre, a == homeA && b == homeB && c == homeC ? atom : -1, visitor);
                    candidates += 1 + bins.start(bin + 1) - bins.start(bin);
                }
            }
        }
        return candidates;
    }

    private void visitBin(int bin, double[] centre, int skipped, Visitor visitor) {
        for (int i = bins.start(bin); i < bins.start(bin + 1); i++) {
            double x = centre[0] - sorted[3 * i];
            double y = centre[1] - sorted[3 * i + 1];
            double z = centre[2] - sorted[3 * i + 2];
            double squared = x * x + y * y + z * z;
            if (squared < radius * radius && bins.atoms()[i] != skipped) {
                visitor.visit(bins.atoms()[i], Math.sqrt(squared), x, y, z);
            }
        }
    }

    /** Gets a neighbour, its distance, and the vector from it to the central atom. */
    public interface Visitor {
        void visit(int neighbour, double distance, double x, double y, double z);
    }
}
