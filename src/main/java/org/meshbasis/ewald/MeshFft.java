package org.meshbasis.ewald;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.MeshSize;

/**
 * The in-place transform between a real mesh and the half of its spectrum with a non-negative last index.
 *
 * <p>JTransforms' own real 3D transform takes powers of two alone, so this one is put together from its 1D transforms.
 * The last index runs fastest, and its rows are padded to hold ⌊K/2⌋ + 1 complex numbers.
 */
final class MeshFft {

    /** Neighbouring lines are copied out together, so that each cache line is fetched once. */
    private static final int BATCH = 8;

    private final MeshSize size;
    private final int rowLength;
    private final DoubleFFT_1D[] transforms = new DoubleFFT_1D[3];

    MeshFft(MeshSize size) {
        this.size = size;
        rowLength = 2 * (size.c() / 2 + 1);
        Arrays.setAll(transforms, axis -> new DoubleFFT_1D(size.along(axis)));
    }

    int rowLength() {
        return rowLength;
    }

    double[] newMesh() {
        return new double[size.a() * size.b() * rowLength];
    }

    /** Visits the half spectrum in the order in which it is stored. */
    void forEachWave(Cell cell, WaveVisitor visitor) {
        double[][] reciprocal = cell.reciprocal();
        double[] m = new double[3];
        int wave = 0;
        for (int i = 0; i < size.a(); i++) {
            int na = 2 * i > size.a() ? i - size.a() : i;
            for (int j = 0; j < size.b(); j++) {
                int nb = 2 * j > size.b() ? j - size.b() : j;
                for (int nc = 0; nc < rowLength / 2; nc++) {
                    for (int d = 0; d < 3; d++) {
                        m[d] = na * reciprocal[0][d] + nb * reciprocal[1][d] + nc * reciprocal[2][d];
                    }
                    visitor.visit(wave++, Math.abs(na), Math.abs(nb), nc, m);
                }
            }
        }
    }

    /** How many waves of the whole spectrum a stored one with this last index stands for. */
    int multiplicity(int nc) {
        return nc == 0 || 2 * nc == size.c() ? 1 : 2;
    }

    void forward(double[] mesh) {
        int n = size.c();
        for (int row = 0; row < mesh.length; row += rowLength) {
            transforms[2].realForward(mesh, row);
            // JTransforms packs the one number that does not fit into the place of Im[0].
            mesh[row + rowLength - 1] = 0;
            mesh[row + n] = n == 1 ? 0 : mesh[row + 1];
            mesh[row + 1] = 0;
        }
        transformLines(mesh, 1, true);
        transformLines(mesh, 0, true);
    }

    /** The sum over all waves, divided by the last size. */
    void inverse(double[] mesh) {
        transformLines(mesh, 0, false);
        transformLines(mesh, 1, false);
        for (int row = 0; row < mesh.length; row += rowLength) {
            mesh[row + 1] = mesh[row + size.c()];
            transforms[2].realInverse(mesh, row, true);
        }
    }

    private void transformLines(double[] mesh, int axis, boolean forward) {
        int n = size.along(axis);
        int stride = axis == 0 ? size.b() * rowLength : rowLength;
        double[] lines = new double[2 * n * BATCH];
        for (int slab = 0; slab < mesh.length; slab += n * stride) {
            for (int first = 0; first < stride; first += 2 * BATCH) {
                int count = Math.min(BATCH, (stride - first) / 2);
                for (int i = 0; i < n; i++) {
                    for (int line = 0, at = slab + first + i * stride; line < count; line++, at += 2) {
                        lines[2 * (line * n + i)] = mesh[at];
                        lines[2 * (line * n + i) + 1] = mesh[at + 1];
                    }
                }
                for (int line = 0; line < count; line++) {
                    if (forward) {
                        transforms[axis].complexForward(lines, 2 * line * n);
                    } else {
                        transforms[axis].complexInverse(lines, 2 * line * n, false);
                    }
                }
                for (int i = 0; i < n; i++) {
                    for (int line = 0, at = slab + first + i * stride; line < count; line++, at += 2) {
                        mesh[at] = lines[2 * (line * n + i)];
                        mesh[at + 1] = lines[2 * (line * n + i) + 1];
                    }
                }
            }
        }
    }

    interface WaveVisitor {
        /** Gets the wave's place in the half spectrum, the magnitudes of its three indices, and its vector in nm⁻¹. */
        void visit(int wave, int na, int nb, int nc, double[] m);
    }
}
