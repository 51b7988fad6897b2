package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsWater;
import org.meshbasis.testing.Releases;
import org.meshbasis.testing.Tools;

/** An unchanged input under -sf meshbasis, the built-in pairs, and the choice of precision. */
abstract class SuffixChecks extends StyleChecks {
    private static final String PPPM = "kspace_style pppm 1e-5\n";
    private static final String MOVE = LammpsWater.SHAKE + "velocity all create 300 5 loop geom\nfix move all nve\n";

    /** A step in which each atom's energy is wanted runs in double precision. */
    private static final String IN_DOUBLE = "compute each all pe/atom\nfix each all ave/atom 1 1 1 c_each\n";

    SuffixChecks(Lammps.Version version) {
        super(version);
    }

    @ParameterizedTest
    @CsvSource({"1, 1e-4, false", "3, 1e-5, true", "2, 1e-7, false"})
    void pppmBecomesTheSplitAndTheLogSaysWhatWasMeasured(int ranks, double accuracy, boolean fourSites) {
        String water = molecules(TILTED)
                + (fourSites
                        ? "pair_style lj/cut/tip4p/long 1 2 1 1 0.15 8\npair_coeff * * 0 1\ncomm_modify cutoff 12\n"
                        : LammpsWater.TIP3P.formatted(8, 8));
        String pppm = fourSites ? "kspace_style pppm/tip4p " : "kspace_style pppm ";
        Lammps.Result exact =
                lammps.forces(water + "pair_modify table 20 tabinner 0.7\n" + pppm + "1e-10\nkspace_modify order 7\n");
        Lammps.Result result = lammps.onRanks(ranks).withSuffix().forces(water + pppm + accuracy + "\n");
        assertWithin(accuracy, result, exact);
        assertThat(result.pressure()).containsExactly(exact.pressure(), within(5e5 * accuracy));
        assertThat(Tools.lastNumber(
                        result.log(),
                        "Meshbasis: optimal split .* pair loop in double precision; measured force error (\\S+) of"))
                .isCloseTo(
                        result.rmsDifference(exact) / Lammps.TWO_CHARGE_FORCE, withinPercentage(fourSites ? 40 : 15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kspace_modify gewald 0.3                                     | no use for kspace_modify gewald
            kspace_modify mesh 10 12 15 diff ad                          | kspace_modify mesh
            kspace_modify order 2 force 0.5                              | supports orders 3 to 7
            pair_style lj/long/coul/long cut long 8; pair_coeff * * 0 1  | would go on using erfc
            pair_style nm/cut/coul/long 8; pair_coeff * * 0 1 9 6; pair_modify table 0 | without tables
            pair_coeff * * 0 1 8; run_style respa 2 2 inner 1 4 5 outer 2 | rRESPA
            set type 2 charge 0.6; kspace_modify overlap no              | overlap no
            group a molecule 1:9; compute g a group/group all kspace yes; thermo_style custom c_g; run 0 | compute group/group
            change_box all z final -10 30 boundary p p f; kspace_modify slab 2; compute p all pe pair | compute pe
            """)
    void whatDependsOnErfcOrIsNotSupportedKeepsPppm(String commands, String cause) {
        String input = water(CUBE) + PPPM + commands.replace(";", "\n") + "\n";
        Lammps.Result stock = lammps.forces(input);
        Lammps.Result result = lammps.onRanks(2).withSuffix().forces(input);
        assertThat(AgainstStock.verdicts(result.log()))
                .isNotEmpty()
                .allSatisfy(verdict -> assertThat(verdict).contains("pppm's own erfc", cause));
        assertThat(result.mesh()).isEqualTo(stock.mesh());
        // The stock pair style's table of erfc is itself no better.
        assertWithin(5e-7, result, stock);
    }

    @Test
    void fourSiteWaterKeepsPppmTip4p() {
        String input = molecules(CUBE) + """
                pair_style tip4p/long 1 2 1 1 0.15 8
                pair_coeff * *
                pair_modify compute no
                kspace_style pppm/tip4p 1e-4
                kspace_modify gewald 0.3
                compute energy all pe/atom
                """;
        assertThat(lammps.onRanks(2)
                        .withSuffix()
                        .columns(input, "fx fz c_energy")
                        .rmsDifference(lammps.columns(input, "fx fz c_energy")))
                .isLessThan(1e-10);
    }

    @Test
    void pairWriteGivesErfcAndTheNextRunTheSplit() {
        String input = water(CUBE) + PPPM + "shell rm -f out.table\npair_write 1 1 10 r 1 8 out.table W 1 1\nrun 0\n";
        lammps.run(input).expectSuccess();
        String table = Tools.read(lammps.folder().resolve("out.table"));
        assertThat(lammps.withSuffix().run(input).expectSuccess()).contains("Meshbasis: optimal split");
        assertThat(Tools.read(lammps.folder().resolve("out.table"))).isEqualTo(table);
    }

    @Test
    void filesThatAreWrittenUnderTheSuffixOpenWithoutItAndTheOtherWayRound() {
        String water = water(CUBE);
        lammps.withSuffix()
                .run(water + PPPM + "run 0\nwrite_restart saved\nwrite_data saved.data\n")
                .expectSuccess();
        assertThat(Tools.read(lammps.folder().resolve("saved"))).doesNotContain("meshbasis");
        assertThat(Tools.read(lammps.folder().resolve("saved.data"))).contains("Coeffs # lj/cut/coul/long\n");
        Lammps.Result again =
                lammps.withSuffix().forces("read_restart saved\n" + PPPM + "compute c all pair lj/cut/coul/long\n");
        assertThat(again.log()).contains("pair loop in double precision");
        assertWithin(1e-6, again, lammps.forces(water + PPPM));
    }

    @Test
    void suffixOffGivesTheStockStylesBack() {
        String water = water(CUBE);
        String again = "suffix off\n" + LammpsWater.TIP3P.formatted(8, 8) + PPPM;
        assertThat(lammps.withSuffix()
                        .forces(water + PPPM + "run 0\n" + again)
                        .rmsDifference(lammps.forces(water + PPPM)))
                .isLessThan(1e-11);
    }

    @Test
    void theBuiltInPairsAreTheServicesAndAReleasedFilesWhichTheEnvironmentMayName() {
        String water = water(CUBE) + "kspace_style pppm/meshbasis 1e-5";
        Lammps.Result builtIn = lammps.forces(water + "\n");
        Lammps.Result served = lammps.with("MESHBASIS_URL", api.base()).forces(water + "\n");
        assertThat(builtIn.log()).contains("from the built-in pairs");
        assertThat(served.log()).contains("from " + api.base());
        assertThat(served.forces()).isEqualTo(builtIn.forces());
        assertThat(Releases.holding("pairs.txt"))
                .isNotEmpty()
                .allSatisfy(release -> assertWithin(
                        1e-5,
                        lammps.forces(
                                water + " \"" + release.resolve("pairs.txt").toAbsolutePath() + "\"\n"),
                        builtIn));
        assertStops(water + " model tip3p", "For a model give SOURCE");
        assertStops(water + " split gaussian", "For split gaussian give SOURCE");
    }

    @Test
    void underTheSuffixAServiceThatIsDownStopsNothing() {
        Lammps down = lammps.with("MESHBASIS_URL", "http://127.0.0.1:" + Tools.freePort());
        assertThat(down.withSuffix().run(water(CUBE) + PPPM + "run 0\n").expectSuccess())
                .containsPattern("WARNING.*takes the built-in pairs");
        assertThat(down.run(water(CUBE) + "kspace_style pppm/meshbasis 1e-5\nrun 0\n")
                        .output())
                .containsPattern("ERROR.*cannot reach the service");
    }

    /** The positions after 20 steps, and the log. */
    private Lammps.Result trajectory(Lammps runner, String kspace, String rest) {
        return runner.withSuffix().columns(water(TILTED) + MOVE + kspace + "\n" + rest + "\nunfix rigid\n", "xu yu zu");
    }

    @ParameterizedTest
    @CsvSource({"avx512, 3, pppm", "avx2, 1, pppm", "portable, 1, pppm", "avx512, 2, ewald"})
    void dynamicsRunInSinglePrecisionAndFollowDouble(String vectors, int ranks, String solver) {
        Lammps runner = lammps.onRanks(ranks).with("MESHBASIS_VECTORS", vectors);
        String kspace = "kspace_style " + solver + " 1e-5";
        Lammps.Result single = trajectory(runner, kspace, "run 20");
        Lammps.Result exact = trajectory(runner, kspace, IN_DOUBLE + "run 20");
        assertThat(single.log()).contains("pair loop in single precision");
        assertThat(single.rmsDifference(exact)).isBetween(1e-11, 2e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pppm 1e-5 precision double | run 20
            pppm 2e-8                  | run 20
            pppm 1e-5                  | unfix rigid; minimize 0 0 20 20; fix rigid all nve/noforce
            """)
    void otherwiseTheyRunInDouble(String kspace, String rest) {
        String commands = rest.replace(";", "\n");
        Lammps.Result result = trajectory(lammps, "kspace_style " + kspace, commands);
        assertThat(result.log()).contains("pair loop in double precision").doesNotContain("single precision");
        assertThat(result.rmsDifference(trajectory(lammps, "kspace_style " + kspace, IN_DOUBLE + commands)))
                .isLessThan(1e-11);
    }

    /** The swap changes nothing, so only equal energies before and after let it be accepted at this temperature. */
    @Test
    void energiesThatAFixComparesWithinAStepAreInDouble() {
        String log = lammps.withSuffix().run(ions(4, 4, 0.3) + PPPM + """
                set group all charge 0.5
                set atom 1*8 type 1
                fix swap all atom/swap 1 2 7 1e-6 types 1 2 ke no
                thermo_style custom f_swap[1] f_swap[2]
                run 12
                print "SWAPS $(f_swap[1]) $(f_swap[2])"
                """).expectSuccess();
        assertThat(log).contains("single precision");
        assertThat(rows(log, "SWAPS").get(0)).containsExactly(24, 24);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "kspace_modify force 0.001 slab 3\n"})
    void theTunersLinesRepeatTheInputsOtherSettings(String modify) {
        String water = water(CUBE) + (modify.isEmpty() ? "" : "change_box all z final -5 25 boundary p p f\n");
        Lammps.Result tuned =
                lammps.withSuffix().forces(water + "kspace_style pppm 1e-4\n" + modify + "tune/meshbasis\n");
        String lines = tuned.log().replaceFirst("(?s).*Lines to keep:\n([^\n]*\n[^\n]*\n).*", "$1");
        assertThat(lines)
                .startsWith("kspace_style pppm/meshbasis 0.0001 split optimal cutoff")
                .endsWith(modify.replace("kspace_modify", ""));
        assertThat(lammps.withSuffix().forces(water + lines).rmsDifference(tuned))
                .isLessThan(1e-9);
    }

    @Test
    void aBadChoiceOfVectorsIsNamed() {
        assertThat(lammps.with("MESHBASIS_VECTORS", "sse")
                        .withSuffix()
                        .run(water(CUBE))
                        .output())
                .contains("It may be avx512, avx2 or portable");
    }
}
