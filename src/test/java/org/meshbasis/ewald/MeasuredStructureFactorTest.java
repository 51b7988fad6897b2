package org.meshbasis.ewald;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Correlation;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.TrueErrors;
import org.meshbasis.window.Basis;

class MeasuredStructureFactorTest {

    private static final Configuration WATER = Samples.water();
    private static final Composition MEASURED = MeasuredStructureFactor.measure(WATER);

    @Test
    void isOneForRandomCharges() {
        Composition random = MeasuredStructureFactor.measure(
                Samples.random(4000, Cell.fromLengthsAndAngles(new double[] {4, 4, 4, 80, 70, 100}), 8));
        for (double m : new double[] {2, 3.5, 5, 20, 100}) {
            assertThat(random.structureFactor().at(m)).isCloseTo(1, within(0.15));
        }
        assertThat(random.crowding()).isLessThan(1.02);
    }

    @Test
    void waterIsScreenedAtLongWavesAndMolecularAtShortOnes() {
        StructureFactor bonded = WaterModel.TIP3P.mixture().structureFactor();
        assertThat(MEASURED.structureFactor().at(0.6) / bonded.at(0.6)).isBetween(0.03, 0.15);
        assertThat(MEASURED.structureFactor().at(18)).isCloseTo(bonded.at(18), within(0.02));
        assertThat(MeasuredStructureFactor.crystallinity(MEASURED)).isZero();
    }

    private static double error(
            Configuration system, Reciprocal exact, MeshSize mesh, int order, @Nullable StructureFactor model) {
        double h = mesh.rmsSpacing(system.cell());
        Basis basis = Optimizer.solve(
                new Form.Hermite(order),
                new Conditions(3 * h, Scheme.AD, model == null ? Correlation.NONE : Correlation.of(model, h)));
        return new Pme(system.cell(), mesh, 3, basis).compute(system, Scheme.AD).rmsDifference(exact);
    }

    @Test
    void aTailoredBasisBeatsTheTip3pOneOnAnotherSnapshot() {
        Configuration other = Samples.bigWater();
        Reciprocal exact = TrueErrors.reference(other, 3);
        double general = error(other, exact, MeshSize.cubic(64), 4, null);
        double tip3p = error(
                other, exact, MeshSize.cubic(64), 4, WaterModel.TIP3P.mixture().structureFactor());
        assertThat(tip3p / general).isLessThan(0.75);
        assertThat(error(other, exact, MeshSize.cubic(64), 4, MeasuredStructureFactor.forFitting(MEASURED)))
                .isLessThan(tip3p);
    }

    static Stream<Configuration> awkwardSystems() {
        return Stream.concat(
                Stream.of(2, 8).map(n -> Samples.rockSalt(n, 0.282, 0.0035)),
                Stream.of(2, 8, 40, 200).map(atoms -> Samples.random(atoms, Cell.box(1, 1.1, 1.2), atoms)));
    }

    @ParameterizedTest
    @MethodSource("awkwardSystems")
    void aTinyOrCrystallineSystemGetsNoWorseABasis(Configuration system) {
        Reciprocal exact = TrueErrors.reference(system, 3);
        MeshSize mesh = MeshSize.finerThan(0.12, system.cell());
        assertThat(error(
                        system,
                        exact,
                        mesh,
                        4,
                        MeasuredStructureFactor.forFitting(MeasuredStructureFactor.measure(system))))
                .isLessThan(1.1 * error(system, exact, mesh, 4, null));
    }
}
