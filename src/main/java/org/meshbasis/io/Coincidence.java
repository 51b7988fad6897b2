package org.meshbasis.io;

import java.util.Arrays;
import java.util.Optional;
import org.meshbasis.charge.Configuration;

/** Looks for two charges at one place. Its bins are hashed, so the time is linear however unevenly the cell is filled. */
final class Coincidence {
    /** In nm: above what rounding to a GRO file's three decimals can put between two copies of an atom. */
    static final double DISTANCE = 0.002;

    /** In units of that distance. Most atoms are then far from a bin's faces, and look into one bin alone. */
    private static final int BIN_WIDTH = 8;

    private final double[] fractions;
    private final double[][] edges;
    private final long[] bins = new long[3];
    private final double[] margins = new double[3];

    /** Chains of atoms, counted from 1, by hash. */
    private final int[] heads;

    private final int[] next;

    private Coincidence(Configuration system) {

        fractions = system.fractions();
        edges = system.cell().edges();
        Arrays.setAll(margins, axis -> DISTANCE / system.cell().width(axis));
        Arrays.setAll(bins, axis -> (long) Math.max(1, 1 / (BIN_WIDTH * margins[axis])));
        heads = new int[4 * Integer.highestOneBit(system.atoms())];
        next = new int[system.atoms() + 1];
    }

    /** The first such pair. */
    static Optional<int[]> find(Configuration system) {
        Coincidence search = new Coincidence(system);
        for (int atom = 0; atom < system.atoms(); atom++) {
            int other = system.charge(atom) == 0 ? -1 : search.insert(atom);
            if (other >= 0) {
                return Optional.of(new int[] {other, atom});
            }
        }
        return Optional.empty();
    }

    /** Returns an earlier atom at the same place, or −1. */
    private int insert(int atom) {
        for (long a = bin(atom, 0, -1); a <= bin(atom, 0, 1); a++) {
            for (long b = bin(atom, 1, -1); b <= bin(atom, 1, 1); b++) {
                for (long c = bin(atom, 2, -1); c <= bin(atom, 2, 1); c++) {
                    for (int other = heads[slot(a, b, c)]; other > 0; other = next[other]) {
                        if (coincide(atom, other - 1)) {
                            return other - 1;
                        }
                    }
                }
            }
        }
        int home = slot(bin(atom, 0, 0), bin(atom, 1, 0), bin(atom, 2, 0));
        next[atom + 1] = heads[home];
        heads[home] = atom + 1;
        return -1;
    }

    private long bin(int atom, int axis, int side) {
        return (long) Math.floor((fractions[3 * atom + axis] + side * margins[axis]) * bins[axis]);
    }

    /** Fibonacci hashing of the bin's index. */
    private int slot(long a, long b, long c) {
        long index =
                (Math.floorMod(a, bins[0]) * bins[1] + Math.floorMod(b, bins[1])) * bins[2] + Math.floorMod(c, bins[2]);
        return (int) ((index * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - Integer.numberOfTrailingZeros(heads.length)));
    }

    private boolean coincide(int atom, int other) {
        double squared = 0;
        for (int d = 0; d < 3; d++) {
            double component = 0;
            for (int axis = 0; axis < 3; axis++) {
                double apart = fractions[3 * atom + axis] - fractions[3 * other + axis];
                component += (apart - Math.rint(apart)) * edges[axis][d];
            }
            squared += component * component;
        }
        return squared < DISTANCE * DISTANCE;
    }
}
