package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** The split in place of ewald and of pppm/cg, and in a cell with a net charge. */
abstract class StandInChecks extends AgainstStock {
    private static final String SALT = ions(6, 6, 0.4);
    private static final String HALVES = "run 0 post no; print 'RESULT $(ecoul:%.14g) $(elong:%.14g)';";

    StandInChecks(Lammps.Version version) {
        super(version);
    }

    @ParameterizedTest
    @CsvSource({"ewald 1e-5, 1", "ewald 1e-5 precision double, 3", "pppm/cg 1e-5 0.1, 2"})
    void theSplitTakesTheirPlaceWithinTheAccuracy(String style, int ranks) {
        Lammps.Result ours = lammps.onRanks(ranks).withSuffix().forces(SALT + "kspace_style " + style + "\n");
        assertThat(verdicts(ours.log())).singleElement().asString().startsWith(SPLIT);
        assertWithin(1e-5, ours, lammps.forces(SALT + EWALD));
    }

    /** The vector loop is off, so that each half is stock's to the last digits. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ewald 1e-5; kspace_modify kmax/ewald 3 4 5      | ewald's own.*kmax/ewald
            ewald 1e-5; kspace_modify gewald 0.25           | ewald's own.*gewald
            ewald 1e-12                                     | ewald's own.*cannot
            ewald 1e-5; compute c all group/group all       | ewald's own.*group/group
            ewald 1e-2                                      | ewald's own.*would not be quicker
            pppm/cg 1e-5 0.3; set atom 1*2 charge 0.2       | pppm's own.*small charges
            """)
    void theStockSumStaysWhereItMustOrIsQuicker(String style, String cause) {
        String input = SALT + "suffix off; pair_style lj/cut/coul/long 10; pair_coeff * * 0.1 2.6;"
                + "SUFFIX kspace_style " + style + ";" + HALVES;
        String ours = logOf(lammps.withSuffix(), input.replace("SUFFIX", "suffix on;"));
        assertThat(ours).containsPattern("Meshbasis: nothing is sped up; " + cause);
        assertThat(results(ours)).containsExactly(results(logOf(lammps, input.replace("SUFFIX", ""))), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ewald", "ewald 1e-4 2", "pppm/cg 1e-4 1e-5 2"})
    void argumentsThatStockRefusesAreRefused(String style) {
        String input = SALT + "kspace_style " + style + "\n";
        assertThat(lammps.run(input).output()).contains("ERROR");
        assertThat(lammps.withSuffix().run(input).output()).contains("ERROR");
    }

    /** A type without Coulomb's law in the pair style gains a charge between two builds of the lists. */
    @ParameterizedTest
    @ValueSource(strings = {"ewald", "pppm/cg"})
    void theStockSumTakesOverWithinARun(String style) {
        String input = SALT + """
                pair_style hybrid lj/cut/coul/long 9 lj/cut 9
                pair_coeff * * lj/cut/coul/long 0.1 2.6
                pair_coeff 2 2 lj/cut 0.1 2.6
                set type 2 charge 0
                variable late equal -0.01*(step>=3)
                fix charge anions adapt 1 atom charge v_late
                fix move all npt temp 300 300 100 iso 1 1 1000
                neigh_modify every 5 delay 0 check no
                """ + "kspace_style " + style + " 1e-6; run 5; print 'RESULT $(pe/1000:%.12g)'";
        assertThat(assertAsStock(lammps, input, 1e-3)).contains(SPLIT, "meshbasis changes at step 3");
    }

    /**
     * The energy that it takes to remove an ion from a relaxed crystal, which leaves a charged cell. Stock's own sum at this
     * accuracy is off by about as much as is allowed.
     */
    @Test
    void aVacancyHasTheEnergyOfAConvergedSum() {
        String input = ions(8, 8, 0) + """
                pair_style born/coul/long 10
                pair_coeff * * 5 0.32 2.7 0 0
                KSPACE
                run 0
                variable whole equal $(pe:%.14g)
                group gone id 1
                delete_atoms group gone
                minimize 0 1e-2 200 400
                print "RESULT $(pe-v_whole:%.14g)"
                """;
        String ours = logOf(lammps.withSuffix(), input.replace("KSPACE", "kspace_style ewald 1e-6"));
        assertThat(verdicts(ours)).hasSize(2).allMatch(line -> line.startsWith(SPLIT));
        assertThat(results(ours)).containsExactly(results(logOf(lammps, input.replace("KSPACE", EWALD))), within(0.01));
    }

    /**
     * The reference has stock's own G vector, and a cutoff and a mesh at which that has converged. The term that it leaves out
     * of the pressure is some thousand atm here.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | pppm 1e-5                                  |
            3 | pppm 1e-5; kspace_modify order 4           |
            1 | pppm 1e-4; kspace_modify diff ad order 6   |
            2 | pppm/cg 1e-5                               |
            1 | ewald 1e-5                                 |
            1 | pppm 1e-5                                  | change_box all triclinic xy final 5 yz final -4 remap units box
            1 | pppm 1e-5; kspace_modify slab 3            | change_box all boundary p p f z delta -1 1 units box
            2 | ewald 1e-5; kspace_modify slab 3           | change_box all boundary p p f z delta -1 1 units box
            """)
    void aNetChargeHasStocksEnergyAndPressure(int ranks, String style, String box) {
        String system =
                SALT + (box == null ? "" : box) + "; set type 2 charge -0.8; pair_style coul/long CUT; pair_coeff * *;";
        String probe = """
                compute each all stress/atom NULL virial
                compute some cations reduce sum c_each[1]
                thermo_style custom pe pxx pzz pxy c_some
                run 0
                print "RESULT $(10*pe:%.12g) $(pxx) $(pzz) $(pxy) $(c_some/vol)"
                """;
        String input = system.replace("CUT", "9") + "kspace_style " + style + ";" + probe;
        double beta = Tools.lastNumber(logOf(lammps, input), "G vector \\S+ = (\\S+)");
        String reference = system.replace("CUT", "15") + EWALD + "neigh_modify one 5000; kspace_modify gewald " + beta
                + (style.contains("slab") ? " slab 3;" : ";") + probe;
        String ours = logOf(lammps.onRanks(ranks).withSuffix(), input);
        assertThat(ours).contains(SPLIT);
        assertThat(results(ours))
                .containsExactly(results(logOf(lammps, reference)), within(style.contains("1e-4") ? 25.0 : 2.5));
    }

    @Test
    void theTunerDoesNotChangeTheMeaningOfANetCharge() {
        assertThat(lammps.withSuffix()
                        .run(SALT + "set type 2 charge -0.8\nkspace_style pppm 1e-5\ntune/meshbasis\n")
                        .output())
                .containsPattern("ERROR.*another pressure for this net charge");
    }

    @Test
    void theTunersLinesForEwaldCanBeKept() {
        String log = logOf(lammps.withSuffix(), SALT + "kspace_style ewald 1e-4; tune/meshbasis; run 0");
        assertThat(log).contains("Lines to keep:\nkspace_style pppm/meshbasis 0.0001 split optimal", SPLIT);
    }
}
