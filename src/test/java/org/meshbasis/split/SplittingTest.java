package org.meshbasis.split;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Neighbours;
import org.meshbasis.ewald.Pme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.library.Bases;
import org.meshbasis.optimize.Pair;
import org.meshbasis.system.Setup;
import org.meshbasis.testing.Samples;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Window;

/** A split with its mesh is an Ewald sum like any other. */
class SplittingTest {
    private static final Cell TRICLINIC = Cell.ofComponents(1.5, 0.1, 0, 0.4, 1.7, -0.2, -0.3, 0.5, 1.9);
    private static final Pair FINE = Bases.pair(9, 8, Scheme.AD).value();
    private static final Pair COARSE = Bases.pair(3.5, 4, Scheme.AD).value();

    static Stream<Splitting> splits() {
        return Stream.of(
                new Gaussian(3, 2),
                COARSE.split().withCutoff(0.8),
                FINE.split().withCutoff(0.8),
                LegendreSplit.prolate(0.8, 12));
    }

    private static double energy(Configuration system, Pair pair, double cutoff, MeshSize mesh) {
        Splitting split = pair.split().withCutoff(cutoff);
        double[] pairs = {0};
        Neighbours neighbours = new Neighbours(system, cutoff);
        IntStream.range(0, system.atoms())
                .forEach(atom -> neighbours.around(
                        atom,
                        (other, r, x, y, z) ->
                                pairs[0] += system.charge(atom) * system.charge(other) * split.energy(r) / 2));
        return Setup.of(pair, cutoff, mesh, Scheme.AD).compute(system).energy()
                + Configuration.COULOMB * (pairs[0] - system.chargeMoment(2) * split.selfEnergy());
    }

    private static double slope(DoubleUnaryOperator function, double at, double step) {
        return (function.applyAsDouble(at + step) - function.applyAsDouble(at - step)) / (2 * step);
    }

    @ParameterizedTest
    @MethodSource("splits")
    void itsPartsAreOneFunction(Splitting split) {
        for (double r : new double[] {0.1, 0.45, 0.79}) {
            assertThat(split.force(r)).isCloseTo(-slope(split::energy, r, 1e-6), within(1e-7));
        }
        assertThat(2 * split.selfEnergy()).isCloseTo(1e4 - split.energy(1e-4), within(1e-6));
        Quadrature radius = Quadrature.uniform(8, 40, 0, split.cutoff());
        assertThat(split.spread()).isCloseTo(radius.integrate(r -> 4 * r * r * split.energy(r)), within(1e-12));
        for (double m : new double[] {1e-3, 0.625, 1.7, 4, 9}) {
            // The transform of 1/r less that of the short-range part.
            double shortRange =
                    radius.integrate(r -> 2 * Math.PI * m * r * split.energy(r) * Math.sin(2 * Math.PI * m * r));
            assertThat(split.transform(m * m)).isCloseTo(1 - shortRange, within(1e-12));
            assertThat(split.transformSlope(m * m)).isCloseTo(slope(split::transform, m * m, 1e-6), within(1e-8));
        }
    }

    @Test
    void thePolynomialsAreTheShortRangePart() {
        LegendreSplit split = FINE.split().withCutoff(1);
        for (double r : new double[] {0.05, 0.5, 0.999}) {
            double w = 2 * r * r - 1;
            assertThat(1 / r - new PolynomialFunction(split.energyPolynomial()).value(w))
                    .isCloseTo(split.energy(r), within(1e-13));
            assertThat(1 / (r * r) - r * new PolynomialFunction(split.forcePolynomial()).value(w))
                    .isCloseTo(split.force(r), within(1e-12));
        }
        assertThat(split.force(1 - 1e-12)).isCloseTo(0, within(1e-12));
    }

    @Test
    void rockSaltHasItsMadelungConstant() {
        assertThat(energy(Samples.rockSalt(4, 0.5, 0), FINE, 0.9, MeshSize.cubic(20))
                        / (32 * Configuration.COULOMB / 0.5))
                .isCloseTo(-1.747564594633, within(1e-7));
    }

