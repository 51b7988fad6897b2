package org.meshbasis.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Uploads;

/** Files as ordinary workflows leave them. */
class WorkflowsTest {
    private static final Configuration IONS = ions(1, -1);
    private static final String GRO = FileSets.text(IONS, FileFormat.GRO);
    private static final String SALT = "[ moleculetype ]\nSalt 1\n[ atoms ]\n1 P 1 MOL A0 1 Q\n2 N 1 MOL A1 1 -Q\n";
    private static final String LIST = "[ molecules ]\nSalt 1\n";
    private static final String BRINE = """
            brine
            5
                1SOL     OW    1   0.100   0.100   0.100
                1SOL    HW1    2   0.200   0.100   0.100
                1SOL    HW2    3   0.067   0.194   0.100
                2MG      MG    4   0.500   0.500   0.500
                3CL      CL    5   0.800   0.500   0.500
            1 1 1
            """;
    private static final String DATA = """
            title

            4 atoms
            4 atom types
            0 10 xlo xhi
            0 10 ylo yhi
            0 10 zlo zhi

            Atoms # charge

            1 1 0.5 1 1 1
            2 2 -0.5 3 3 3
            3 3 0 5 5 5
            4 4 0 7 7 7
            """;

    private static Configuration ions(double... charges) {
        return new Configuration(Cell.box(1, 1, 1), new double[] {0.1, 0.2, 0.3, 0.4, 0.5, 0.6}, charges);
    }

    private static SystemFiles brine(String charges, String folder, String water) {
        return Uploads.read(
                charges,
                "conf.gro",
                BRINE,
                "topol.top",
                "#include \"F/forcefield.itp\"\n#include \"F/W.itp\"\n#include \"F/ions.itp\"\n[ molecules ]\nSOL 1\nMG 1\nCL 1\n"
                        .replace("F/", folder + "/")
                        .replace("W.", water + "."));
    }

    @ParameterizedTest
    @CsvSource({
        "oplsaa.ff,spce,0.4238",
        "amber99sb-ildn.ff,tip3p,0.417",
        "charmm27.ff,tips3p,0.417",
        "gromos54a7.ff,spc,0.41"
    })
    void stockIncludesAreKnownByName(String folder, String water, double hydrogen) {
        assertThat(Uploads.charges(brine("", folder, water))).containsExactly(-2 * hydrogen, hydrogen, hydrogen, 2, -1);
    }

    @Test
    void chargesThatContradictAStockIncludeGetAWarning() {
        assertThat(brine("tip3p,CL:-1", "oplsaa.ff", "spce").warnings())
                .anyMatch(warning -> warning.contains("contradicts the topology's 'oplsaa.ff/spce.itp' on 3 atoms"))
                .noneMatch(warning -> warning.contains("ions.itp"));
    }

