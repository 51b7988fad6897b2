package org.meshbasis.ewald;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;

/**
 * Tells Bragg peaks from a liquid's. In a liquid, however strongly ordered, the power of a wave scatters exponentially
 * around the mean of its shell. In a crystal a few waves of the shell have nearly all of it.
 */
final class BraggPeaks {
    /** In nm. A block of this size holds thousands of atoms, and keeps the cost the same for any system. */
    private static final double BLOCK = 4;

    /** In nm⁻¹: beyond the first peak of the densest ionic crystals, which is at 4.3 for LiF. */
    private static final double REACH = 6;

    /** In nm⁻¹: a third of the width of an ionic liquid's first peak. */
    private static final double SHELL_WIDTH = 0.1;

    /** A liquid's wave has this many times its shell's mean with a chance of e^−25. */
    private static final double UNLIKELY = 25;

    private BraggPeaks() {}

    static boolean areIn(Configuration system, double[] fractions) {
        Configuration block = block(system, fractions);
        double sumSquared = block.chargeMoment(2);
        Map<Integer, DoubleStream.Builder> shells = new HashMap<>();
        MeasuredStructureFactor.forEachWave(
                block,
                REACH,
                (squared, multiplicity, power) -> shells.computeIfAbsent(
                                (int) (Math.sqrt(squared) / SHELL_WIDTH), shell -> DoubleStream.builder())
                        .add(power / sumSquared));
        return shells.values().stream()
                .map(shell -> shell.build().sorted().toArray())
                .anyMatch(powers -> {
                    // The median, which the peaks do not move, is ln 2 of the mean.
                    double mean = powers[powers.length / 2] / Math.log(2);
                    // A tiny cell's shell may hold peaks alone. But in no liquid is most of the charge in phase.
                    return powers[powers.length - 1]
                            > Math.max(UNLIKELY, Math.min(UNLIKELY * mean, block.atoms() / 2.0));
                });
    }

    /** The atoms around the middle one, in a cell of their own. */
    private static Configuration block(Configuration system, double[] fractions) {
        double[] shares = IntStream.range(0, 3)
                .mapToDouble(axis -> Math.min(1, BLOCK / system.cell().length(axis)))
                .toArray();
        int centre = system.atoms() / 2;
        IntToDoubleFunction offset = i -> {
            double apart = fractions[i] - fractions[3 * centre + i % 3];
            return apart - Math.rint(apart);
        };
        int[] atoms = IntStream.range(0, system.atoms())
                .filter(atom -> 2 * Math.abs(offset.applyAsDouble(3 * atom)) <= shares[0]
                        && 2 * Math.abs(offset.applyAsDouble(3 * atom + 1)) <= shares[1]
                        && 2 * Math.abs(offset.applyAsDouble(3 * atom + 2)) <= shares[2])
                .toArray();
        double[][] edges = system.cell().edges();
        double[] positions = new double[3 * atoms.length];
        for (int i = 0; i < positions.length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                positions[i] += offset.applyAsDouble(3 * atoms[i / 3] + axis) * edges[axis][i % 3];
            }
        }
        Cell cell = system.cell();
        return new Configuration(
                new Cell(
                        cell.a().scalarMultiply(shares[0]),
                        cell.b().scalarMultiply(shares[1]),
                        cell.c().scalarMultiply(shares[2])),
                positions,
                Arrays.stream(atoms).mapToDouble(system::charge).toArray());
    }
}
