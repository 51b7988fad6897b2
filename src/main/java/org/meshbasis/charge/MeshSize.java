package org.meshbasis.charge;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The number of mesh points along each edge of a cell. */
public record MeshSize(int a, int b, int c) {

    public static MeshSize cubic(int size) {
        return new MeshSize(size, size, size);
    }

    /** The smallest mesh with FFT-friendly sizes and no spacing above the given one. */
    public static MeshSize finerThan(double spacing, Cell cell) {
        IntUnaryOperator size =
                axis -> friendly((int) Math.min(1 << 20, Math.ceil(cell.length(axis) / spacing - 1e-9)));
        return new MeshSize(size.applyAsInt(0), size.applyAsInt(1), size.applyAsInt(2));
    }

    /** The least size from this one up with no prime factor but 2, 3 and 5, which every FFT library is fast at. */
    public static int friendly(int least) {
        for (int size = Math.max(1, least); ; size++) {
            int rest = size;
            for (int prime : new int[] {2, 3, 5}) {
                while (rest % prime == 0) {
                    rest /= prime;
                }
            }
            if (rest == 1) {
                return size;
            }
        }
    }

    public List<Integer> sizes() {
        return List.of(a, b, c);
    }

    public String joined(String separator) {
        return a + separator + b + separator + c;
    }

    public int along(int axis) {
        return axis == 0 ? a : axis == 1 ? b : c;
    }

    public long points() {
        return (long) a * b * c;
    }

    public double spacing(Cell cell, int axis) {
        return cell.length(axis) / along(axis);
    }

    /** The root mean square of the three spacings: one window for all axes is optimised at this h. */
    public double rmsSpacing(Cell cell) {
        return Math.sqrt(IntStream.range(0, 3)
                        .mapToDouble(axis -> Math.pow(spacing(cell, axis), 2))
                        .sum()
                / 3);
    }
}
