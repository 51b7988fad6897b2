package org.meshbasis.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.meshbasis.charge.Configuration;
import org.meshbasis.io.reading.Frame;

/** What makes a system's numbers meaningless or doubtful, whichever files it came from. */
final class Plausibility {
    /** In atoms per nm³. Water has 100 and diamond 176. */
    private static final double LEAST_USUAL_DENSITY = 1;

    private static final double MOST_USUAL_DENSITY = 400;

    /** In e. */
    private static final double NEUTRAL = 0.01;

    private Plausibility() {}

    /** Refuses a system without any charge. */
    static List<String> warnings(Configuration system, Frame frame) {
        if (system.chargeMoment(2) < NEUTRAL * NEUTRAL * NEUTRAL * NEUTRAL) {
            throw UnreadableFileException.because(
                    frame.hasSecondState
                            ? "Every charge is zero in state A of this free-energy topology, and state B is not read. Send a topology that has the charged state as A."
                            : "Every charge is zero. If they are set elsewhere, give them with charges=.");
        }
        List<String> warnings = new ArrayList<>();
        if (frame.hasSecondState) {
            warnings.add(
                    "This is a free-energy topology, and its charges differ in state B. Every number here is for state A.");
        }
        double net = system.chargeMoment(1);
        if (frame.isPqr && Math.abs(net) > NEUTRAL / 2 && haveTwoDecimals(system)) {
            warnings.add(
                    "The charges have two decimals and do not add up to 0, so they may be rounded, as by 'gmx editconf -mead'. Send the topology with the file for the true ones.");
        }
        if (Math.abs(net) > NEUTRAL) {
            warnings.add("The net charge is " + Decimals.rough(net)
                    + (frame.hasSecondState
                            ? " e in state A. A uniform background neutralises it."
                            : " e. A uniform background neutralises it; check that no atom or charge is missing."));
        }
        double density = system.atoms() / system.cell().volume();
        if (density < LEAST_USUAL_DENSITY || density > MOST_USUAL_DENSITY) {
            warnings.add("There are " + Decimals.rough(density)
                    + " atoms per nm^3, where water has 100. Check the length unit of the file and of the cell.");
        }
        Coincidence.find(system)
                .ifPresent(
                        pair -> warnings.add(
                                "Atoms " + (pair[0] + 1) + " and " + (pair[1] + 1)
                                        + ", and perhaps more, are charged and at the same place, within "
                                        + Coincidence.DISTANCE
                                        + " nm. Unless they are a core and its shell, check for duplicate atoms, and that the cell is not too small."));
        new FourSiteWater(frame, system.cell().scaled(1 / frame.nanometresPerUnit), frame::charge)
                .warning()
                .ifPresent(warnings::add);
        return warnings;
    }

    /** Whole charges alone show no rounding. */
    private static boolean haveTwoDecimals(Configuration system) {
        DoublePredicate isWhole = value -> Math.abs(value - Math.rint(value)) < 1e-6;
        return IntStream.range(0, system.atoms()).allMatch(atom -> isWhole.test(100 * system.charge(atom)))
                && !IntStream.range(0, system.atoms()).allMatch(atom -> isWhole.test(system.charge(atom)));
    }
}
