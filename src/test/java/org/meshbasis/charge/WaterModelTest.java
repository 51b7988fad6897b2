package org.meshbasis.charge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaterModelTest {

    private static final double DEBYE_PER_E_NM = 48.03205;

    /** The dipole moment, which each model's authors publish, depends on all of its charges and lengths. */
    @ParameterizedTest
    @CsvSource({
        "TIP3P,2.35",
        "SPC,2.27",
        "SPC/E,2.35",
        "TIP4P,2.18",
        "TIP4P-Ew,2.32",
        "TIP4P/2005,2.305",
        "TIP5P,2.29",
        "OPC,2.48",
        "OPC3,2.43"
    })
    void hasItsPublishedDipole(String name, double debye) {
        List<Mixture.Site> sites = WaterModel.named(name).orElseThrow().sites();
        assertThat(sites.stream().mapToDouble(Mixture.Site::charge).sum()).isCloseTo(0, within(1e-15));
        assertThat(DEBYE_PER_E_NM
                        * sites.stream()
                                .mapToDouble(
                                        site -> site.charge() * site.position().get(1))
                                .sum())
                .isCloseTo(debye, within(0.005));
    }

    @Test
    void tip3pHasThePapersCorrelation() {
        StructureFactor factor = WaterModel.TIP3P.mixture().structureFactor();
        for (double m : new double[] {0.3, 2, 11}) {
            DoubleUnaryOperator sinc = r -> Math.sin(2 * Math.PI * m * r) / (2 * Math.PI * m * r);
            double t =
                    (4 * 0.417 * -0.834 * sinc.applyAsDouble(0.09572) + 2 * 0.417 * 0.417 * sinc.applyAsDouble(0.15139))
                            / (2 * 0.417 * 0.417 + 0.834 * 0.834);
            assertThat(factor.at(m)).isCloseTo(1 + t, within(1e-6));
        }
    }

    @Test
    void ionsDiluteTheCorrelationByTheirShareOfTheSquaredCharge() {
        Mixture.Molecule ion = new Mixture.Molecule(2, List.of(new Mixture.Site(1, List.of(0.0, 0.0, 0.0))));
        Mixture brine = new Mixture(List.of(new Mixture.Molecule(10, WaterModel.SPC.sites()), ion));
        assertThat(brine.structureFactor().at(0)).isCloseTo(2 / (2 + 10 * 6 * 0.41 * 0.41), within(1e-14));
    }
}
