package org.meshbasis.io;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/** Numbers in a binary column: IEEE 754 doubles, big-endian, one after another. */
public final class PackedDoubles {

    private PackedDoubles() {}

    public static byte[] pack(double[]... rows) {
        ByteBuffer bytes = ByteBuffer.allocate(
                Double.BYTES * Arrays.stream(rows).mapToInt(row -> row.length).sum());
        DoubleBuffer doubles = bytes.asDoubleBuffer();
        for (double[] row : rows) {
            doubles.put(row);
        }
        return bytes.array();
    }

    public static double[][] unpack(byte[] bytes, int rowCount) {
        DoubleBuffer doubles = ByteBuffer.wrap(bytes).asDoubleBuffer();
        double[][] rows = new double[rowCount][doubles.remaining() / rowCount];
        for (double[] row : rows) {
            doubles.get(row);
        }
        return rows;
    }
}
