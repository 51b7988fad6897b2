package org.meshbasis.basis;

import java.util.List;
import java.util.stream.LongStream;
import org.meshbasis.optimize.Optimizer;

/** The fixed values βh = 0.05, 0.06, …, 1.00 at which general bases are stored. */
public final class Ladder {

    /** A rung, and its share in an interpolated basis. */
    public record Neighbour(double betaH, double weight) {}

    /** βh counts to twelve decimals: 3 × 0.117 is 0.351, and 0.405 lies exactly halfway between its rungs. */
    private static final long UNITS = 1_000_000_000_000L;

    private static final int RUNGS_PER_UNIT = 100;
    private static final long UNITS_PER_RUNG = UNITS / RUNGS_PER_UNIT;

    private Ladder() {}

    public static List<Double> rungs() {
        return LongStream.rangeClosed(
                        units(Optimizer.MIN_BETA_H) / UNITS_PER_RUNG, units(Optimizer.MAX_BETA_H) / UNITS_PER_RUNG)
                .mapToObj(Ladder::rung)
                .toList();
    }

    public static double rounded(double betaH) {
        return (double) units(betaH) / UNITS;
    }

    static boolean isRung(double betaH) {
        return units(betaH) % UNITS_PER_RUNG == 0;
    }

    /** The two rungs around a βh that is not itself one. */
    static List<Neighbour> around(double betaH) {
        long below = units(betaH) / UNITS_PER_RUNG;
        long rest = units(betaH) % UNITS_PER_RUNG;
        return List.of(
                new Neighbour(rung(below), (double) (UNITS_PER_RUNG - rest) / UNITS_PER_RUNG),
                new Neighbour(rung(below + 1), (double) rest / UNITS_PER_RUNG));
    }

    private static double rung(long index) {
        return (double) index / RUNGS_PER_UNIT;
    }

    private static long units(double betaH) {
        return Math.round(betaH * UNITS);
    }
}
