package org.meshbasis.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Uploads;

/** A run's own settings beside its system. */
class RunFilesTest {
    private static final Configuration IONS =
            new Configuration(Cell.box(1, 1, 1), new double[] {0.1, 0.2, 0.3, 0.4, 0.5, 0.6}, new double[] {1, -1});
    private static final String PME = "coulombtype = PME\n";

    private static SystemFiles beside(String text) {
        return Uploads.read("", "ions.xyz", FileSets.text(IONS, FileFormat.XYZ), "settings", text);
    }

    static Stream<Arguments> settings() {
        return Stream.of(
                Arguments.of(PME, new RunSettings("gromacs", 1, 4, 1e-5, 0.12, null, null)),
                Arguments.of(
                        "; A run\r\nCoulomb_Type\t= pme ; note\r\nrcoulomb=1.2\r\npme_order = 6\r\newald_rtol = 1e-06\r\nfourier-nz = 96\r\nfourierspacing =\r\n;rcoulomb = 9",
                        new RunSettings("gromacs", 1.2, 6, 1e-6, 0.12, List.of(0, 0, 96), null)),
                Arguments.of(
                        "cut=12 here\n &cntrl\n imin=0,\n /\n",
                        new RunSettings("amber", 0.8, 4, 1e-5, 0.1, null, null)),
                Arguments.of(
                        "Title\n &CNTRL restraintmask=':1-5 & !@H= /', ! cut=7\n CUT =\n 9.d0, &end\n &wt cut=3 /\n &ewald order=6 ew_coeff=.31, nfft1=48,nfft2=50,nfft3=54/\n &cntrl cut=5 /\n",
                        new RunSettings("amber", 0.9, 6, null, null, List.of(48, 50, 54), 3.1)),
                Arguments.of(
                        "structure a.psf\nset reach 12.\ncutoff $reach ;# Å\nif {0} {\n PMEInterpOrder 8\n} else {\n PMEInterpOrder 6\n}\nif {1} {\nPME yes; pmegridspacing = 1.1\n}\nif {$first} {\n minimize 100\n}\n#PMETolerance 1e-3\n",
                        new RunSettings("namd", 1.2, 6, 1e-6, 0.11, null, null)),
                Arguments.of(
                        openMm("cutoff=\".8\" ewaldTolerance=\".0001\" alpha=\"0\" nx=\"9\""),
                        new RunSettings("openmm", 0.8, 5, 1e-4, null, null, null)),
                Arguments.of(
                        openMm("cutoff=\"1\" ewaldTolerance=\".0005\" alpha=\"3\" nx=\"9\" ny=\"10\" nz=\"12\""),
                        new RunSettings("openmm", 1, 5, 5e-4, null, List.of(9, 10, 12), 3.0)));
    }

    private static String openMm(String attributes) {
        return FileSets.text(IONS, FileFormat.OPENMM).replace("method=", attributes + " method=");
    }

    @ParameterizedTest
    @MethodSource("settings")
    void areReadWithTheCodesDefaults(String text, RunSettings expected) {
        SystemFiles read = beside(text);
        Uploads.assertTwoIons(read);
        assertThat(read.run()).isEqualTo(expected);
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integrator = steep                                 | not PME
            &cntrl ntb=0, igb=5 /                              | does not use PME
            cutoff 12                                          | turn PME on
            PME on~cutoff [expr 2 * $r]                        | 'cutoff'
            PME on~cutoff 12~if {$fine} { PMEInterpOrder 6 }   | 'pmeinterporder'
            PME on~if {$a} {~set r 9~}~cutoff $r               | 'cutoff'
            """)
    void whatCannotBeToldIsNotGuessed(String text, String warning) {
        SystemFiles read = beside(text.replace('~', '\n'));
        assertThat(read.run()).isNull();
        assertThat(read.warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void aMalformedValueIsRefusedWithItsLine() {
        assertThatThrownBy(() -> beside(PME + "rcoulomb = 1,2\n")).hasMessageContainingAll("line 2", "decimal point");
        assertThatThrownBy(() -> beside("&ewald order=4.5 /")).hasMessageContaining("whole number");
        assertThatThrownBy(() -> Uploads.read("", "md.mdp", PME)).hasMessageContaining("no positions");
    }

    @Test
    void aMeshThatDispersionSharesGetsAWarning() {
        assertThat(beside(PME + "vdw-type = PME").warnings())
                .singleElement()
                .asString()
                .contains("pressure");
    }

    @Test
    void severalRunsCountIfTheyAgree() {
        String xyz = FileSets.text(IONS, FileFormat.XYZ);
        SystemFiles alike =
                Uploads.read("", "a", xyz, "ions.mdp", "nsteps = 1", "nvt.mdp", PME, "md.mdp", PME + "nsteps = 9");
        assertThat(alike.run()).isEqualTo(beside(PME).run());
        assertThat(alike.warnings()).isEmpty();
        SystemFiles unlike = Uploads.read("", "a", xyz, "nvt.mdp", PME, "md.mdp", PME + "rcoulomb = 1.2");
        assertThat(unlike.run()).isNull();
        assertThat(unlike.warnings()).singleElement().asString().contains("2 different settings");
    }

    @Test
    void theTextOfATprFileIsAWholeRunOrATopology() {
        String dump = FileSets.text(IONS, FileFormat.GMXDUMP);
        SystemFiles alone = Uploads.read("", "", dump);
        Uploads.assertTwoIons(alone);
        assertThat(alone.run()).isEqualTo(new RunSettings("gromacs", 0.4, 4, 1e-5, 0.12, null, null));
        String earlier = dump.replace("1.00000e-01", "9.00000e-01");
        assertThat(earlier).isNotEqualTo(dump);
        SystemFiles later = Uploads.read("", "a", earlier, "b", FileSets.text(IONS, FileFormat.GRO));
        Uploads.assertTwoIons(later);
        assertThat(later.run()).isEqualTo(alone.run());
        assertThatThrownBy(() -> Uploads.read("", "", dump.substring(0, dump.lastIndexOf("   x["))))
                .hasMessageContaining("ends before");
        assertThatThrownBy(() -> Uploads.read("", "", dump.replace("#molecules = 1", "#molecules = 2")))
                .hasMessageContaining("do not add up");
    }
}
