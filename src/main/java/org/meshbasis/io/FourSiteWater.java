package org.meshbasis.io;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Mixture;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.io.reading.Frame;

/**
 * Finds water that is stored as LAMMPS stores TIP4P: an oxygen and then its two hydrogens, with the charge of a fourth
 * site on the oxygen.
 */
final class FourSiteWater {
    /** Three-site models have less than 0.45 e on a hydrogen, and four-site ones from 0.52 to 0.68. */
    private static final double LEAST_CHARGE = 0.5;

    private static final double MOST_CHARGE = 0.7;

    /** The nearest two models differ by 0.004 e. */
    private static final double CHARGE_TOLERANCE = 1e-3;

    /** In nm. A fourth site is nearer to the hydrogens than the oxygen is by 0.008 or more, so half of that tells them apart. */
    private static final double BOND_TOLERANCE = 0.004;

    private static final double USUAL_BOND = 0.09572;
    private static final double LONGEST_BOND = 0.12;

    private final Frame frame;
    private final Cell cell;
    private final double[][] reciprocal;
    private final IntToDoubleFunction charge;

    /** @param cell in the frame's unit */
    FourSiteWater(Frame frame, Cell cell, IntToDoubleFunction charge) {
        this.frame = frame;
        this.cell = cell;
        this.charge = charge;
        reciprocal = cell.reciprocal();
    }

    /** The oxygens that carry the charge of this model's fourth site. */
    int[] oxygens(WaterModel model) {
        List<Mixture.Site> sites = model.sites();
        double hydrogen = sites.get(1).charge();
        return sites.size() != 4
                ? new int[0]
                : oxygens(
                        hydrogen - CHARGE_TOLERANCE,
                        hydrogen + CHARGE_TOLERANCE,
                        sites.get(0).distance(sites.get(1)));
    }

    private int[] oxygens(double leastCharge, double mostCharge, double bond) {
        int[] found = IntStream.range(0, frame.size() - 2)
                .filter(atom -> {
                    double hydrogen = charge.applyAsDouble(atom + 1);
                    return hydrogen >= leastCharge
                            && hydrogen <= mostCharge
                            && charge.applyAsDouble(atom + 2) == hydrogen
                            && Math.abs(charge.applyAsDouble(atom) + 2 * hydrogen) < CHARGE_TOLERANCE
                            && Math.max(length(atom, 1), length(atom, 2)) < LONGEST_BOND;
                })
                .toArray();
        double mean = Arrays.stream(found)
                .mapToDouble(atom -> (length(atom, 1) + length(atom, 2)) / 2)
                .average()
                .orElse(0);
        return mean > bond - BOND_TOLERANCE ? found : new int[0];
    }

    Optional<String> warning() {
        String problem =
                " on three sites, as LAMMPS stores TIP4P. The oxygen's charge belongs on a fourth site that is not in the file, so these are not the run's forces. ";
        return Arrays.stream(WaterModel.values())
                .filter(model -> oxygens(model).length > 0)
                .findFirst()
                .map(model -> "The water has the charges of " + model.title() + problem + "Add charges=" + model.id()
                        + " to place it.")
                .or(() -> oxygens(LEAST_CHARGE, MOST_CHARGE, USUAL_BOND).length == 0
                        ? Optional.empty()
                        : Optional.of("The water has the charges of a four-site model" + problem
                                + "Send a file that has the site."));
    }

    /** Adds the sites after all other atoms, by the linear rule that LAMMPS and GROMACS share. */
    void place(WaterModel model, int[] oxygens) {
        List<Mixture.Site> sites = model.sites();
        double share =
                sites.get(3).position().get(1) / (2 * sites.get(1).position().get(1));
        for (int oxygen : oxygens) {
            Vector3D site = position(oxygen).add(share, bond(oxygen, 1).add(bond(oxygen, 2)));
            frame.add(Frame.Label.NONE, site.toArray(), frame.charge(oxygen));
            frame.setCharge(oxygen, 0);
        }
        frame.warnings.add("The fourth site of " + model.title() + " is added to " + oxygens.length
                + " molecules, and counts as an atom.");
    }

    private double length(int oxygen, int hydrogen) {
        return bond(oxygen, hydrogen).getNorm() * frame.nanometresPerUnit;
    }

    /** To the nearest image: a file may wrap each atom on its own. */
    private Vector3D bond(int oxygen, int hydrogen) {
        Vector3D direct = position(oxygen + hydrogen).subtract(position(oxygen));
        IntToDoubleFunction images = axis -> -Math.rint(direct.dotProduct(new Vector3D(reciprocal[axis])));
        return direct.add(new Vector3D(
                images.applyAsDouble(0),
                cell.a(),
                images.applyAsDouble(1),
                cell.b(),
                images.applyAsDouble(2),
                cell.c()));
    }

    private Vector3D position(int atom) {
        return new Vector3D(frame.position(atom, 0), frame.position(atom, 1), frame.position(atom, 2));
    }
}
