package org.meshbasis.charge;

import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.FastMath;

/** A periodic cell of any shape, given by its three edge vectors in nm. */
public record Cell(Vector3D a, Vector3D b, Vector3D c) {

    /** What {@link #isUsable()} demands. */
    public static final String USABLE =
            "edges up to 10000 nm, and opposite faces at least 0.05 nm and 1/20 of their edge apart";

    public static Cell of(double[][] edges) {
        return new Cell(new Vector3D(edges[0]), new Vector3D(edges[1]), new Vector3D(edges[2]));
    }

    /** From the x, y and z of a, then of b, then of c. */
    public static Cell ofComponents(double... v) {
        return of(new double[][] {{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, {v[6], v[7], v[8]}});
    }

    /** From ax by cz, then ay az bx bz cx cy: the order of a GRO file's last line. */
    public static Cell ofDiagonalFirst(double[] v) {
        return ofComponents(v[0], v[3], v[4], v[5], v[1], v[6], v[7], v[8], v[2]);
    }

    public static Cell box(double x, double y, double z) {
        return of(new double[][] {{x, 0, 0}, {0, y, 0}, {0, 0, z}});
    }

    /** From a, b, c and the angles α, β, γ in degrees, with a along x and b in the xy plane. */
    public static Cell fromLengthsAndAngles(double[] six) {
        double cosAlpha = cosine(six[3]);
        double cosBeta = cosine(six[4]);
        double cosGamma = cosine(six[5]);
        double sinGamma = Math.sqrt(1 - cosGamma * cosGamma);
        double cy = (cosAlpha - cosBeta * cosGamma) / sinGamma;
        return of(new double[][] {
            {six[0], 0, 0},
            {six[1] * cosGamma, six[1] * sinGamma, 0},
            {six[2] * cosBeta, six[2] * cy, six[2] * Math.sqrt(1 - cosBeta * cosBeta - cy * cy)}
        });
    }

    /** Exactly 0 for a right angle. */
    private static double cosine(double degrees) {
        return FastMath.sin(Math.toRadians(90 - degrees));
    }

    public Cell scaled(double factor) {
        return new Cell(a.scalarMultiply(factor), b.scalarMultiply(factor), c.scalarMultiply(factor));
    }

    public double[][] edges() {
        return new double[][] {a.toArray(), b.toArray(), c.toArray()};
    }

    /** The vectors a*, b*, c* with a·a* = 1 and a·b* = 0. */
    public double[][] reciprocal() {
        double inverse = 1 / a.dotProduct(b.crossProduct(c));
        return new Cell(b.crossProduct(c), c.crossProduct(a), a.crossProduct(b))
                .scaled(inverse)
                .edges();
    }

    public boolean isUsable() {
        return IntStream.range(0, 3)
                .allMatch(axis -> length(axis) <= 1e4 && width(axis) >= Math.max(0.05, length(axis) / 20));
    }

    public double volume() {
        return Math.abs(a.dotProduct(b.crossProduct(c)));
    }

    public double length(int axis) {
        return new Vector3D(edges()[axis]).getNorm();
    }

    /** The distance between the two faces that this axis joins. */
    public double width(int axis) {
        return 1 / new Vector3D(reciprocal()[axis]).getNorm();
    }
}
