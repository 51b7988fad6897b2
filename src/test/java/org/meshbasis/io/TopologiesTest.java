package org.meshbasis.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.meshbasis.testing.Uploads.assertTwoIons;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Tools;
import org.meshbasis.testing.Uploads;

class TopologiesTest {
    private static final Configuration IONS =
            new Configuration(Cell.box(1, 1, 1), new double[] {0.1, 0.2, 0.3, 0.4, 0.5, 0.6}, new double[] {1, -1});
    private static final String PDB = text(FileFormat.PDB);
    private static final String MOLECULE = "[ moleculetype ]\nSalt 1\n[ atoms ]\n1 P 1 MOL A0 1 1\n2 N 1 MOL A1 1 -1\n";
    private static final String LIST = "[ system ]\n2 ions\n[ molecules ]\nSalt 1\n";

    private static String text(FileFormat format) {
        return FileSets.text(IONS, format);
    }

    private static SystemFiles withPdb(String topology) {
        return Uploads.read("", "ions.pdb", PDB, "topology", topology);
    }

    static Stream<Arguments> pairs() {
        return Stream.of(FileFormat.PRMTOP, FileFormat.PSF, FileFormat.TOP, FileFormat.OPENMM)
                .flatMap(topology ->
                        FileFormat.ofCoordinates().stream().map(coordinates -> Arguments.of(topology, coordinates)));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void anyTopologyGoesWithAnyCoordinates(FileFormat topology, FileFormat coordinates) {
        Configuration uncharged =
                new Configuration(IONS.cell(), new double[] {0.1, 0.2, 0.3, 0.4, 0.5, 0.6}, new double[2]);
        SystemFiles read = FileSets.read(
                Map.of(
                        "a",
                        FileSets.bytes(IONS, topology),
                        "b.coor",
                        FileSets.bytes(uncharged, coordinates),
                        "c",
                        FileSets.bytes(IONS, FileFormat.XSC)),
                SystemFiles.Options.NONE);
        assertTwoIons(read);
        assertThat(read.format()).isEqualTo(coordinates);
    }

    static Stream<String> dialects() {
        String xml = text(FileFormat.OPENMM);
        return Stream.of(
                "PSF\n\n       2 !NATOM\n       1 S    1    MOL  A0     22   1.00000       22.9900           0\n       2      1A   MOL  A1     23  -1.00000       35.4500           0\n",
                "PSF NAMD CHEQ\n 1 !NTITLE\n REMARKS x\n\n 2 !NATOM\n1 SEGMENT -1 MOL A0 SODIUM 1 22.99 0 0.0 -0.301140E-02\n2 SEGMENT 10000 MOL A1 CLA -.1E+01 35.45 0 0.0 0.0\n 0 !NBOND\n",
                text(FileFormat.PRMTOP)
                        .replace("%FLAG TITLE", "%FLAG CTITLE")
                        .replace("5E16.8", "3E24.16")
                        .replace(
                                "  1.82223000E+01 -1.82223000E+01", "  0.1822283183262140E+02 -0.1822283183262140E+02"),
                "* a banner *\n#define Q -1\n[ atomtypes ]\nP 22.9 1 A 0 0\nN CL 17 35.4 0 A 0 0\n[moleculetype]\nSalt 1\n[ ATOMS ]\n1 P 1 MOL A0 1\n2 N 1 MOL \\\n A1 1 Q 35.4 N 0.5 35.4\n"
                        + LIST.replace("Salt", "SALT"),
                "; atoms\n; atom types\n#define A\n#undef A\n#ifdef A\n#ifndef B\n#error no\n#else\n#include \"gone.itp\"\n#endif\n#else\n"
                        + MOLECULE + "#endif\n" + LIST + "Other 0\n",
                xml.replace("\n", ""),
                xml.replace(
                        "<Forces>",
                        "<Forces><Force type=\"GBSAOBCForce\"><Particles><Particle q=\"5\"/></Particles></Force>"),
                xml.replace("q=\"1.0\"", "q=\".5\"")
                        .replace(
                                "NonbondedForce\">",
                                "NonbondedForce\"><GlobalParameters><Parameter default=\".25\" name=\"l\"/></GlobalParameters><ParticleOffsets><Offset parameter=\"l\" particle=\"0\" q=\"2\"/></ParticleOffsets>"));
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void readsDialects(String topology) {
        assertTwoIons(withPdb(topology));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "   0.1000000   0.1000000   0.1000000   0.1000000   0.1000000   0.1000000\n"})
    void aRestartsNumbersMayRunTogether(String velocities) {
        String restart = "7\n2\n   1.0000000   2.0000000   3.0000000-104.0000000-105.00000001006.0000000\n" + velocities
                + "  10.0000000  10.0000000  10.0000000  90.0000000  90.0000000  90.0000000\n";
        SystemFiles read = Uploads.read("", "a", restart, "b", text(FileFormat.PRMTOP));
        assertThat(Uploads.positions(read))
                .containsExactly(new double[] {0.1, 0.2, 0.3, -10.4, -10.5, 100.6}, within(1e-12));
        assertThat(read.configuration().cell()).isEqualTo(Cell.box(1, 1, 1));
    }

    @Test
    void theTopologysCellIsTheLastResort() {
        String cards =
                "* plain\n*\n    2\n    1    1 MOL  A0     1.00000   2.00000   3.00000 S    1      0.00000\n    2    1 MOL  A1     4.00000   5.00000   6.00000 S    1      0.00000\n";
        String xml = text(FileFormat.OPENMM)
                .replaceFirst(
                        "<Particles>",
                        "<PeriodicBoxVectors><A x=\"1\" y=\"0\" z=\"0\"/><B x=\"0\" y=\"1\" z=\"0\"/><C x=\"0\" y=\"0\" z=\"1\"/></PeriodicBoxVectors>$0");
        SystemFiles read = Uploads.read("", "a", cards, "b", xml);
        assertTwoIons(read);
        assertThat(read.warnings()).singleElement().asString().contains("topology's is used");
        assertThatThrownBy(() -> Uploads.read("", "a", cards, "b", xml.replace("method=\"4\"", "method=\"0\"")))
                .hasMessageContaining("box=");
    }

    @Test
    void includesAreFoundAmongTheFilesAndNeverOnTheDisk(@TempDir Path folder) {
        String top = "#include \"force.ff/salt.itp\"\n" + LIST;
        assertTwoIons(Uploads.read("", "salt.itp", MOLECULE, "main", top, "ions.pdb", PDB));
        assertTwoIons(Uploads.read(
                "", "other.ff/salt.itp", "; none", "force.ff/salt.itp", MOLECULE, "a.top", top, "ions.pdb", PDB));
        Tools.write(folder.resolve("salt.itp"), MOLECULE);
        assertThatThrownBy(() -> withPdb(top.replace("force.ff", folder.toString())))
                .hasMessageContainingAll("'Salt'", "-pp");
    }

    @Test
    void chargesStandInForMoleculesThatAreNotDefined() {
        String gro = """
                mixed
                6
                    1SOL     OW    1   0.100   0.100   0.100
                    1SOL    HW1    2   0.200   0.100   0.100
                    1SOL    HW2    3   0.067   0.194   0.100
                    2MOL     A0    4   0.500   0.500   0.500
                    2MOL     A1    5   0.600   0.500   0.500
                    3K        K    6   0.800   0.800   0.800
                1 1 1
                """;
        String top = MOLECULE + "[ molecules ]\nSOL 1\nSalt 1\nK 1\n";
        assertThat(Uploads.charges(Uploads.read("spc,K:1", "a", gro, "b", top)))
                .containsExactly(-0.82, 0.41, 0.41, 1, -1, 1);
        assertThatThrownBy(() -> Uploads.read("spc,K:1", "a", gro, "b", top.replace("SOL 1", "SOL 2")))
                .hasMessageContaining("-pp");
    }

    @Test
    void warnsOfWhatItCannotKnow() {
        String either = MOLECULE.replace("2 N", "#ifdef WEAK\n2 N 1 MOL A1 1 -0.8\n#else\n2 N") + "#endif\n" + LIST;
        assertThat(withPdb(either).warnings()).singleElement().asString().contains("'WEAK'");
        assertThat(withPdb(either.replace("-0.8", "-1.0")).warnings()).isEmpty();
        assertThat(withPdb(MOLECULE.replace("A1", "OW") + LIST).warnings())
                .singleElement()
                .asString()
                .contains("atom 2 is 'OW'");
    }

    static Stream<Arguments> refusals() {
        String xml = text(FileFormat.OPENMM);
        return Stream.of(
                Arguments.of("#include \"topology\"\n", "cycle"),
                Arguments.of(MOLECULE + LIST.replace("Salt 1", "Salt 1000001"), "limit of 2000000"),
                Arguments.of(MOLECULE + LIST.replace("Salt 1", "Salt 9223372036854775807"), "limit of 2000000"),
                Arguments.of(MOLECULE + LIST.replace("Salt 1", "Salt 2"), "4 atoms and the coordinates have 2"),
                Arguments.of(
                        MOLECULE + MOLECULE + LIST, "'topology': At line 7: the molecule type 'Salt' is defined twice"),
                Arguments.of("#ifdef A\n" + MOLECULE + LIST, "#endif"),
                Arguments.of(MOLECULE.replace(" 1 -1", " 1") + LIST, "atom types that it lacks"),
                Arguments.of(MOLECULE, "no [ molecules ]"),
                Arguments.of(
                        xml.replace("<System ", "<!DOCTYPE System [<!ENTITY e SYSTEM \"charges.txt\">]><System "),
                        "DOCTYPE"),
                Arguments.of(xml.replace("NonbondedForce", "CustomNonbondedForce"), "no NonbondedForce"),
                Arguments.of("<ForceField></ForceField>", "XmlSerializer"),
                Arguments.of(text(FileFormat.PSF).replace("2 !NATOM", "1 !NATOM"), "Is that number right"),
                Arguments.of(PDB, "Several files hold coordinates"),
                Arguments.of("T\0\0\0CORD", "DCD"),
                Arguments.of("\0\0\7\u00cb", "XTC"),
                Arguments.of("\0\0\7\u00c9", "TRR"),
                Arguments.of("\0\0\0\17\0\0\0\16VERSION 2024", "tpr"),
                Arguments.of("data_x\nloop_\n_atom_site.id\nATOM 1 N\n", "mmCIF"),
                Arguments.of("hello\nworld\n", "does not begin"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void refusesWithTheCause(String topology, String cause) {
        assertThatThrownBy(() -> withPdb(topology))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void includesThatMultiplyAreRefused() {
        Stream<String> chain = IntStream.range(0, 14)
                .boxed()
                .flatMap(i -> Stream.of(i + ".itp", ("#include \"" + (i + 1) + ".itp\"\n").repeat(9)));
        String[] files = Stream.concat(chain, Stream.of("a.top", "#include \"0.itp\"\n", "ions.pdb", PDB))
                .toArray(String[]::new);
        assertThatThrownBy(() -> Uploads.read("", files)).hasMessageContaining("2000 includes");
    }

    @ParameterizedTest
    @EnumSource(names = {"PRMTOP", "PSF", "TOP", "OPENMM", "XSC"})
    void aTopologyAloneAsksForCoordinates(FileFormat format) {
        assertThatThrownBy(() -> Uploads.read("", "", text(format))).hasMessageContaining("Send the coordinates");
    }
}
