package org.meshbasis.ewald;

import java.util.Arrays;
import org.meshbasis.charge.Configuration;
import org.meshbasis.split.Splitting;

/** The reciprocal part of the Ewald sum, with the neutralising background and without the self term. */
public final class Reciprocal {

    private final double energy;
    private final double[] forces;

    Reciprocal(Configuration system, Splitting split, double waveEnergy, double[] forces) {
        this.energy = waveEnergy + background(system, split);
        this.forces = forces;
    }

    /** The energy of a net charge with the uniform background that neutralises it (Figueirido, Del Buono and Levy, J. Chem. Phys. 103, 6133, 1995). */
    static double background(Configuration system, Splitting split) {
        double net = system.chargeMoment(1);
        return -Configuration.COULOMB
                * Math.PI
                * net
                * net
                * split.spread()
                / (2 * system.cell().volume());
    }

    /** The energy of one wave with |Σ q e^(2πi m·r)|² = 2, which is also the potential that a wave of charge 1 makes. */
    static double kernel(double mSquared, Splitting split, double volume) {
        return Configuration.COULOMB * split.transform(mSquared) / (Math.PI * volume * mSquared);
    }

    /** In kJ/mol. */
    public double energy() {
        return energy;
    }

    /** In kJ/mol/nm. */
    public double force(int atom, int axis) {
        return forces[3 * atom + axis];
    }

    /** The root mean square over the atoms of |F − F_other|. */
    public double rmsDifference(Reciprocal other) {
        double sum = 0;
        for (int i = 0; i < forces.length; i++) {
            sum += (forces[i] - other.forces[i]) * (forces[i] - other.forces[i]);
        }
        return Math.sqrt(3 * sum / forces.length);
    }

    public double rmsForce() {
        return Math.sqrt(3 * Arrays.stream(forces).map(f -> f * f).sum() / forces.length);
    }
}
