package org.meshbasis.ewald;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;

/**
 * The two ways in which a system can be unlike the bulk liquid that predictions assume.
 *
 * @param openAxes the axes along which vacuum parts it from its images: 1 for a slab, 3 for a droplet
 */
public record Texture(boolean isCrystal, int openAxes) {
    /** In nm: two molecules' width, which no liquid leaves empty across a whole cell. */
    private static final double LEAST_GAP = 0.6;

    /** The widest of N random gaps is above this many mean gaps with a chance of N·e^−25. */
    private static final double UNLIKELY = 25;

    private static final int SLICES = 4096;

    public static Texture of(Configuration system, Composition measured) {
        double[] fractions = system.fractions();
        int openAxes = (int) IntStream.range(0, 3)
                .filter(axis -> widestGap(fractions, axis)
                        > Math.max(LEAST_GAP / system.cell().width(axis), UNLIKELY / system.atoms()))
                .count();
        return new Texture(
                MeasuredStructureFactor.crystallinity(measured) > 0 && BraggPeaks.areIn(system, fractions), openAxes);
    }

    /** From the stored averages alone, which cannot tell a molten salt from a crystal. */
    public static Texture guess(Composition measured) {
        return new Texture(MeasuredStructureFactor.crystallinity(measured) > 0, 0);
    }

    /** As a share of the cell. */
    private static double widestGap(double[] fractions, int axis) {
        BitSet filled = new BitSet(2 * SLICES);
        for (int i = axis; i < fractions.length; i += 3) {
            filled.set((int) (fractions[i] * SLICES));
        }
        filled.set(filled.nextSetBit(0) + SLICES);
        return filled.stream()
                        .map(slice -> filled.nextSetBit(slice + 1) - slice - 1)
                        .max()
                        .orElse(0)
                / (double) SLICES;
    }
}
