package org.meshbasis.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.DirectSum;
import org.meshbasis.ewald.Pme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.testing.ReferenceOptimum;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Stencils;
import org.meshbasis.window.Basis;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Spectrum;
import org.meshbasis.window.Window;

class OptimizerTest {

    /** Every eleventh row, and those where a B-spline start falls into a false minimum. */
    static Stream<ReferenceOptimum> sample() {
        List<ReferenceOptimum> all = ReferenceOptimum.all();
        return Stream.concat(
                IntStream.range(0, all.size()).filter(i -> i % 11 == 0).mapToObj(all::get),
                all.stream()
                        .filter(row -> row.conditions().scheme() == Scheme.IK
                                && Set.of("8 0.35", "8 0.82", "6 0.47")
                                        .contains(row.form().order() + " "
                                                + row.conditions().betaH())));
    }

    @ParameterizedTest
    @MethodSource("sample")
    void reachesTheReferenceOptimum(ReferenceOptimum row) {
        assertThat(row.ratio()).isBetween(0.75, 1.02);
    }

    @Property(seed = "3", tries = 60)
    void aPolynomialOptimumKeepsItsPromises(
            @ForAll @IntRange(min = 3, max = 12) int order,
            @ForAll @IntRange(min = -1, max = 3) int extraDegree,
            @ForAll Continuity continuity,
            @ForAll Scheme wanted,
            @ForAll @IntRange(min = 50, max = 1000) int thousandths) {
        Scheme scheme = continuity == Continuity.NONE ? Scheme.IK : wanted;
        Conditions conditions = Conditions.general(thousandths / 1000.0, scheme);
        Basis basis = Optimizer.solve(new Form.Polynomial(order, order + extraDegree, continuity), conditions);
        Spectrum spectrum = new Spectrum(basis);
        Estimator estimator = new Estimator(conditions);
        assertThat(spectrum.transform(0)).isCloseTo(1, within(1e-13));
        assertThat(spectrum.isPositiveOnBand()).isTrue();
        assertThat(estimator.aliasing(spectrum))
                .isLessThan(1.00001 * estimator.bsplineAliasing(order) + Estimator.ROUND_OFF);
        assertThat(scheme == Scheme.IK || Stencils.sumSpread(basis) < 1e-12).isTrue();
        for (int cell = 0; cell <= order && continuity != Continuity.NONE; cell++) {
            double edge = cell - order / 2.0;
            assertThat(basis.value(edge - 1e-12)).isCloseTo(basis.value(edge + 1e-12), within(1e-10));
            assertThat(continuity == Continuity.VALUE
                            || Math.abs(basis.slope(edge - 1e-12) - basis.slope(edge + 1e-12)) < 1e-9)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6, 9})
    void aHermiteOptimumForAdSumsToAConstant(int order) {
        Basis basis = Optimizer.solve(new Form.Hermite(order), Conditions.general(0.37, Scheme.AD));
        double[][] rows = basis.rows();
        assertThat(rows).hasDimensions(20 * order + 1, 2);
        assertThat(List.of(rows[0], rows[20 * order])).containsExactly(new double[] {1, 0}, new double[] {0, 0});
        assertThat(Stencils.sumSpread(basis)).isLessThan(1e-12);
    }

    /** Optimised for aliasing alone, these windows give force errors from 1e3 to 1e38. */
    @ParameterizedTest
    @CsvSource({"12,AD,12", "12,IK,12", "9,AD,14", "10,IK,20", "8,AD,12", "12,AD,24"})
    void aWideWindowOnACoarseMeshSurvivesRoundOff(int order, Scheme scheme, int size) {
        Configuration system = Samples.random(500, Cell.box(3.74, 3.74, 3.74), 4);
        Reciprocal exact = DirectSum.compute(system, 3, () -> {});
        ToDoubleFunction<Window> error = window -> new Pme(system.cell(), MeshSize.cubic(size), 3, window)
                .compute(system, scheme)
                .rmsDifference(exact);
        Basis optimal = Optimizer.solve(
                new Form.Polynomial(order, order, Continuity.VALUE), Conditions.general(3 * 3.74 / size, scheme));
        assertThat(error.applyAsDouble(optimal))
                .isLessThan(1.05 * error.applyAsDouble(PolynomialWindow.bspline(order)));
    }

    @Test
    void stopsWhenItsCheckpointThrows() {
        Optimizer optimizer = new Optimizer(() -> {
            throw new CancellationException();
        });
        assertThatThrownBy(() -> optimizer.optimise(new Form.Hermite(12), Conditions.general(0.9, Scheme.IK)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void theStreamingQrSolvesLikeCommonsMath() {
        Random random = new Random(5);
        double[][] rows = IntStream.range(0, 45)
                .mapToObj(i -> random.doubles(17).toArray())
                .toArray(double[][]::new);
        RealMatrix matrix = new Array2DRowRealMatrix(rows);
        double[] target = random.doubles(45).toArray();
        StreamingQr factor = new StreamingQr(17);
        for (int from = 0; from < 45; from += 9) {
            factor.absorb(Arrays.copyOfRange(rows, from, from + 9), 9);
        }
        assertThat(factor.solveNormal(matrix.preMultiply(target)))
                .containsExactly(
                        new QRDecomposition(matrix)
                                .getSolver()
                                .solve(new ArrayRealVector(target))
                                .toArray(),
                        within(1e-12));
    }
}
