package org.meshbasis.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meshbasis.testing.Uploads.assertTwoIons;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Uploads;

class PdbReaderTest {
    private static final String CELL = "CRYST1   10.000   10.000   10.000  90.00  90.00  90.00 P 1           1\n";
    private static final String SODIUM = "HETATM    1 NA   NA  A   1       1.000   2.000   3.000  1.00  0.00\n";
    private static final String CHLORIDE = "HETATM    2 CL   CL  A   2       4.000   5.000   6.000  1.00  0.00\n";
    private static final String IONS = "NA:1,CL:-1";

    private static SystemFiles read(String text, String charges) {
        return Uploads.read(charges, "", text);
    }

    private static String pqr(String sodiumTail, String chlorideTail) {
        return CELL + SODIUM.replace("  1.00  0.00", sodiumTail) + CHLORIDE.replace("  1.00  0.00", chlorideTail);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HETATMA0000 CL   CL  AA000    ", "HETATM186a0 CL   CL  A2710    ", "HETATMzzzzz CL   CL  Azzzz    ",
                        "HETATM***** CL   CL  A****    ",
                "ATOM 100000 CL   CL  A10000   ", "ATOM1000000 CL   CL  A   2    ", "HETAT100000 CL   CL  A   2    ",
                        "HETATM100000 CL   CL  A   2    ",
                "ATOM      2 CL   CL  A10000    ", "hetatm    2 CL   CL  A   2    "
            })
    void readsAnAtomHoweverItsNumbersOverflow(String start) {
        String head = CHLORIDE.substring(0, 30);
        assertTwoIons(read(CELL + SODIUM + CHLORIDE.replace(head, start), IONS));
        assertTwoIons(read(pqr("  1.0000 1.5000", " -1.0000 1.5000").replace(head, start), ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ATOM",
                "ATOMS 12",
                "\033[31mHETATM",
                "\"ATOM      3",
                "HETATM    3 CL   CL  A   3       4.000   5.000",
                "HETATM    3 CL   CL  A   3    ********   5.000   6.000"
            })
    void refusesWhatOnlyStartsLikeAnAtom(String line) {
        assertThatThrownBy(() -> read(CELL + SODIUM + line + "\n" + CHLORIDE, IONS))
                .hasMessageContaining("At line 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"MODEL        2\n", "ENDMDL\n", "END\n", CELL, "END\n" + CELL})
    void takesTheFirstFrameHoweverItEnds(String between) {
        SystemFiles read = read(CELL + SODIUM + CHLORIDE + between + SODIUM.replace("3.000", "3.500") + CHLORIDE, IONS);
        assertTwoIons(read);
        assertThat(read.warnings()).singleElement().asString().contains("first");
    }

    @Test
    void doesNotTakeAJoinedFileForTwoFrames() {
        assertThatThrownBy(() -> read(CELL + SODIUM + "END\n" + CHLORIDE, IONS))
                .hasMessageContaining("other atoms follow END");
    }

    @Test
    void choosesAnAlternateLocationForEachResidue() {
        String text = CELL
                + SODIUM.replace("NA   NA", "NA  ANA")
                + CHLORIDE.replace("CL   CL", "CL  BCL")
                + SODIUM.replace("NA   NA", "K   BK ").replace("3.000", "3.500")
                + CHLORIDE.replace("CL   CL", "CL  CCL").replace("6.000", "6.500");
        assertTwoIons(read(text, IONS));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '    1.00   1.50'              | '   -1.00   1.50'
            '  1.0000 1.5000      SALT'    | ' -1.0000 1.5000      SALT'
            '  1.0000 1.5000      1    NA' | ' -1.0000 1.5000      2    CL'
            """)
    void readsPqrTails(String sodium, String chloride) {
        SystemFiles read = read(pqr(sodium, chloride), "");
        assertTwoIons(read);
        assertThat(read.format()).isEqualTo(FileFormat.PQR);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void takesOccupanciesForChargesOnlyWhenTold() {
        String text = pqr("  1.00  1.50", " -1.00  1.50");
        assertThatThrownBy(() -> read(text, "")).hasMessageContaining("format=pqr");
        assertTwoIons(Uploads.read("", "ions.PQR", text));
    }

    @Test
    void warnsWhereRoundingShows() {
        assertThat(read(pqr("    0.42   1.50", "   -0.43   1.50"), "").warnings())
                .anyMatch(warning -> warning.contains("rounded"));
        assertThat(read(pqr("    0.42   1.50", "   -0.42   1.50"), "").warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "'P 1           1',0",
        "P1,0",
        "'',0",
        "'              1',0",
        "'P 1 21 1      2',1",
        "P -1,1",
        "'F m -3 m    192',1",
        "P 1 1 2,1",
        "P21,1"
    })
    void warnsOfSymmetry(String group, int warnings) {
        assertThat(read(CELL.replace("P 1           1", group) + SODIUM + CHLORIDE, IONS)
                        .warnings())
                .hasSize(warnings)
                .allMatch(warning -> warning.contains("space group"));
    }

    @ParameterizedTest
    @CsvSource({"' 1.000',true", "11.001,true", "-9.000,true", "' 1.030',false"})
    void warnsOfTwoChargesAtOnePlaceOrItsImage(String x, boolean coincide) {
        String text = CELL + SODIUM + CHLORIDE.replace(" 4.000   5.000   6.000", x + "   2.000   3.000");
        assertThat(read(text, IONS).warnings().toString().contains("same place"))
                .isEqualTo(coincide);
    }

    @Test
    void aPlusThatBecameASpaceFindsItsIonAndNoOtherAtom() {
        String ions = CELL + SODIUM.replace("NA   NA ", "Na+  Na+") + CHLORIDE.replace("CL   CL ", "Cl-  Cl-");
        assertTwoIons(read(ions, "Na :1,Cl-:-1"));
        assertTwoIons(read(ions, "Na :Na : 1, Cl-:-1"));
        assertTwoIons(read(CELL + SODIUM + CHLORIDE, "NA : 1, CL : -1"));
        assertThatThrownBy(() -> read(ions + SODIUM.replace("NA   NA ", "NA   HEM"), "Na :1,Cl-:-1"))
                .hasMessageContaining("'HEM:NA'");
    }
}
