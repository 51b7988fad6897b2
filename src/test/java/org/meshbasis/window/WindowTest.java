package org.meshbasis.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WindowTest {

    @Test
    void theCubicBsplineHasItsTextbookValues() {
        Window spline = PolynomialWindow.bspline(4);
        assertThat(Stream.of(0.0, 0.5, 1.0, -1.5, 2.0)
                        .mapToDouble(spline::value)
                        .toArray())
                .containsExactly(new double[] {2.0 / 3, 23.0 / 48, 1.0 / 6, 1.0 / 48, 0}, within(2e-16));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 7, 12})
    void aBsplineTransformsToAPowerOfSinc(int order) {
        Spectrum spectrum = new Spectrum(PolynomialWindow.bspline(order));
        DoubleUnaryOperator exact = nu -> Math.pow(Math.sin(Math.PI * nu) / (Math.PI * nu), order);
        for (double mu : new double[] {0.01, 0.3, 0.5}) {
            for (int l = -3; l <= 3; l++) {
                assertThat(spectrum.valueAliases(mu).amplitude(l))
                        .isCloseTo(exact.applyAsDouble(mu + l), within(4e-15));
                assertThat(spectrum.slopeAliases(mu).amplitude(l))
                        .isCloseTo((mu + l) * exact.applyAsDouble(mu + l), within(1e-14));
            }
            double power = IntStream.rangeClosed(-500, 500)
                    .filter(l -> l != 0)
                    .mapToDouble(l -> Math.pow(exact.applyAsDouble(mu + l), 2))
                    .sum();
            assertThat(Math.sqrt(spectrum.valueAliases(mu).power())).isCloseTo(Math.sqrt(power), within(2e-15));
        }
    }

    @Property(seed = "1", tries = 200)
    void aHermiteSplineReproducesACubicBspline(@ForAll @DoubleRange(min = -2.5, max = 2.5) @Scale(9) double x) {
        Window spline = PolynomialWindow.bspline(4);
        Window hermite = new HermiteWindow(IntStream.rangeClosed(0, 80)
                .mapToObj(i -> new double[] {spline.value(i / 40.0), spline.slope(i / 40.0)})
                .toArray(double[][]::new));
        assertThat(hermite.value(x)).isCloseTo(spline.value(x), within(1e-15));
        assertThat(hermite.slope(x)).isCloseTo(spline.slope(x), within(1e-13));
    }

    @Property(seed = "2", tries = 100)
    void stencilsHoldTheValuesAndTheirDerivatives(
            @ForAll @IntRange(min = 4, max = 12) int order, @ForAll @IntRange(min = -5000, max = 5000) int place) {
        double u = place * 0.0137 + 0.00123;
        for (Window window :
                List.of(PolynomialWindow.bspline(order), new KaiserBessel(order, 1.4), new Prolate(order, 1.4))) {
            double[] weights = new double[order];
            double[] slopes = new double[order];
            int first = window.stencil(u, weights, slopes);
            assertThat(List.of(window.value(u - first + 1), window.value(u - first - order)))
                    .containsOnly(0.0);
            for (int k = 0; k < order; k++) {
                double x = u - first - k;
                assertThat(weights[k]).isCloseTo(window.value(x), within(1e-13 * window.value(0)));
                assertThat(slopes[k])
                        .isCloseTo(
                                (window.value(x + 1e-6) - window.value(x - 1e-6)) / 2e-6,
                                within(1e-7 * window.value(0)));
            }
        }
    }

    /** The transform is I₀(πC√(H² − 4μ²)), but for the tails that are cut off beyond C. */
    @Test
    void kaiserBesselTransformsToABesselFunction() {
        Spectrum spectrum = new Spectrum(new KaiserBessel(6, 1.5));
        for (double mu : new double[] {0, 0.2, 0.5}) {
            double argument = Math.PI * 3 * Math.sqrt(1.5 * 1.5 - 4 * mu * mu);
            double i0 = Quadrature.gauss(60, 0, Math.PI).integrate(angle -> Math.cosh(argument * Math.cos(angle)))
                    / Math.PI;
            assertThat(spectrum.transform(mu)).isCloseTo(i0, withinPercentage(0.03));
        }
    }

    @ParameterizedTest
    @CsvSource({"3,1.2", "6,1.6", "12,2.2"})
    void aProlateFunctionIsItsOwnTransform(int order, double shape) {
        Prolate window = new Prolate(order, shape);
        Spectrum spectrum = new Spectrum(window);
        for (double u : new double[] {0.1, 0.5, 0.9}) {
            assertThat(spectrum.transform(u * shape / 2) / spectrum.transform(0))
                    .isCloseTo(window.value(u * order / 2) / window.value(0), within(1e-11));
        }
    }
}
