package org.meshbasis.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Mutations;

class StructureFileTest {

    private static final String XYZ = """
            2
            Lattice="10 0 0 0 10 0 0 0 10" Properties=species:S:1:pos:R:3:charge:R:1
            Na 1 2 3 1
            Cl 4 5 6 -1
            """;

    private static final String LAMMPS = """
            LAMMPS data file, units = real

            2 atoms # a comment
            2 atom types
            -5 5 xlo xhi
            0 10 ylo yhi
            0 10 zlo zhi
            1 2 3 xy xz yz

            Atom Type Labels

            1 Na
            2 Cl

            Atoms # full

            7 1 Cl -1.0 -1 5 6 0 1 -1 # unsorted
            3 1 Na 1.0 -4 2 3 0 0 0

            Velocities

            7 0 0 0
            3 0 0 0
            """;

    private static final String GRO = """
            4
                4
                1SOL     OW    1   0.100   0.200   0.300  0.1000 -0.2000  0.3000
                1SOL    HW1    2   0.196   0.200   0.300  0.1000 -0.2000  0.3000
                1SOL    HW2    3   0.076   0.293   0.300  0.1000 -0.2000  0.3000
                2NA      NA10000-100.400-100.500   0.600  0.1000 -0.2000  0.3000
               1.00000   1.00000   1.00000
            """;

    private static final String PDB = """
            CRYST1   10.000   10.000   10.000  90.00  90.00  90.00 P 1           1
            MODEL        1
            ATOM      1  O  AALA A   1       1.000   2.000   3.000  0.60  0.00           O
            ATOM      2  O  BALA A   1       1.100   2.000   3.000  0.40  0.00           O
            HETATM10000  O   HOH A   2       4.000   5.000   6.000  1.00100.00           O
            HETATM10001  H1  HOH A   2       4.957   5.000   6.000  1.00  0.00           H
            HETATM10002  H2  HOH A   2       3.760   5.927   6.000  1.00  0.00           H
            ENDMDL
            MODEL        2
            ATOM      1  O   ALA A   1       9.000   2.000   3.000  1.00  0.00           O
            """;

    private static StructureFile read(String text, String charges) {
        return read(text.getBytes(UTF_8), charges);
    }

    private static StructureFile read(byte[] bytes, String charges) {
        return StructureFile.read(
                new ByteArrayInputStream(bytes),
                null,
                charges.isEmpty() ? ChargeRules.NONE : ChargeRules.parse(charges),
                null);
    }

    private static double[] charges(StructureFile file) {
        return IntStream.range(0, file.configuration().atoms())
                .mapToDouble(file.configuration()::charge)
                .toArray();
    }

    static Stream<Arguments> theSameTwoIons() {
        String unlabelled = LAMMPS.replace(" Cl -", " 2 -").replace(" Na 1.0", " 1 1.0");
        return Stream.of(
                Arguments.of(XYZ + XYZ, ""),
                Arguments.of(
                        "2\npbc=\"T T T\" properties=\"initial_charges:R:1:tag:I:1:pos:R:3\" lattice=[[10,0,0],[0,10,0],[0,0,1e1]]\n+1 9 1 2 3\n-1. 9 4 5 6\n",
                        ""),
                Arguments.of("2\nLattice='10 0 0 0 10 0 0 0 10'\nNa 1.0D0 2 3\nCl\t4\t5\t6\n", "na:1, cl:-1"),
                Arguments.of(LAMMPS, ""),
                Arguments.of(unlabelled.replace(" # full", ""), ""),
                Arguments.of(
                        unlabelled
                                .replace(" # full", "")
                                .replace("7 1 2", "7 2")
                                .replace("3 1 1 1.0", "3 1 1"),
                        ""),
                Arguments.of(
                        unlabelled.replace(" # full", "").replace(" -1.0", "").replace(" 1.0", ""), "1:1,2:-1"),
                Arguments.of(
                        LAMMPS.replace("full", "molecular").replace(" -1.0", "").replace(" 1.0", ""), "Na:1,Cl:-1"),
                Arguments.of(
                        "CRYST1 10 10 10 90 90 90\nATOM 1 NA ION A 1 1.0 2.0 3.0 1.0 1.1\nHETATM10000 CL ION 2 4.0 5.0 6.0-1.000 1.8 CL\n",
                        ""));
    }

    @ParameterizedTest
    @MethodSource("theSameTwoIons")
    void readsDialects(String text, String rules) {
        StructureFile file = read(text, rules);
        assertThat(charges(file)).containsExactly(1, -1);
        assertThat(IntStream.range(0, 6)
                        .mapToDouble(i -> file.configuration().position(i / 3, i % 3))
                        .toArray())
                .containsExactly(new double[] {0.1, 0.2, 0.3, 0.4, 0.5, 0.6}, within(1e-15));
        assertThat(file.configuration().cell().volume()).isCloseTo(1, within(1e-14));
    }

