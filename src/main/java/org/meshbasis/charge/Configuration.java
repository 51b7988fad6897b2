package org.meshbasis.charge;

import java.util.Arrays;

/** Point charges in a periodic cell. The arrays are shared, not copied: they can hold millions of atoms. */
public final class Configuration {

    /** 1/(4πε₀) in kJ/mol·nm/e². */
    public static final double COULOMB = 138.935457644;

    /** A force of 1 kcal/mol/Å in kJ/mol/nm, with the thermochemical calorie. */
    public static final double KILOCALORIE_PER_ANGSTROM = 41.84;

    private final Cell cell;
    private final double[] positions;
    private final double[] charges;

    /** @param positions x, y and z of each atom in turn, in nm; they may lie outside the cell */
    public Configuration(Cell cell, double[] positions, double[] charges) {
        this.cell = cell;
        this.positions = positions;
        this.charges = charges;
    }

    public Cell cell() {
        return cell;
    }

    public int atoms() {
        return charges.length;
    }

    public double charge(int atom) {
        return charges[atom];
    }

    public double position(int atom, int axis) {
        return positions[3 * atom + axis];
    }

    /** Σq to that power. */
    public double chargeMoment(int power) {
        return Arrays.stream(charges).map(q -> Math.pow(q, power)).sum();
    }

    /** The coordinates along the cell's edges, three for each atom, wrapped into [0, 1). */
    public double[] fractions() {
        double[][] reciprocal = cell.reciprocal();
        double[] fractions = new double[positions.length];
        for (int i = 0; i < positions.length; i += 3) {
            for (int axis = 0; axis < 3; axis++) {
                double[] r = reciprocal[axis];
                double fraction = r[0] * positions[i] + r[1] * positions[i + 1] + r[2] * positions[i + 2];
                double wrapped = fraction - Math.floor(fraction);
                fractions[i + axis] = wrapped < 1 ? wrapped : 0;
            }
        }
        return fractions;
    }
}
