package org.meshbasis.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.PairSolution;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.charge.Mixture;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.estimate.Correlation;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.estimate.TotalEstimate;
import org.meshbasis.model.Models;
import org.meshbasis.split.LegendreSplit;
import org.meshbasis.testing.ReferencePair;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.TrueErrors;
import org.meshbasis.window.Prolate;

@Tag("slow")
class PairOptimizerTest {
    static Stream<ReferencePair> generalRows() {
        return ReferencePair.all().stream()
                .filter(row -> row.spec().fit() == null
                        && (row.spec().cells() + row.spec().family().order()) % 2 == 0);
    }

    @ParameterizedTest
    @MethodSource("generalRows")
    void reachesTheIndependentOptimumAndAgreesOnItsRivals(ReferencePair row) {
        PairSolution solved = row.spec().solve(() -> {});
        assertThat(solved.converged()).isTrue();
        assertThat(solved.total()).isCloseTo(row.optimal(), withinPercentage(2));
        assertThat(solved.gaussian()).isCloseTo(row.gaussian(), withinPercentage(2));
        assertThat(solved.bspline()).isCloseTo(row.bspline(), withinPercentage(2));
    }

    static Stream<ReferencePair> fittedRows() {
        return ReferencePair.all().stream().filter(row -> row.spec().fit() != null);
    }

    /** The table's optima are upper bounds, and its integrals are good to about 3% at the longest cutoff. */
    @ParameterizedTest
    @MethodSource("fittedRows")
    void aFittedPairReachesTheIndependentOptimumUnderItsEstimate(ReferencePair row) {
        PairOptimizer.Optimum alike = row.solvedAsInTheTable();
        assertThat(alike.converged()).isTrue();
        assertThat(row.errorOf(alike.pair()) / row.optimal()).isBetween(0.96, 1.02);

        // The pair that is served is optimised for the true S, and must be no worse by it.
        PairSolution served = row.spec().solve(() -> {});
        TotalEstimate truly = new TotalEstimate(
                alike.pair().window(),
                row.spec().family().scheme(),
                Correlation.of(row.perCell(), 1),
                TotalEstimate.FINE);
        assertThat(served.converged()).isTrue();
        assertThat(served.total()).isLessThan(1.005 * truly.of(alike.pair().split()));
    }

    /** The table takes S = 1 beyond the nearest aliases, which is off by up to 15% at order 3. Molecules at random decide. */
    @ParameterizedTest
    @CsvSource({"3,3", "3,8", "5,4"})
    void aFittedPairsErrorIsThatOfItsMolecules(int order, int cells) {
        Family family = new Family(new Form.Polynomial(order, order - 1, Continuity.VALUE), Scheme.IK);
        PairSolution solved = PairSpec.of(
                        family, cells, new PairSpec.Fit(Models.of(WaterModel.TIP3P.mixture()), 1), true)
                .solve(() -> {});
        Configuration gas = scatteredWater(6000, 7);
        double scale = Configuration.COULOMB
                * gas.chargeMoment(2)
                / Math.sqrt(gas.atoms() * gas.cell().volume());
        assertThat(TrueErrors.total(
                                gas,
                                solved.pair().split().withCutoff(1),
                                MeshSize.cubic(7 * cells),
                                solved.pair().window(),
                                Scheme.IK)
                        / scale)
                .isCloseTo(solved.total(), withinPercentage(3));
    }

    private static Configuration scatteredWater(int molecules, double edge) {
        Random random = new Random(5);
        List<Mixture.Site> sites = WaterModel.TIP3P.sites();
        DoubleStream.Builder positions = DoubleStream.builder();
        for (int i = 0; i < molecules; i++) {
            Rotation turn = new Rotation(
                    random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), true);
            Vector3D place = new Vector3D(random.doubles(3, 0, edge).toArray());
            sites.forEach(site -> Arrays.stream(place.add(turn.applyTo(new Vector3D(
                                    site.position().stream().mapToDouble(x -> x).toArray())))
                            .toArray())
                    .forEach(positions));
        }
        return new Configuration(
                Cell.box(edge, edge, edge),
                positions.build().toArray(),
                IntStream.range(0, 3 * molecules)
                        .mapToDouble(atom -> sites.get(atom % 3).charge())
                        .toArray());
    }

    @Test
    void theProlatePairLiesBetweenTheGaussianAndTheOptimumAndHasTheErrorThatIsClaimed() {
        Form.Polynomial form = new Form.Polynomial(5, 5, Continuity.VALUE);
        PairSolution solved =
                PairSpec.of(new Family(form, Scheme.IK), 5, null, true).solve(() -> {});
        PairRivals.ProlatePair prolate = new PairRivals(form, Scheme.IK, Correlation.NONE, 5).prolate();
        assertThat(prolate.total()).isBetween(1.5 * solved.total(), solved.gaussian() / 1.5);
        Configuration ions = Samples.random(4000, Cell.box(10, 10, 10), 4);
        assertThat(TrueErrors.total(
                                ions,
                                LegendreSplit.prolate(1, prolate.bandwidth()),
                                MeshSize.cubic(50),
                                new Prolate(5, prolate.shape()),
                                Scheme.IK)
                        / (Configuration.COULOMB * Math.sqrt(4)))
                .isCloseTo(prolate.total(), withinPercentage(6));
    }
}