    @Test
    void readsLammpsTiltsAndNanoUnits() {
        assertThat(read(LAMMPS.replace("real", "nano"), "").configuration().cell())
                .isEqualTo(Cell.ofComponents(10, 0, 0, 1, 10, 0, 2, 3, 10));
    }

    @Test
    void readsGroColumnsThatRunTogether() {
        StructureFile file = read(GRO, "SPC/E,NA:1");
        assertThat(charges(file)).containsExactly(-0.8476, 0.4238, 0.4238, 1);
        assertThat(file.configuration().position(3, 1)).isEqualTo(-100.5);
        assertThat(file.warnings()).singleElement().asString().contains("net charge is 1.00");
    }

    @Test
    void takesOneModelAndOneAlternateOfAPdbFileAndSaysSo() {
        StructureFile file = read(PDB, "O:-0.5,tip3p,K:1");
        assertThat(charges(file)).containsExactly(-0.5, -0.834, 0.417, 0.417);
        assertThat(String.join(" ", file.warnings()))
                .contains("more than one frame", "alternate locations", "no atom has: 'K'");
    }

    static Stream<Arguments> brokenFiles() {
        return Stream.of(
                Arguments.of("", "", 0, "empty"),
                Arguments.of("\n{\"atoms\": []}\n", "", 2, "does not begin"),
                Arguments.of("PK\3\4....", "", 0, "zip"),
                Arguments.of(XYZ.replace("4 5", "4 NaN"), "", 4, "'NaN' is not a number"),
                Arguments.of(XYZ.replace("4 5", "4,5 5"), "", 4, "decimal point"),
                Arguments.of(XYZ.replace(" -1", ""), "", 4, "4 fields where 5"),
                Arguments.of(XYZ.replaceFirst("2", "3"), "", 4, "ends before atom 3 of 3"),
                Arguments.of(XYZ.replaceFirst("2", "1"), "", 4, "follows the 1 atoms"),
                Arguments.of(XYZ.replaceFirst("2", "2000001"), "", 0, "limit of 2000000"),
                Arguments.of(XYZ.replace("Lattice", "Other"), "", 0, "box="),
                Arguments.of(XYZ.replace("0 0 10\"", "0 10 0\""), "", 0, "not usable"),
                Arguments.of(XYZ.replace(":charge", ":mass"), "", 0, "'Na' (line 3), 'Cl' (line 4)"),
                Arguments.of(XYZ, "Na:0,Cl:0", 0, "Every charge is zero"),
                Arguments.of(LAMMPS.replace("7 1 Cl", "3 1 Cl"), "", 18, "used on line 17"),
                Arguments.of(LAMMPS.replace("2 atoms", "1 atoms"), "", 18, "goes on beyond"),
                Arguments.of(LAMMPS.replace("2 atoms", "3 atoms"), "", 20, "atom 3 of 3"),
                Arguments.of(LAMMPS.replace("full", "sphere"), "", 15, "sphere"),
                Arguments.of(LAMMPS.replace(" # full", "").replace("-1.0", "2.5"), "", 17, "Atoms # full"),
                Arguments.of(LAMMPS.replace("real", "lj"), "", 1, "'lj' units"),
                Arguments.of(GRO, "spc", 0, "'NA:NA' (line 6)"),
                Arguments.of(GRO, "tip4p,NA:1", 0, "does not fit TIP4P"),
                Arguments.of(GRO.replace("    4\n", "    3\n"), "spc", 6, "the box"),
                Arguments.of(PDB.replace("   10.000", "    1.000"), "O:-1,spc", 0, "box="),
                Arguments.of(PDB.replace("4.957", "4.9x7"), "O:-1,spc", 6, "not a number"));
    }

    @ParameterizedTest
    @MethodSource("brokenFiles")
    void namesTheCauseAndTheLine(String text, String rules, int line, String cause) {
        assertThatThrownBy(() -> read(text, rules))
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        UnreadableFileException.class,
                        refusal -> assertThat(refusal.line()).isEqualTo(line));
    }

    @Test
    void readsGzipInSeveralMembersAndNoticesOneCutShort() {
        byte[] first = Mutations.gzip(XYZ.substring(0, 40).getBytes(UTF_8));
        byte[] second = Mutations.gzip(XYZ.substring(40).getBytes(UTF_8));
        byte[] both = ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
        assertThat(charges(read(both, ""))).containsExactly(1, -1);
        assertThatThrownBy(() -> read(Arrays.copyOf(both, both.length - 4), "")).hasMessageContaining("cut short");
    }

    @Test
    void refusesAFileThatUnzipsWithoutEnd() {
        byte[] padding = Mutations.gzip(new byte[1 << 24]);
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        bomb.writeBytes(Mutations.gzip(XYZ.repeat(100).getBytes(UTF_8)));
        IntStream.range(0, 33).forEach(i -> bomb.writeBytes(padding));
        assertThatThrownBy(() -> read(bomb.toByteArray(), "")).hasMessageContaining("512 MB");
    }
}
