package org.meshbasis.basis;

import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Evenly spaced values of one parameter, at which general entries are stored.
 *
 * @param perUnit the rungs in a unit of the parameter
 */
record Rungs(double least, double most, int perUnit) {
    /** A rung, and its share in an interpolated entry. */
    record Share(double rung, double weight) {}

    /** Values count to twelve decimals: 3 × 0.117 is 0.351, and 0.405 lies exactly halfway between its rungs. */
    private static final long UNITS = 1_000_000_000_000L;

    static double rounded(double value) {
        return (double) units(value) / UNITS;
    }

    List<Double> all() {
        return LongStream.rangeClosed(units(least) / step(), units(most) / step())
                .mapToObj(this::rung)
                .toList();
    }

    boolean contains(double value) {
        return units(value) % step() == 0;
    }

    /** The two rungs around a value that is not itself one. */
    List<Share> around(double value) {
        long below = units(value) / step();
        long rest = units(value) % step();
        return List.of(
                new Share(rung(below), (double) (step() - rest) / step()),
                new Share(rung(below + 1), (double) rest / step()));
    }

    /** What the power law through a quantity's values on the two rungs gives between them. */
    double powerLaw(double value, double onLower, double onUpper) {
        List<Share> rungs = around(value);
        double share = FastMath.log(value / rungs.get(0).rung())
                / FastMath.log(rungs.get(1).rung() / rungs.get(0).rung());
        return onLower * FastMath.pow(onUpper / onLower, share);
    }

    private long step() {
        return UNITS / perUnit;
    }

    private double rung(long index) {
        return (double) index / perUnit;
    }

    private static long units(double value) {
        return Math.round(value * UNITS);
    }
}
