package org.meshbasis.ewald;

import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.window.Window;

/** Moves charges onto a mesh, and fields back to the charges, through a window. */
final class Stencils {

    private final Configuration system;
    private final Window window;
    private final MeshSize size;
    private final int order;
    private final int[] strides;
    private final double[] fractions;
    private final int[] atomsInMeshOrder;
    private final double[][] weights;
    private final double[][] slopes;
    private final int[][] offsets;

    Stencils(Configuration system, Window window, MeshSize size, int rowLength) {
        this.system = system;
        this.window = window;
        this.size = size;
        order = window.order();
        strides = new int[] {size.b() * rowLength, rowLength, 1};
        fractions = system.fractions();
        atomsInMeshOrder = new Bins(fractions, new MeshSize(size.a(), size.b(), 1)).atoms();
        weights = new double[3][order];
        slopes = new double[3][order];
        offsets = new int[3][order];
    }

    void spread(double[] mesh) {
        double[] weightsC = weights[2];
        int[] offsetsC = offsets[2];
        for (int atom : atomsInMeshOrder) {
            place(atom, false);
            for (int i = 0; i < order; i++) {
                double share = system.charge(atom) * weights[0][i];
                for (int j = 0; j < order; j++) {
                    double weight = share * weights[1][j];
                    int row = offsets[0][i] + offsets[1][j];
                    for (int k = 0; k < weightsC.length; k++) {
                        mesh[row + offsetsC[k]] += weight * weightsC[k];
                    }
                }
            }
        }
    }

    /** q·E for each atom, from the three components of the field. */
    double[] gatherField(double[] ex, double[] ey, double[] ez) {
        double[] forces = new double[fractions.length];
        double[] weightsC = weights[2];
        int[] offsetsC = offsets[2];
        for (int atom : atomsInMeshOrder) {
            place(atom, false);
            double x = 0;
            double y = 0;
            double z = 0;
            for (int i = 0; i < order; i++) {
                for (int j = 0; j < order; j++) {
                    double share = weights[0][i] * weights[1][j];
                    int row = offsets[0][i] + offsets[1][j];
                    for (int k = 0; k < weightsC.length; k++) {
                        double weight = share * weightsC[k];
                        int at = row + offsetsC[k];
                        x += weight * ex[at];
                        y += weight * ey[at];
                        z += weight * ez[at];
                    }
                }
            }
            forces[3 * atom] = system.charge(atom) * x;
            forces[3 * atom + 1] = system.charge(atom) * y;
            forces[3 * atom + 2] = system.charge(atom) * z;
        }
        return forces;
    }

    /** −q·∇ of the interpolated potential, for each atom. */
    double[] gatherGradient(double[] potential) {
        double[] forces = new double[fractions.length];
        double[][] reciprocal = system.cell().reciprocal();
        double[] weightsC = weights[2];
        double[] slopesC = slopes[2];
        int[] offsetsC = offsets[2];
        for (int atom : atomsInMeshOrder) {
            place(atom, true);
            double a = 0;
            double b = 0;
            double c = 0;
            for (int i = 0; i < order; i++) {
                for (int j = 0; j < order; j++) {
                    int row = offsets[0][i] + offsets[1][j];
                    double value = 0;
                    double slope = 0;
                    for (int k = 0; k < weightsC.length; k++) {
                        value += weightsC[k] * potential[row + offsetsC[k]];
                        slope += slopesC[k] * potential[row + offsetsC[k]];
                    }
                    a += slopes[0][i] * weights[1][j] * value;
                    b += weights[0][i] * slopes[1][j] * value;
                    c += weights[0][i] * weights[1][j] * slope;
                }
            }
            for (int d = 0; d < 3; d++) {
                forces[3 * atom + d] = -system.charge(atom)
                        * (a * size.a() * reciprocal[0][d]
                                + b * size.b() * reciprocal[1][d]
                                + c * size.c() * reciprocal[2][d]);
            }
        }
        return forces;
    }

    private void place(int atom, boolean withSlopes) {
        for (int axis = 0; axis < 3; axis++) {
            int points = size.along(axis);
            int first = window.stencil(
                    fractions[3 * atom + axis] * points, weights[axis], withSlopes ? slopes[axis] : null);
            int point = first >= 0 && first < points ? first : Math.floorMod(first, points);
            for (int k = 0; k < order; k++) {
                offsets[axis][k] = point * strides[axis];
                point = point + 1 == points ? 0 : point + 1;
            }
        }
    }
}
