package org.meshbasis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.testing.ReferenceOptimum;
import org.meshbasis.window.KaiserBessel;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Spectrum;

class EstimatorTest {

    @Test
    void agreesWithEveryReferenceBsplineAndTruncationError() {
        assertThat(ReferenceOptimum.all())
                .hasSizeGreaterThan(300)
                .allSatisfy(row -> assertThat(row.estimateDifference()).isLessThan(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"3,AD,0.2", "4,IK,0.05", "7,AD,0.5", "12,IK,1"})
    void theVarianceOfTheStencilGivesTheBsplinesClosedForm(int order, Scheme scheme, double betaH) {
        Estimator estimator = new Estimator(Conditions.general(betaH, scheme));
        assertThat(estimator.aliasing(new Spectrum(PolynomialWindow.bspline(order))))
                .isCloseTo(estimator.bsplineAliasing(order), withinPercentage(1e-3));
    }

    /** The defining integral, by the midpoint rule over one octant of the band. */
    @ParameterizedTest
    @EnumSource(Scheme.class)
    void agreesWithTheThreeDimensionalSumForAModel(Scheme scheme) {
        double b = 0.4;
        double h = 0.12;
        int points = 24;
        StructureFactor s = WaterModel.TIP5P.mixture().structureFactor();
        double sum = 0;
        for (int i = 0; i < points * points * points; i++) {
            double mu = (i % points + 0.5) / (2 * points);
            int second = i / points % points;
            int third = i / points / points;
            double across = Math.hypot(second + 0.5, third + 0.5) / (2 * points);
            double length = Math.hypot(mu, across);
            for (int l = -4; l <= 4; l++) {
                double alias = Math.hypot(mu + l, across);
                double weight =
                        s.at(length / h) * (scheme == Scheme.AD ? Math.pow(alias / length, 2) : 1) + s.at(alias / h);
                sum += l == 0
                        ? 0
                        : Math.pow(
                                        Math.exp(-Math.pow(Math.PI * length / b, 2))
                                                * b
                                                / length
                                                * Math.pow(mu / (mu + l), 5),
                                        2)
                                * weight;
            }
        }
        double expected = Math.sqrt(12 / (b * b * b) * sum / Math.pow(points, 3));
        Estimator estimator = new Estimator(new Conditions(b, scheme, Correlation.of(s, h)));
        assertThat(estimator.aliasing(new Spectrum(PolynomialWindow.bspline(5))))
                .isCloseTo(expected, withinPercentage(0.05));
    }

    @Test
    void divergesForAdUnlessTheWindowSumsToAConstant() {
        assertThat(new Estimator(Conditions.general(0.3, Scheme.AD)).aliasing(new Spectrum(new KaiserBessel(6, 1.6))))
                .isInfinite();
    }

    /** The gains are those of the NumPy implementation. */
    @ParameterizedTest
    @CsvSource({"0.234,39", "0.351,7.7", "0.468,2.3", "0.1755,189"})
    void rivalsAreAtTheirBestShape(double betaH, double gain) {
        Conditions conditions = Conditions.general(betaH, Scheme.IK);
        Estimator estimator = new Estimator(conditions);
        ToDoubleFunction<Rival> error =
                rival -> estimator.aliasing(new Spectrum(rival.window(6, rival.bestShape(6, estimator))));
        double optimal = estimator.aliasing(new Spectrum(Optimizer.solve(new Form.Hermite(6), conditions)));
        assertThat(error.applyAsDouble(Rival.KAISER_BESSEL) / optimal).isCloseTo(gain, withinPercentage(4));
        assertThat(error.applyAsDouble(Rival.PROLATE))
                .isCloseTo(error.applyAsDouble(Rival.KAISER_BESSEL), withinPercentage(20));
    }
}
