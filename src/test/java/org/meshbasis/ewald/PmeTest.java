package org.meshbasis.ewald;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.TrueErrors;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Window;

class PmeTest {

    private static final Configuration WATER = Samples.water();
    private static final List<String[]> FORCES = Samples.csv("tip3p-1728-forces.csv.gz");
    private static final Cell TRICLINIC = Cell.ofComponents(1.5, 0.1, 0, 0.4, 1.7, -0.2, -0.3, 0.5, 1.9);

    private static double relativeDifference(Reciprocal ours, int firstColumn) {
        return TrueErrors.rms(IntStream.range(0, 3 * FORCES.size())
                        .mapToDouble(i ->
                                ours.force(i / 3, i % 3) - Double.parseDouble(FORCES.get(i / 3)[firstColumn + i % 3]))
                        .toArray())
                / ours.rmsForce();
    }

    @Test
    void theDirectSumMatchesLammps() {
        Reciprocal direct = DirectSum.compute(WATER, 3, () -> {});
        assertThat(relativeDifference(direct, 0)).isLessThan(1e-8);
        assertThat(direct.energy()).isCloseTo(377.0488, within(5e-5));
    }

    @Test
    void theMeshReferenceMatchesLammpsAndKnowsItsOwnError() {
        Configuration copies = Samples.replicated(WATER, 2, 1, 1);
        Reference reference =
                Reference.compute(copies, MeasuredStructureFactor.measure(copies), 3, 1e-5, mesh -> {}, () -> {});
        assertThat(reference.mesh()).isNotNull();
        assertThat(reference.predicted()).isLessThan(1e-7);
        assertThat(relativeDifference(reference.result(), 0)).isLessThan(1e-8);
    }

    @Test
    void matchesOpenMmUnderItsConventions() {
        Window spline = PolynomialWindow.bspline(5);
        double[] moduli = new double[17];
        for (int m = 0; m < 16; m++) {
            for (double x = 0.5; x < 2; x++) {
                moduli[m] += 2 * spline.value(x) * Math.cos(2 * Math.PI * m * x / 32);
            }
        }
        moduli[16] = moduli[15];
        Configuration shifted = Samples.moved(WATER, WATER.cell(), i -> 3.74 / 64);
        Reciprocal pme =
                new Pme(WATER.cell(), MeshSize.cubic(32), 3, spline, size -> moduli).compute(shifted, Scheme.AD);
        assertThat(relativeDifference(pme, 3)).isLessThan(1e-8);
        assertThat(pme.energy()).isCloseTo(377.3230, within(5e-5));
    }

    @Property(seed = "6", tries = 20)
    void convergesToTheDirectSumOnAnyMesh(
            @ForAll @IntRange(min = 13, max = 24) int a,
            @ForAll @IntRange(min = 14, max = 24) int b,
            @ForAll @IntRange(min = 16, max = 25) int c,
            @ForAll Scheme scheme) {
        Configuration charged = Samples.random(31, TRICLINIC, a);
        Reciprocal direct = DirectSum.compute(charged, 2, () -> {});
        Reciprocal pme =
                new Pme(TRICLINIC, new MeshSize(a, b, c), 2, PolynomialWindow.bspline(12)).compute(charged, scheme);
        assertThat(pme.rmsDifference(direct) / direct.rmsForce()).isLessThan(1e-8);
        assertThat(pme.energy()).isCloseTo(direct.energy(), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"8,9,10", "7,6,11", "2,3,2", "3,2,3"})
    void adForcesAreTheGradientOfTheEnergyInATriclinicCell(int a, int b, int c) {
        Configuration system = Samples.random(7, TRICLINIC, 7);
        Pme pme = new Pme(
                TRICLINIC,
                new MeshSize(a, b, c),
                3,
                Optimizer.solve(new Form.Hermite(5), Conditions.general(0.55, Scheme.AD)));
        Reciprocal result = pme.compute(system, Scheme.AD);
        for (int i = 0; i < 3 * system.atoms(); i++) {
            int moving = i;
            DoubleUnaryOperator energy =
                    step -> pme.compute(Samples.moved(system, TRICLINIC, j -> j == moving ? step : 0), Scheme.AD)
                            .energy();
            assertThat(result.force(i / 3, i % 3))
                    .isCloseTo(
                            (energy.applyAsDouble(-1e-6) - energy.applyAsDouble(1e-6)) / 2e-6,
                            within(1e-7 * result.rmsForce()));
        }
    }

    /** Wigner's constant for a simple cubic lattice of charges in a neutralising background. */
    @Test
    void aNetChargeGetsItsBackground() {
        Configuration lone = new Configuration(Cell.box(1, 1, 1), new double[] {0.3, 0.2, 0.9}, new double[] {1});
        double energy = DirectSum.compute(lone, 6, () -> {}).energy() / Configuration.COULOMB - 6 / Math.sqrt(Math.PI);
        assertThat(energy).isCloseTo(-2.837297479 / 2, within(1e-9));
    }
}
