package org.meshbasis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.ewald.MeasuredStructureFactor;
import org.meshbasis.ewald.Pme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.split.Gaussian;
import org.meshbasis.system.Setup;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.TrueErrors;
import org.meshbasis.window.Basis;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Spectrum;

/** Predictions against the errors that PME really makes. */
@Tag("slow")
class PredictionTest {

    private static final Configuration WATER = Samples.water();
    private static final Composition MEASURED = MeasuredStructureFactor.measure(WATER);
    private static final Reciprocal EXACT = TrueErrors.reference(WATER, 3);

    private static double ratio(
            Configuration system, Composition composition, Reciprocal exact, MeshSize mesh, int order, Scheme scheme) {
        Basis window = Optimizer.solve(
                new Form.Polynomial(order, order, Continuity.VALUE),
                Conditions.general(3 * mesh.rmsSpacing(system.cell()), scheme));
        double measured =
                new Pme(system.cell(), mesh, 3, window).compute(system, scheme).rmsDifference(exact);
        return new Prediction(composition, 3, mesh, scheme).of(new Spectrum(window)) / measured;
    }

    @ParameterizedTest
    @CsvSource({"32,32,32,4", "25,25,25,6", "27,36,45,5", "20,20,20,8", "15,15,15,7", "14,14,14,6"})
    void holdsForWaterFromFineMeshesToTruncation(int a, int b, int c, int order) {
        for (Scheme scheme : Scheme.values()) {
            assertThat(ratio(WATER, MEASURED, EXACT, new MeshSize(a, b, c), order, scheme))
                    .as("%s", scheme)
                    .isBetween(0.92, 1.12);
        }
    }

    @ParameterizedTest
    @EnumSource(Scheme.class)
    void holdsInASkewedCellInADiluteOneAndForASlab(Scheme scheme) {
        Configuration skewed =
                Samples.random(2000, Cell.fromLengthsAndAngles(new double[] {3, 3.2, 3.4, 70, 65, 60}), 1);
        Configuration dilute = Samples.random(60, Cell.box(3, 3, 3), 2);
        Configuration slab = Samples.moved(WATER, Cell.box(3.74, 3.74, 11), i -> 0);
        for (Configuration system : List.of(skewed, dilute, slab)) {
            double ratio = ratio(
                    system,
                    MeasuredStructureFactor.measure(system),
                    TrueErrors.reference(system, 3),
                    MeshSize.finerThan(0.12, system.cell()),
                    4,
                    scheme);
            assertThat(ratio).as("%d atoms", system.atoms()).isBetween(0.8, 1.2);
        }
    }

    /** The corners of a skewed mesh hold waves whose alias is shorter than they are. On an even one the engine averages the two signs of the last index K/2, which a prediction for any code does not count on. */
    @ParameterizedTest
    @CsvSource({
        "dodecahedron,12,8",
        "dodecahedron,15,7",
        "octahedron,14,6",
        "sheared,14,5",
        "sheared,16,8",
        "sheared,40,4"
    })
    void holdsForWaterOnACoarseSkewedMesh(String shape, int size, int order) {
        Configuration water = Samples.skewedWater(shape);
        Composition composition = MeasuredStructureFactor.measure(water);
        Reciprocal exact = TrueErrors.reference(water, 3);
        for (Scheme scheme : Scheme.values()) {
            assertThat(ratio(water, composition, exact, MeshSize.cubic(size), order, scheme))
                    .as("%s", scheme)
                    .isBetween(0.88, size % 2 == 0 ? 1.4 : 1.15);
        }
    }

    @ParameterizedTest
    @CsvSource({"DISCRETE,4,32", "DISCRETE,5,20", "DISCRETE,5,45", "GENTLE,4,18"})
    void holdsForEachDeconvolution(Deconvolution deconvolution, int order, int size) {
        Setup setup = new Setup(
                Gaussian.uncut(3), PolynomialWindow.bspline(order), deconvolution, MeshSize.cubic(size), Scheme.AD);
        assertThat(setup.predictReciprocal(MEASURED))
                .isCloseTo(setup.compute(WATER).rmsDifference(EXACT), withinPercentage(10));
    }

    /** The error of OpenMM's own reference PME on this box. */
    @Test
    void knowsTheErrorOfSmoothPme() {
        assertThat(new Setup(
                                Gaussian.uncut(3),
                                PolynomialWindow.bspline(5),
                                Deconvolution.DISCRETE,
                                MeshSize.cubic(32),
                                Scheme.AD)
                        .predictReciprocal(MEASURED))
                .isCloseTo(0.07096, withinPercentage(6));
    }

    @ParameterizedTest
    @CsvSource({"3,0.9", "3.5,1", "2.2,1.2"})
    void theRealSpaceErrorIsThatOfTheNeglectedPairs(double beta, double cutoff) {
        for (Configuration system : List.of(WATER, Samples.random(3000, Cell.box(3, 3.5, 4), 3))) {
            assertThat(RealSpace.error(MeasuredStructureFactor.measure(system), beta, cutoff))
                    .isCloseTo(TrueErrors.rms(TrueErrors.beyondCutoff(system, beta, cutoff)), withinPercentage(8));
        }
    }
}