    /** Wigner's constant for a simple cubic lattice of charges in a neutralising background. */
    @ParameterizedTest
    @CsvSource({"0.45,20", "0.9,10", "0.3,30"})
    void aChargedCellsEnergyDoesNotDependOnTheCutoff(double cutoff, int mesh) {
        Configuration lone = new Configuration(Cell.box(1, 1, 1), new double[] {0.31, 0.22, 0.93}, new double[] {1});
        assertThat(energy(lone, FINE, cutoff, MeshSize.cubic(mesh)) / Configuration.COULOMB)
                .isCloseTo(-2.837297479 / 2, within(1e-6));
    }

    @Test
    void meshForcesAreTheEnergysGradient() {
        Configuration system = Samples.random(7, TRICLINIC, 7);
        Setup setup = Setup.of(COARSE, 0.7, new MeshSize(8, 9, 10), Scheme.AD);
        Reciprocal result = setup.compute(system);
        IntStream.range(0, 3 * system.atoms())
                .forEach(i -> assertThat(result.force(i / 3, i % 3))
                        .isCloseTo(
                                -slope(
                                        step -> setup.compute(Samples.moved(system, TRICLINIC, j -> j == i ? step : 0))
                                                .energy(),
                                        0,
                                        1e-6),
                                within(1e-6 * result.rmsForce())));
    }

    @ParameterizedTest
    @MethodSource("splits")
    void theVirialIsTheEnergysDerivativeByTheCell(Splitting split) {
        Configuration charged = Samples.random(7, TRICLINIC, 8);
        Function<Cell, Pme> pme =
                cell -> new Pme(cell, new MeshSize(8, 9, 10), split, COARSE.window(), Deconvolution.GENTLE);
        double[][] virial = pme.apply(TRICLINIC).virial(charged);
        IntStream.range(0, 9)
                .forEach(i -> assertThat(virial[i / 3][i % 3])
                        .isCloseTo(
                                -slope(
                                        strain -> {
                                            double[][] edges = TRICLINIC.edges();
                                            Arrays.stream(edges).forEach(edge -> edge[i / 3] += strain * edge[i % 3]);
                                            Configuration strained = Samples.moved(
                                                    charged,
                                                    Cell.of(edges),
                                                    j -> j % 3 == i / 3 ? strain * charged.position(j / 3, i % 3) : 0);
                                            return pme.apply(strained.cell())
                                                    .compute(strained, Scheme.AD)
                                                    .energy();
                                        },
                                        0,
                                        1e-6),
                                within(1e-5)));
    }

    /** Out to βr = 5.5, the Gaussian is a Legendre series like any other. */
    @Test
    void theGaussianThroughTheNewPathGivesTheOldNumbers() {
        double[] legendre = IntStream.range(0, 32)
                .mapToDouble(k -> (2 * k + 0.5)
                        * Quadrature.gauss(80, -1, 1)
                                .integrate(t ->
                                        5.5 / Math.sqrt(Math.PI) * Math.exp(-5.5 * 5.5 * t * t) * unit(k).density(t)))
                .toArray();
        Configuration charged = Samples.random(31, TRICLINIC, 3);
        Window spline = PolynomialWindow.bspline(5);
        Reciprocal old = new Pme(TRICLINIC, MeshSize.cubic(16), 3, spline).compute(charged, Scheme.IK);
        Reciprocal series = new Pme(
                        TRICLINIC,
                        MeshSize.cubic(16),
                        new LegendreSplit(5.5 / 3, legendre),
                        spline,
                        Deconvolution.PLAIN)
                .compute(charged, Scheme.IK);
        assertThat(series.rmsDifference(old) / old.rmsForce()).isLessThan(1e-10);
        assertThat(series.energy()).isCloseTo(old.energy(), withinPercentage(1e-9));
    }

    private static LegendreSplit unit(int term) {
        return new LegendreSplit(
                1,
                IntStream.rangeClosed(0, term)
                        .mapToDouble(k -> k == term ? 1 : 0)
                        .toArray());
    }
}