    @Test
    void anotherForceFieldsIonsAreNotGuessed() {
        assertThatThrownBy(() -> brine("", "scaled.ff", "spce"))
                .hasMessageContaining("'MG'")
                .hasMessageNotContaining("tip3p");
        assertThat(brine("MG:1.7,CL:-0.85", "scaled.ff", "spce").warnings())
                .anyMatch(warning -> warning.contains("'scaled.ff/spce.itp'"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#ifdef SCALED\n#define Q 0.75\n#else\n#define Q 1\n#endif\n",
                "#ifndef SCALED\n#include \"whole.itp\"\n#else\n#include \"part.itp\"\n#endif\n",
                "#ifdef SCALED\n#define OTHER\n#endif\n#define Q 1\n#ifdef OTHER\n#undef Q\n#include \"part.itp\"\n#endif\n"
            })
    void aSwitchOfChargesIsNamedUnlessTheMdpDecidesIt(String choice) {
        String[] files = {
            "conf.gro", GRO,
            "topol.top", choice + SALT + "#ifdef POSRES\n#include \"posre.itp\"\n#endif\n" + LIST,
            "whole.itp", "#define Q 1",
            "part.itp", "#define Q 0.75",
            "md.mdp", "define = -DPOSRES -DSCALED\ncoulombtype = PME"
        };
        SystemFiles undecided = Uploads.read("", Arrays.copyOf(files, 8));
        assertThat(Uploads.charges(undecided)).containsExactly(1, -1);
        assertThat(undecided.warnings())
                .singleElement()
                .asString()
                .contains("'SCALED'")
                .doesNotContain("POSRES");
        SystemFiles decided = Uploads.read("", files);
        assertThat(Uploads.charges(decided)).containsExactly(0.75, -0.75);
        assertThat(decided.warnings()).isEmpty();
    }

    @Test
    void anMdpCanGiveAMacroItsValue() {
        assertThat(Uploads.charges(Uploads.read("", "a", GRO, "b", SALT + LIST, "c", "define = -DQ=0.8")))
                .containsExactly(0.8, -0.8);
    }

    @Test
    void aPdbFilesCellIsSuspectedBesideABarostat() {
        String system = FileSets.text(IONS, FileFormat.OPENMM)
                .replace("</Forces>", "<Force type=\"MonteCarloMembraneBarostat\"/></Forces>");
        assertThat(Uploads.read("", "a", system, "b", FileSets.text(IONS, FileFormat.PDB))
                        .warnings())
                .singleElement()
                .asString()
                .contains("barostat");
        assertThat(Uploads.read("", "a", system, "b", FileSets.text(IONS, FileFormat.STATE))
                        .warnings())
                .isEmpty();
    }

    /** The symmetric cell of a truncated octahedron has 5/√27 of an edge on its diagonal, and −1/√27 elsewhere. */
    @Test
    void charmmsOwnOrientationIsOfferedForAnObliqueBox() {
        double angle = Math.toDegrees(Math.acos(-1.0 / 3));
        Map<String, byte[]> files =
                Map.of("a", FileSets.bytes(IONS, FileFormat.PSF), "b", FileSets.bytes(IONS, FileFormat.CRD));
        Cell upright = Cell.fromLengthsAndAngles(new double[] {1, 1, 1, angle, angle, angle});
        assertThat(FileSets.read(files, new SystemFiles.Options(null, ChargeRules.NONE, upright, null))
                        .warnings())
                .singleElement()
                .asString()
                .contains("box=0.962250,-0.192450,-0.192450,-0.192450,0.962250,");
        assertThat(FileSets.read(files, new SystemFiles.Options(null, ChargeRules.NONE, IONS.cell(), null))
                        .warnings())
                .isEmpty();
    }

    @Test
    void chargesThatAreSetByTypeAreAskedForAndRead() {
        assertThat(Uploads.read("", "a", DATA).warnings())
                .singleElement()
                .asString()
                .contains("'3', '4'", "set type");
        SystemFiles set = Uploads.read("", "a", DATA, "b", "set type 3* charge 0.45 # ions\nset type 4 charge -0.45\n");
        assertThat(Uploads.charges(set)).containsExactly(0.5, -0.5, 0.45, -0.45);
        assertThat(set.warnings()).isEmpty();
        assertThat(Uploads.read("", "a", DATA, "b", "set type 3 charge 0.1\n").warnings())
                .anyMatch(warning -> warning.contains("types '4' have no charge"));
        assertThat(Uploads.read("", "a", DATA, "b", "set type 3 charge ${q}\nset atom 4 charge 1\n")
                        .warnings())
                .anyMatch(warning -> warning.contains("'set type 3 charge ${q}', 'set atom 4 charge 1'"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6})
    void aDumpHasTheChargesOfItsRun(double stored) {
        SystemFiles read = Uploads.read(
                "",
                "a",
                FileSets.text(ions(stored, -stored), FileFormat.LAMMPS),
                "b",
                FileSets.text(IONS, FileFormat.DUMP));
        Uploads.assertTwoIons(read);
        assertThat(read.warnings()).singleElement().asString().contains("differ from the data file's");
    }

    @Test
    void aPsfNeedsNeitherSegmentsNorResidueNames() {
        Uploads.assertTwoIons(
                Uploads.read(
                        "",
                        "a",
                        GRO,
                        "b",
                        "PSF\n\n 2 !NATOM\n 1      1         A0    1    1.000000  40.0000  0\n 2      2         A1    2   -1.000000  40.0000  0\n"));
    }

    @Test
    void multipolesAreRefusedByName() {
        assertThatThrownBy(() -> Uploads.read(
                        "",
                        "a",
                        GRO,
                        "b",
                        FileSets.text(IONS, FileFormat.PRMTOP) + "%FLAG AMOEBA_FORCEFIELD\n%FORMAT(i5)\n    1\n"))
                .hasMessageContaining("multipoles");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integrator.xml | <?xml version="1.0" ?><Integrator stepSize=".002"/>
            README.md      | [ atoms ]
            how-it-was-run | With the usual script.
            """)
    void aStrayFileIsPassedOverUnlessSomethingIsMissing(String name, String text) {
        SystemFiles read = Uploads.read("", "a", GRO, "b", FileSets.text(IONS, FileFormat.OPENMM), name, text);
        Uploads.assertTwoIons(read);
        assertThat(read.warnings()).singleElement().asString().contains("not used", name);
        assertThatThrownBy(() -> Uploads.read("", "a", GRO, name, text)).hasMessageContainingAll("no charges", name);
    }
}
