package org.meshbasis.store;

import org.meshbasis.io.PackedDoubles;

/** @deprecated use {@link PackedDoubles} */
@Deprecated
public final class Doubles {

    private Doubles() {}

    public static byte[] pack(double[]... rows) {
        return PackedDoubles.pack(rows);
    }

    public static double[][] unpack(byte[] bytes, int rowCount) {
        return PackedDoubles.unpack(bytes, rowCount);
    }
}
