package org.meshbasis.ewald;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meshbasis.charge.Configuration;
import org.meshbasis.split.Gaussian;

/**
 * The RMS Coulomb force on an atom, against which an error can be judged. A system has no bonds here, so atoms that are
 * very close count as bonded, and those up to three bonds apart are left out, as force fields leave or weaken them.
 */
public final class TypicalForce {
    /** In nm. It is longer than a bond between carbons, and shorter than nearly every hydrogen bond. */
    private static final double BOND = 0.157;

    private static final int BONDS_APART = 3;

    /** The smooth rest of this split changes the RMS of a liquid's forces by far less than a percent. */
    public static final Gaussian NEAR = new Gaussian(2, 1);

    private TypicalForce() {}

    /** In kJ/mol/nm. */
    public static double of(Configuration system, AtomSample sample, Runnable checkpoint) {
        Neighbours neighbours = new Neighbours(system, NEAR.cutoff());
        Neighbours bonds = new Neighbours(system, BOND);
        return Math.sqrt(sample.squares(place -> {
                    checkpoint.run();
                    int atom = sample.atoms[place];
                    Set<Integer> bonded = bondedTo(atom, bonds);
                    double[] sum = new double[3];
                    neighbours.around(atom, (other, r, x, y, z) -> {
                        double push = bonded.contains(other) ? 0 : system.charge(other) * NEAR.force(r) / r;
                        sum[0] += push * x;
                        sum[1] += push * y;
                        sum[2] += push * z;
                    });
                    return new Vector3D(sum).scalarMultiply(Configuration.COULOMB * system.charge(atom));
                })
                .getAverage());
    }

    private static Set<Integer> bondedTo(int atom, Neighbours bonds) {
        Set<Integer> bonded = new HashSet<>(List.of(atom));
        for (int step = 0; step < BONDS_APART; step++) {
            List.copyOf(bonded).forEach(each -> bonds.around(each, (other, r, x, y, z) -> bonded.add(other)));
        }
        return bonded;
    }
}
