package org.meshbasis.tuning;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.optimize.Minimiser;

/**
 * How LAMMPS's {@code pppm} chooses its mesh and β with ik: from Kolafa and Perram's real-space estimate and
 * Deserno and Holm's for the mesh (J. Chem. Phys. 109, 7694, 1998, equation 38).
 */
final class PppmRules {
    /** Deserno and Holm's table II, from order 3 on. */
    private static final double[][] SERIES = {
        {1.0 / 588, 7.0 / 1440, 21.0 / 3872},
        {1.0 / 4320, 3.0 / 1936, 7601.0 / 2271360, 143.0 / 28800},
        {1.0 / 23232, 7601.0 / 13628160, 143.0 / 69120, 517231.0 / 106536960, 106640677.0 / 11737571328L},
        {
            691.0 / 68140800,
            13.0 / 57600,
            47021.0 / 35512320,
            9694607.0 / 2095994880,
            733191589.0 / 59609088000L,
            326190917.0 / 11700633600L
        },
        {
            1.0 / 345600,
            3617.0 / 35512320,
            745739.0 / 838397952,
            56399353.0 / 12773376000L,
            25091609.0 / 1560084480,
            1755948832039.0 / 36229939200000L,
            4887769399.0 / 37838389248L
        }
    };

    private static final int MAX_SIZE = 1 << 14;

    private final int order;
    private final PolynomialFunction series;
    private final double[][] edges;
    private final double cutoff;
    private final double accuracy;

    /** k_e Σq²/√N. */
    private final double strength;

    private final double realScale;

    PppmRules(Composition system, double cutoff, double tolerance, int order) {
        this.order = order;
        series = new PolynomialFunction(SERIES[order - 3]);
        this.cutoff = cutoff;
        edges = upright(system.cell());
        accuracy = tolerance * AccuracyUnit.LAMMPS_FORCE;
        strength = Configuration.COULOMB * system.sumSquared() / Math.sqrt((double) system.atoms());
        realScale = 2 * strength / Math.sqrt(cutoff * system.cell().volume());
    }

    /** The edges with a along x and b in the xy plane, as LAMMPS holds them. */
    private static double[][] upright(Cell cell) {
        RealMatrix edges = MatrixUtils.createRealMatrix(cell.edges());
        return new CholeskyDecomposition(edges.multiply(edges.transpose()), 1e-9, 0)
                .getL()
                .getData();
    }

    /** @param given the β of the input, if it has one */
    MeshSize mesh(@Nullable Double given) {
        // Where even β = 0 would do, LAMMPS falls back on a rule of thumb, here in its real units.
        double beta = given != null
                ? given
                : (accuracy < realScale
                                ? Math.sqrt(Math.log(realScale / accuracy))
                                : 1.35 - 0.15 * Math.log(accuracy / 41.84))
                        / cutoff;
        double[] density = new double[3];
        int[] sizes = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            sizes[axis] = size(beta, edges[axis][axis]);
            density[axis] = sizes[axis] / edges[axis][axis];
        }
        if (Math.abs(edges[1][0]) + Math.abs(edges[2][0]) + Math.abs(edges[2][1]) > 1e-9) {
            Arrays.setAll(
                    sizes,
                    axis -> 1
                            + (int) (Math.abs(edges[axis][0]) * density[0]
                                    + Math.abs(edges[axis][1]) * density[1]
                                    + edges[axis][2] * density[2]));
        }
        return new MeshSize(
                MeshSize.friendly(Math.max(2, sizes[0])),
                MeshSize.friendly(Math.max(2, sizes[1])),
                MeshSize.friendly(Math.max(2, sizes[2])));
    }

    /** Unless βh = 1 will do, one more than the first size above that which reaches the accuracy. */
    private int size(double beta, double length) {
        int coarsest = (int) Math.min(MAX_SIZE, length * beta) + 1;
        return meshError(beta, 1 / beta, length) <= accuracy
                ? coarsest
                : 1
                        + IntStream.range(coarsest + 1, MAX_SIZE)
                                .filter(size -> meshError(beta, length / size, length) <= accuracy)
                                .findFirst()
                                .orElse(MAX_SIZE);
    }

    /** The β at which the two estimates are equal. */
    double beta(MeshSize mesh) {
        double[] density = new LUDecomposition(MatrixUtils.createRealMatrix(edges))
                .getSolver()
                .solve(MatrixUtils.createRealVector(new double[] {mesh.a(), mesh.b(), mesh.c()}))
                .toArray();
        DoubleUnaryOperator imbalance = beta -> {
            double squared = IntStream.range(0, 3)
                    .mapToDouble(axis -> Math.pow(meshError(beta, 1 / Math.abs(density[axis]), edges[axis][axis]), 2))
                    .sum();
            return Math.abs(Math.log(realScale / Math.sqrt(squared / 3)) - beta * beta * cutoff * cutoff);
        };
        return Minimiser.argMin(imbalance, 0.1 / cutoff, 8 / cutoff, 1e-8);
    }

    private double meshError(double beta, double spacing, double length) {
        double betaH = beta * spacing;
        return strength
                * Math.pow(betaH, order)
                * Math.sqrt(beta * length * Math.sqrt(2 * Math.PI) * series.value(betaH * betaH))
                / (length * length);
    }
}
