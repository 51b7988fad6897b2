package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** Short-range parts of a hybrid style in the vector loop, and the line that says where a run's time went. */
abstract class HybridChecks extends AgainstStock {
    private static final String SALT = ions(6, 6, 0.4);
    private static final String WRITE_TABLE =
            "shell rm salt.table; pair_style born 7; pair_coeff * * 5 0.32 2.7 50 60; pair_write 1 2 500 r 1.5 7 salt.table BORN;";
    private static final String THREE_PARTS = """
            pair_style hybrid/overlay morse 5 coul/long 9 lj/cut 8
            pair_coeff * * coul/long
            pair_coeff * * lj/cut 0.1 2.6
            pair_coeff 1 2 morse 0.5 1.5 3
            """ + PPPM;
    private static final String MOVE = "velocity all create 600 3 loop geom; fix move all nve;";

    HybridChecks(Lammps.Version version) {
        super(version);
    }

    private static String table(String kind) {
        return SALT + WRITE_TABLE + "pair_style hybrid/overlay coul/long 9 table " + kind
                + "; pair_coeff * * coul/long; pair_coeff * 2 table salt.table BORN 6.5; pair_coeff 1 1 table salt.table BORN;"
                + PPPM;
    }

    /** So few points are far from the curve that they came from. */
    @ParameterizedTest
    @CsvSource({"lookup 30, avx512", "linear 30, avx2", "spline 12, portable", "spline 2000, avx512"})
    void aTableHasStocksOwnInterpolation(String kind, String vectors) {
        String input =
                table(kind) + MOVE + "run 0; print 'RESULT $(100*evdwl)'; run 12; print 'RESULT $(evdwl) $(temp/10)'";
        assertThat(assertAsStock(lammps.with("MESHBASIS_VECTORS", vectors), input, 0.03))
                .contains("single precision for coul/long and table;", "Ave neighs/atom = 0");
    }

    @Test
    void aBitmapStaysStocks() {
        assertThat(assertAsStock(lammps, table("bitmap 10") + MOVE + "run 12; print 'RESULT $(evdwl)'", 0.03))
                .contains("single precision for coul/long;", "the table is a bitmap");
    }

    @Test
    void atomsThatComeCloserThanTheTableBeginsStopTheRun() {
        String input = table("linear 1000") + "group one id 1; fix ram one move linear 0.1 0 0 units box; run 30";
        for (Lammps runner : List.of(lammps, lammps.withSuffix())) {
            assertThat(runner.run(input.replace(";", "\n") + "\n").output()).containsPattern("ERROR.*inner cutoff");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | print ''                                                                  | $(evdwl)
            1 | compute c all pair morse; thermo_style custom pe temp c_c                 | $(c_c)
            2 | compute c all pair lj/cut; thermo_style custom pe temp c_c                | $(c_c)
            1 | compute c all pressure NULL pair/hybrid morse; thermo_style custom temp c_c | $(c_c/100)
            1 | pair_modify pair lj/cut compute no                                        | $(evdwl)
            1 | run_style respa 2 2 hybrid 1 2 2 kspace 2                                 | $(evdwl)
            1 | variable d equal 0.5+0.1*step; fix a all adapt 1 pair morse d0 1 2 v_d    | $(evdwl)
            """)
    void eachPartKeepsItsOwnSumsForWhateverAsksForThem(int ranks, String commands, String result) {
        String input = SALT + THREE_PARTS + MOVE + commands + "; run 12; print 'RESULT $(temp) " + result + "'";
        assertThat(assertAsStock(lammps.onRanks(ranks), input, 0.03))
                .containsPattern(VECTOR_LOOP + ".* for morse.*lj/cut")
                .doesNotContain("stock pair loop");
    }

    @Test
    void filesNameTheStockStyles() {
        logOf(
                lammps.withSuffix(),
                SALT
                        + "pair_style lj/cut 5; pair_coeff * * 0.1 2.6; run 0; write_restart plain.restart; write_data plain.data;"
                        + THREE_PARTS + "run 0; write_restart hybrid.restart");
        assertThat(Tools.read(lammps.folder().resolve("plain.data"))).contains("# lj/cut\n");
        assertThat(logOf(lammps, "read_restart plain.restart; run 0; clear; read_restart hybrid.restart"))
                .doesNotContain("Meshbasis:")
                .contains("restoring pair style lj/cut from restart");
    }

    @Test
    void aRunEndsWithOurShareAndWhatTookMostOfTheRest() {
        String log = logOf(
                lammps.onRanks(2).withSuffix(),
                SALT + PPPM + MOVE + "run 0; run 10 post no; run 20; kspace_style none; pair_style lj/cut 5;"
                        + "pair_coeff * * 0.1 2.6; run 10");
        assertThat(log.lines().filter(line -> line.startsWith("meshbasis took")))
                .singleElement()
                .asString()
                .matches("meshbasis took \\d\\d?% of this run. Of the rest, the most went to [\\w, '-]+: \\d+%");
        assertThat(log).containsPattern("Dangerous builds.*\nmeshbasis took");
    }
}
