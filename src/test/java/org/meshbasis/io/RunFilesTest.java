package org.meshbasis.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Uploads;

/** A run's own settings beside its system. */
class RunFilesTest {
    private static final Configuration IONS =
            new Configuration(Cell.box(1, 1, 1), new double[] {0.1, 0.2, 0.3, 0.4, 0.5, 0.6}, new double[] {1, -1});
    private static final String PME = "coulombtype = PME\n";

    private static final String NAMD = "cutoff 9\nPME yes\nPMEInterpOrder 6\n";

    /** These two have the layout of the real logs, which RealCodesIT reads. */
    private static final String MDOUT = """
            File Assignments:
             Here is the input file:
            A run
             &cntrl cut=9 /
               1.  RESOURCE   USE:
             NATOM  =       2 NTYPES =       2
                 NFFT1 =   40       NFFT2 =   45       NFFT3 =   48
                 Cutoff=    9.000   Tol   =0.100E-04
                 Ewald Coefficient =  0.30768
                 Interpolation order =    4
            """;

    private static final String MD_LOG = """
            Input Parameters:
               coulombtype                    = PME
               rcoulomb                       = 1.1
               fourier-nx                     = 32
               fourier-ny                     = 36
               fourier-nz                     = 40
               energygrp-flags[  0]: 0

            There are: 2 Atoms
            """;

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
                        "Title\n &cntrl ntr=1, restraintmask=':1-20\n & !@H=',\n cut=9.0,\n /\n &ewald order=6 /\n",
                        new RunSettings("amber", 0.9, 6, 1e-5, 0.1, null, null)),
                Arguments.of(
                        "set reach 7\nincr reach 3\nincr reach -2\nincr reach\ncutoff $reach\nPME yes\nPMEGridSpacing 1.0\n",
                        new RunSettings("namd", 0.9, 4, 1e-6, 0.1, null, null)),
                Arguments.of(MDOUT, new RunSettings("amber", 0.9, 4, null, null, List.of(40, 45, 48), 3.0768)),
                Arguments.of(MD_LOG, new RunSettings("gromacs", 1.1, 4, 1e-5, null, List.of(32, 36, 40), null)),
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
            PME on~set r 7~incr r $more~cutoff $r              | 'cutoff'
            coulombtype = PME~epsilon-r = 0                    | no Coulomb forces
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            coulombtype = PME~vdw-type = PME                   | vdw-type
            coulombtype = PME~free-energy = yes                | free-energy
            coulombtype = PME~epsilon-surface = 80             | epsilon-surface
            coulombtype = PME~mts = yes                        | mts
            coulombtype = PME~next-years-option = 3            | next-years-option
            &cntrl ipol=1 /                                    | ipol
            &cntrl nrespa=2 /                                  | nrespa
            &cntrl ifqnt=0 /~&qmmm qmmask=':1' /               | &qmmm
            &cntrl nmropt=1 /~&wt type='ELEC', value1=0.5 /    | ELEC
            PME on~cutoff 12~fullElectFrequency 2              | fullElectFrequency
            PME on~cutoff 12~alch on                           | alch
            PME on~cutoff 12~if {$fine} { PMEInterpOrder 6 }   | pmeinterporder
            """)
    void whatWeDoNotModelOrKnowIsNamed(String text, String name) {
        SystemFiles read = beside(text.replace('~', '\n'));
        assertThat(read.run().unmodelled()).singleElement().asString().contains(name);
        assertThat(read.warnings()).last().asString().contains(name, "no lines");
    }

    @ParameterizedTest
    @ValueSource(strings = {"&cntrl dielc=2.0 /", PME + "epsilon_r = 2", NAMD + "dielectric 2"})
    void aDielectricIsRead(String text) {
        assertThat(beside(text).run().dielectric()).isEqualTo(2);
    }

    @Test
    void wallsMakeTheCellTaller() {
        SystemFiles read = beside(PME + "pbc = xy\nnwall = 2\nwall-ewald-zfac = 2.5\n");
        assertThat(read.configuration().cell()).isEqualTo(Cell.box(1, 1, 2.5));
        assertThat(read.run().unmodelled()).contains("nwall = 2");
    }

    @Test
    void namdsOwnCellCountsUnlessItHasAnXscFile() {
        String cell = NAMD + "set a 32\ncellBasisVector1 $a 0 0\ncellBasisVector2 0 32.0 0\ncellBasisVector3 0 0 32\n";
        assertThat(beside(cell).configuration().cell().volume()).isCloseTo(32.768, within(1e-9));
        String xyz = FileSets.text(IONS, FileFormat.XYZ);
        Uploads.assertTwoIons(Uploads.read("", "a", xyz, "b", cell, "c", FileSets.text(IONS, FileFormat.XSC)));
        assertThat(beside(cell.replace("$a", "[expr 4 * 8]")).warnings())
                .singleElement()
                .asString()
                .contains("cellBasisVector is not known");
    }

    @Test
    void aSourcedFileIsFollowedAndAMissingOneCostsOnlyItsOwnSettings() {
        String config = "source box.str\n" + NAMD + "PMEGridSizeX $nx\nPMEGridSizeY $nx\nPMEGridSizeZ $nx\n";
        SystemFiles without = beside(config);
        assertThat(without.run().cutoff()).isEqualTo(0.9);
        assertThat(without.run().order()).isEqualTo(6);
        assertThat(without.warnings()).anyMatch(warning -> warning.startsWith("The mesh is not known"));
        String xyz = FileSets.text(IONS, FileFormat.XYZ);
        SystemFiles with = Uploads.read("", "a", xyz, "b", config, "box.str", "set nx 48\n");
        assertThat(with.run()).isEqualTo(new RunSettings("namd", 0.9, 6, 1e-6, null, List.of(48, 48, 48), null));
        assertThat(with.warnings()).isEmpty();
        assertThatThrownBy(() -> Uploads.read("", "a", xyz, "b", config, "box.str", "source box.str\n"))
                .hasMessageContaining("cycle");
    }

    @Test
    void openMmKeepsTheMeshOfTheSystemsOwnBox() {
        Configuration shrunk = Samples.moved(IONS, Cell.box(0.9, 0.9, 0.9), i -> 0);
        String box = FileSets.text(IONS, FileFormat.STATE).replaceFirst("(?s).*(<Periodic.*Vectors>).*", "$1");
        String system = openMm("cutoff=\".4\" ewaldTolerance=\".0005\"").replaceFirst("<Particles>", box + "$0");
        SystemFiles read = Uploads.read("", "a", system, "b", FileSets.text(shrunk, FileFormat.STATE));
        // The guide's 2βL/(3δ^0.2) is 20.03 for an edge of 1 nm, and 18.03 for the State's.
        assertThat(read.run().mesh()).containsExactly(21, 21, 21);
        assertThat(read.configuration().cell().length(0)).isCloseTo(0.9, within(1e-9));
    }

    @Test
    void anOpenMmForceWithoutItsDirectHalfIsNamed() {
        assertThat(beside(openMm("cutoff=\"1\" includeDirectSpace=\"0\"")).run().unmodelled())
                .containsExactly("includeDirectSpace = 0");
    }

    @Test
    void aLogCountsBeforeAnInputUnlessItIsOfAnotherSystemOrCutShort() {
        String xyz = FileSets.text(IONS, FileFormat.XYZ);
        assertThat(Uploads.read("", "a", xyz, "b", PME, "c", MD_LOG).run().cutoff())
                .isEqualTo(1.1);
        SystemFiles other = Uploads.read("", "a", xyz, "b", PME, "c", MD_LOG.replace("2 Atoms", "9 Atoms"));
        assertThat(other.run().cutoff()).isEqualTo(1);
        assertThat(other.warnings()).singleElement().asString().contains("9 atoms");
        for (String log : List.of(MD_LOG, MDOUT)) {
            assertThat(beside(log.substring(0, log.indexOf("40"))).run()).isNull();
        }
    }

    @Test
    void whatMdrunTunedIsWhatCounts() {
        RunSettings run = beside(MD_LOG + "              optimal pme grid 28 28 32, coulomb cutoff 1.304\n")
                .run();
        assertThat(run.mesh()).containsExactly(28, 28, 32);
        assertThat(run.cutoff()).isEqualTo(1.304);
        assertThat(run.unmodelled()).singleElement().asString().contains("tuning");
    }

    @Test
    void aFreeEnergyTopologyGivesStateAAndSaysSo() {
        String top = """
                [ moleculetype ]
                PAIR 1
                [ atoms ]
                1 X 1 ION NA 1 %s 23 X %s 23
                2 X 1 ION CL 2 %s 35 X 0 35
                [ system ]
                ions
                [ molecules ]
                PAIR 1
                """;
        String gro = FileSets.text(IONS, FileFormat.GRO);
        SystemFiles read = Uploads.read("", "a", top.formatted(1, 0, -1), "b", gro);
        Uploads.assertTwoIons(read);
        assertThat(read.warnings()).anyMatch(warning -> warning.contains("Every number here is for state A"));
        assertThatThrownBy(() -> Uploads.read("", "a", top.formatted(0, 1, 0), "b", gro))
                .hasMessageContaining("zero in state A");
    }

    @Test
    void theIonsOfAWaterModelNeedNotBeSent() {
        String top = "#include \"amber19sb.ff/ions_opc.itp\"\n[ system ]\nions\n[ molecules ]\nNA 1\nCL 1\n";
        Uploads.assertTwoIons(Uploads.read("", "a", top, "b", FileSets.text(IONS, FileFormat.GRO)));
    }

    @Test
    void aCharmmRestartIsNamed() {
        String restart =
                "REST    37     1  CUBI\n\n       1 !NTITLE followed by title\n* A run\n\n !NATOM,NPRIV\n 2 0\n";
        assertThatThrownBy(() -> Uploads.read("", "a", restart, "b", FileSets.text(IONS, FileFormat.PSF)))
                .hasMessageContainingAll("CHARMM restart", "write coor card");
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
