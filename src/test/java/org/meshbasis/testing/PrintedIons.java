package org.meshbasis.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Erf;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;

/** Checks an example that prints a line for each ion, with its place, charge and force, in a cube of 2 nm. */
public final class PrintedIons {
    private PrintedIons() {}

    public static List<double[]> rows(String output, String word) {
        return output.lines()
                .filter(line -> line.startsWith(word + " "))
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    public static void assertForcesAndEnergy(String output, int count, Map<List<Integer>, Double> scales) {
        List<double[]> ions = rows(output, "ion");
        RealMatrix unstrained = MatrixUtils.createRealIdentityMatrix(3);
        assertThat(ions).hasSize(count);
        assertThat(rows(output, "energy").get(0)[0]).isCloseTo(ewald(ions, scales, unstrained), within(0.05));
        IntStream.range(0, 3 * count)
                .forEach(i -> assertThat(ions.get(i / 3)[4 + i % 3])
                        .isCloseTo(
                                -slope(step -> {
                                    List<double[]> moved = rows(output, "ion");
                                    moved.get(i / 3)[i % 3] += step;
                                    return ewald(moved, scales, unstrained);
                                }),
                                within(0.1)));
    }

    public static double slope(DoubleUnaryOperator energy) {
        return (energy.applyAsDouble(1e-5) - energy.applyAsDouble(-1e-5)) / 2e-5;
    }

    public static double[] apart(double[] ion, double[] other) {
        return IntStream.range(0, 3)
                .mapToDouble(d -> Math.IEEEremainder(ion[d] - other[d], 2))
                .toArray();
    }

    /** The direct Ewald sum in the strained cube of 2 nm. At this β the nearest image is the only one that counts. */
    public static double ewald(List<double[]> ions, Map<List<Integer>, Double> scales, RealMatrix strain) {
        double beta = 4;
        Configuration system = new Configuration(
                Cell.of(strain.transpose().scalarMultiply(2).getData()),
                ions.stream()
                        .flatMapToDouble(ion -> Arrays.stream(strain.operate(Arrays.copyOf(ion, 3))))
                        .toArray(),
                ions.stream().mapToDouble(ion -> ion[3]).toArray());
        double energy = -beta / Math.sqrt(Math.PI) * system.chargeMoment(2);
        for (int j = 0; j < ions.size(); j++) {
            for (int i = 0; i < j; i++) {
                double r = new Vector3D(strain.operate(apart(ions.get(i), ions.get(j)))).getNorm();
                energy += ions.get(i)[3]
                        * ions.get(j)[3]
                        * (Erf.erfc(beta * r) - 1 + scales.getOrDefault(List.of(i, j), 1.0))
                        / r;
            }
        }
        return TrueErrors.reference(system, beta).energy() + Configuration.COULOMB * energy;
    }
}
