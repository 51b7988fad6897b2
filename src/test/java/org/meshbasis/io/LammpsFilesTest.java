package org.meshbasis.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.meshbasis.testing.Uploads.assertTwoIons;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Uploads;

class LammpsFilesTest {
    private static final String IONS = "1 1 1 1 2 3\n2 2 -1 4 5 6\n";
    private static final String DUMP = "ITEM: TIMESTEP\n7\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS ";
    private static final String UPRIGHT = DUMP + "pp pp pp\n-5 5\n0 10\n0 10\nITEM: ATOMS ";

    /** The first hydrogen is wrapped through the cell's face. */
    private static final String WATER =
            "1 1 -1.04 9.9 5 5\n2 2 0.52 0.656950 5.585882 5\n3 2 0.52 9.143050 5.585882 5\n";

    private static String data(String title, String style, String atoms) {
        return title + "\n\n" + atoms.lines().count()
                + " atoms\n2 atom types\n0 10 xlo xhi\n0 10 ylo yhi\n0 10 zlo zhi\n\nAtoms # " + style + "\n\n" + atoms;
    }

    private static SystemFiles withStyle(String style, String text) {
        return FileSets.read(
                Map.of("", text.getBytes(UTF_8)),
                new SystemFiles.Options(null, ChargeRules.NONE, null, AtomStyle.parse(style)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hybrid charge molecular | 1 1 1 2 3 1 7;2 2 4 5 6 -1 7
            hybrid molecular charge | 1 1 1 2 3 7 1 0 0 0;2 2 4 5 6 7 -1 0 0 1
            hybrid sphere full      | 1 1 1 2 3 2.5 0.9 7 1;2 2 4 5 6 2.5 0.9 7 -1
            hybrid full dipole      | 1 1 1 2 3 7 1 0 0 0;2 2 4 5 6 7 -1 0 0 0
            dipole                  | 1 1 1 1 2 3 0.5 0 0;2 2 -1 4 5 6 0.5 0 0
            """)
    void readsTheStyleThatIsNamed(String style, String atoms) {
        String text = data("title", style.split(" ", -1)[0], atoms.replace(';', '\n'));
        assertTwoIons(withStyle(style, text));
        assertTwoIons(Uploads.read("", "", text.replace("# hybrid", "# " + style)));
    }

    @Test
    void refusesAHybridStyleThatIsUnknownOrInTheWrongOrder() {
        String text = data("title", "hybrid", "1 1 1 2 3 1 7\n2 2 4 5 6 -1 7\n");
        assertThatThrownBy(() -> Uploads.read("", "", text)).hasMessageContaining("style=");
        assertThatThrownBy(() -> withStyle("hybrid molecular charge", text)).hasMessageContaining("does not fit");
    }

    @ParameterizedTest
    @CsvSource({"length units = Angstrom,0", "subunits = 4,0", "converted from units = lj by a script,1", "units = nm,1"
    })
    void aTitleIsProse(String title, int warnings) {
        SystemFiles read = Uploads.read("", "", data(title, "charge", IONS));
        assertTwoIons(read);
        assertThat(read.warnings()).hasSize(warnings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                UPRIGHT + "id q x y z\n9 -1 -1 5 6\n2 1 -4 2 3\n",
                UPRIGHT + "zs ys xs q\n0.3 0.2 0.1 1\n0.6 0.5 0.4 -1\nITEM: TIMESTEP\n8\n",
                DUMP
                        + "xy xz yz pp pp pp\n-4 11 -5\n0 12 0\n1 11 2\nITEM: ATOMS q xsu ysu zsu\n1 0.17 0.14 0.3\n-1 0.59 0.38 0.6\n",
                DUMP
                        + "abc origin pp pp pp\n0 10 0 1\n0 0 10 1\n10 0 0 1\nITEM: ATOMS q xs ys zs\n1 0.2 0.3 0.1\n-1 0.5 0.6 0.4\n",
                "ITEM: UNITS\nnano\nITEM: TIME\n0.5\n" + DUMP
                        + "pp pp pp\n0 1\n0 1\n0 1\nITEM: ATOMS q x y z\n1 .1 .2 .3\n-1 .4 .5 .6\n"
            })
    void readsDumps(String text) {
        assertTwoIons(Uploads.read("", "", text));
    }

    @Test
    void aDumpGetsItsChargesByTypeByElementOrFromItsDataFile() {
        String dump = UPRIGHT + "id type element x y z\n2 2 Cl -1 5 6\n1 1 Na -4 2 3\n";
        String data = data("title", "charge", "2 2 -1 9 9 9\n1 1 1 8 8 8\n");
        assertTwoIons(Uploads.read("1:1,Cl:-1", "", dump));
        assertTwoIons(Uploads.read("", "a", dump, "b", data));
        assertThatThrownBy(() -> Uploads.read("", "a", dump.replace("id type", "mol type"), "b", data))
                .hasMessageContaining("no id column");
    }

    @Test
    void theFourthSiteOfWaterIsMissedAndThenPlaced() {
        String text = data("title", "charge", WATER);
        assertThat(Uploads.read("", "", text).warnings())
                .singleElement()
                .asString()
                .contains("charges=tip4p to place");
        assertThat(Uploads.read("", "", text.replace("-1.04", "-1.1794").replace("0.52", "0.5897"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("TIP4P");
        assertThatThrownBy(() -> Uploads.read("tip4p2005", "", text)).hasMessageContaining("does not fit");

        SystemFiles placed = Uploads.read("tip4p", "", text);
        assertThat(Uploads.charges(placed)).containsExactly(0, 0.52, 0.52, -1.04);
        assertThat(Arrays.copyOfRange(Uploads.positions(placed), 9, 12))
                .containsExactly(new double[] {0.99, 0.515, 0.5}, within(1e-7));
        assertThat(placed.warnings()).singleElement().asString().contains("is added to 1");
    }

    @Test
    void waterWithThreeSitesOrWithItsFourthIsLeftAlone() {
        assertThat(Uploads.read(
                                "",
                                "",
                                data(
                                        "title",
                                        "charge",
                                        WATER.replace("-1.04", "-0.834").replace("0.52", "0.417")))
                        .warnings())
                .isEmpty();
        assertThat(Uploads.read("", "", data("title", "charge", WATER.replace("9.9 5 5", "9.9 5.15 5")))
                        .warnings())
                .isEmpty();
    }
}
