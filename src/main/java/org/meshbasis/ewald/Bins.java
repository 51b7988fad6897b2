package org.meshbasis.ewald;

import org.meshbasis.charge.MeshSize;

/** Atoms sorted into equal parts of the cell. */
final class Bins {

    private final MeshSize size;
    private final int[] starts;
    private final int[] atoms;

    Bins(double[] fractions, MeshSize size) {
        this.size = size;
        starts = new int[(int) size.points() + 1];
        atoms = new int[fractions.length / 3];
        int[] binOf = new int[atoms.length];
        for (int atom = 0; atom < atoms.length; atom++) {
            binOf[atom] = index(
                    coordinate(fractions, atom, 0), coordinate(fractions, atom, 1), coordinate(fractions, atom, 2));
            starts[binOf[atom] + 1]++;
        }
        for (int bin = 1; bin < starts.length; bin++) {
            starts[bin] += starts[bin - 1];
        }
        int[] next = starts.clone();
        for (int atom = 0; atom < atoms.length; atom++) {
            atoms[next[binOf[atom]]++] = atom;
        }
    }

    int coordinate(double[] fractions, int atom, int axis) {
        return Math.min(size.along(axis) - 1, (int) (fractions[3 * atom + axis] * size.along(axis)));
    }

    int index(int a, int b, int c) {
        return (a * size.b() + b) * size.c() + c;
    }

    /** Every atom, bin after bin. */
    int[] atoms() {
        return atoms;
    }

    /** Where a bin's atoms begin in {@link #atoms()}. */
    int start(int bin) {
        return starts[bin];
    }
}
