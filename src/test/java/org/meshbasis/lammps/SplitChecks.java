package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsWater;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** The optimal split against LAMMPS's own Ewald sum. */
abstract class SplitChecks extends StyleChecks {
    private static final String PER_ATOM = "compute energy all pe/atom\ncompute stress all stress/atom NULL virial\n";
    private static final String MOVE = LammpsWater.SHAKE + "velocity all create 300 5 loop geom\n";

    SplitChecks(Lammps.Version version) {
        super(version);
    }

    private static void assertAgree(double accuracy, Lammps.Result result, Lammps.Result exact) {
        assertWithin(accuracy, result, exact);
        assertThat(result.energy()).isCloseTo(exact.energy(), within(2e4 * accuracy));
        // At 1e-5 pppm is 5 to 20 atm off on these molecules.
        assertThat(result.pressure()).containsExactly(exact.pressure(), within(2e6 * accuracy));
    }

    @ParameterizedTest
    @CsvSource({
        "false,1e-4,3,ik,1,",
        "false,1e-5,4,ad,2,model tip3p",
        "false,1e-5,5,ik,1,model tip3p",
        "false,1e-6,7,ad,1,",
        "true,1e-5,5,ik,2,",
        "true,1e-5,5,ad,1,model tip3p",
        "true,1e-6,6,ik,1,cutoff 4.5"
    })
    void forcesEnergyAndPressureAreEwaldsAndTheLoggedErrorIsTrue(
            boolean tilted, double accuracy, int order, String scheme, int ranks, @Nullable String keywords) {
        String water = water(tilted ? TILTED : CUBE);
        Lammps.Result exact = lammps.forces(water + EWALD);
        Lammps.Result result = lammps.onRanks(ranks)
                .forces(water + split(accuracy, Objects.toString(keywords, "")) + "kspace_modify order " + order
                        + " diff " + scheme + "\n");
        assertAgree(accuracy, result, exact);
        // The logged error leaves out that of the tables, which is up to a tenth of it.
        assertThat(Tools.lastNumber(result.log(), "measured RMS force error = (\\S+),"))
                .isCloseTo(result.rmsDifference(exact), withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ik", "ad"})
    void eachAtomsEnergyAndStressAreEwalds(String scheme) {
        String water = water(TILTED) + PER_ATOM;
        // Ewald's own per-atom stress is trusted in no tilted cell, so the reference is pppm's on a fine mesh.
        String exact = water + "pair_modify table 0\nkspace_style pppm 1e-9\nkspace_modify order 7\n";
        String ours = water + split(1e-6, "\nkspace_modify order 6 diff " + scheme);
        Lammps two = lammps.onRanks(2);
        assertThat(two.columns(ours, "c_energy").rmsDifference(lammps.columns(exact, "c_energy")))
                .isLessThan(1e-3);
        // A stress is in atm Å³, of which 68,568 make a kcal/mol.
        assertThat(two.columns(ours, "c_stress[*]").rmsDifference(lammps.columns(exact, "c_stress[*]")) / 68_568)
                .isLessThan(5e-3);
    }

    @Test
    void aChargedCellHasEwaldsEnergyAndThePressureThatFollowsFromIt() {
        String ions = lammps.charges(Samples.random(41, CUBE, 32), 8).replace("pair_modify table 0", "")
                + "set atom 1 charge 6\n";
        Lammps.Result result = lammps.forces(ions + split(1e-6, "\nkspace_modify order 6"));
        assertThat(result.energy()).isCloseTo(lammps.forces(ions + EWALD).energy(), within(0.01));
        // Coulomb's energy scales as 1/length, so that 3PV = E.
        assertThat(Arrays.stream(result.pressure(), 0, 3).sum() * 19 * 19 * 19 / 68_568.415)
                .isCloseTo(result.energy(), within(0.05));
    }

    @Test
    void anExcludedPairMayBeAsCloseAsADrudeParticle() {
        String water = water(CUBE) + "set atom 1 x 1.5 y 1.5 z 1.5\nset atom 2 x 1.5 y 1.5 z 1.56\n";
        assertWithin(
                1e-5,
                lammps.forces(water + split(1e-5, "")),
                lammps.forces(water + "pair_modify table 22 tabinner 0.04\nkspace_style ewald 1e-10\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ik", "ad"})
    void aSlabInVacuumGetsItsAccuracy(String scheme) {
        String slab = water(CUBE) + "change_box all z final -40 60 boundary p p f\n";
        String modify = "kspace_modify slab 3 diff " + scheme + "\n";
        Lammps.Result result = lammps.onRanks(2).forces(slab + split(1e-5, "") + modify);
        assertAgree(1e-5, result, lammps.forces(slab + EWALD + "kspace_modify slab 3\n"));
    }

    @Test
    void aWrongModelIsFoundOutByMeasuring() {
        String salt = lammps.charges(Samples.moltenSalt(), 8).replace("pair_modify table 0", "");
        Lammps.Result result = lammps.forces(salt + split(1e-4, "model tip3p\nkspace_modify diff ad"));
        assertThat(result.log()).contains("refines the mesh");
        assertWithin(1e-4, result, lammps.forces(salt + "kspace_style pppm 1e-7\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ik | fix move all npt temp 300 300 100 tri 1 1 200; run 30; run 20; unfix rigid
            ad | fix move all npt temp 300 300 100 iso 1 1 200; run 50; unfix rigid
            ik | fix move all nve; run_style respa 2 2 bond 1 pair 2 kspace 2; run 10; unfix rigid
            ad | unfix rigid; minimize 0 0 10 10
            """)
    void aShortTrajectoryIsEwalds(String scheme, String commands) {
        String water = water(TILTED);
        String run = MOVE + commands.replace(";", "\n") + "\n";
        Lammps.Result exact = lammps.columns(water + EWALD + run, "xu yu zu");
        Lammps.Result result = lammps.onRanks(2)
                .columns(water + split(1e-6, "\nkspace_modify order 6 diff " + scheme) + run, "xu yu zu");
        assertThat(result.rmsDifference(exact)).isLessThan(1e-3);
        assertThat(result.energy()).isCloseTo(exact.energy(), within(0.1));
    }

    @Test
    void aRestartGoesOnAndPppmGetsItsTablesAndCutoffBack() {
        String water = water(CUBE);
        String stock = "kspace_style pppm 1e-4\n";
        Lammps.Result first = lammps.forces(water + split(1e-5, "cutoff 6") + "write_restart saved\n");
        assertThat(lammps.forces("read_restart saved\n" + split(1e-5, "cutoff 6"))
                        .rmsDifference(first))
                .isLessThan(1e-10);
        assertThat(lammps.forces(water + split(1e-5, "cutoff 6") + "run 0\n" + stock)
                        .rmsDifference(lammps.forces(water + stock)))
                .isLessThan(1e-10);
    }

    /** Each with its coefficients. The older LAMMPS lacks the packages of some. */
    List<String> pairStyles() {
        List<String> plain = new ArrayList<>(List.of(
                "coul/long 8; * *",
                "lj/cut/coul/long 8; * * 0.01 1",
                "lj/charmm/coul/long 7 8; * * 0.01 1",
                "lj/charmmfsw/coul/long 7 8; * * 0.01 1",
                "buck/coul/long 8; * * 100 0.2 1",
                "lj/class2/coul/long 8; * * 0.01 1",
                "lj/expand/coul/long 8; * * 0.01 1 0.1",
                "nm/cut/coul/long 8; * * 0.01 1 9 6",
                "coul/long/cs 8; * *",
                "lj/cut/coul/long/cs 8; * * 0.01 1",
                "lj/class2/coul/long/cs 8; * * 0.01 1",
                "buck/coul/long/cs 8; * * 100 0.2 1",
                "born/coul/long/cs 8; * * 1 0.3 1 1 1"));
        List<String> styles = new ArrayList<>(List.of(
                "born/coul/long 8; * * 1 0.3 1 1 1",
                "hybrid/overlay lj/cut 8 coul/long 8; * * coul/long; 1 1 lj/cut 0.15 3.15",
                "hybrid lj/cut/coul/long 8 coul/long 8; * * coul/long; 1 1 lj/cut/coul/long 0.15 3.15",
                "lj/cut/coul/long/opt 8; * * 0.01 1",
                "lj/charmm/coul/long/opt 7 8; * * 0.01 1",
                "lj/charmm/coul/long/meshbasis 7 8; * * 0.01 1"));
        if (lammps.version() == Lammps.Version.RECENT) {
            plain.add("lj/spica/coul/long 8; * * lj9_6 0.01 1");
            plain.forEach(style -> styles.add(style.replaceFirst(" ", "/omp ")));
        }
        styles.addAll(plain);
        return styles;
    }

    @ParameterizedTest
    @MethodSource("pairStyles")
    void everyAcceptedPairStyleTakesTheSplit(String style) {
        String water = (style.contains("/omp") ? "package omp 2\n" : "") + molecules(CUBE) + "pair_style "
                + style.replace(";", "\npair_coeff") + "\n";
        assertAgree(1e-5, lammps.forces(water + split(1e-5, "cutoff 6")), lammps.forces(water + EWALD));
    }

    @Test
    void theFourSiteStylesTakeTheSplitWithTheirSuffixes() {
        List<String> styles =
                new ArrayList<>(List.of("tip4p/long", "lj/cut/tip4p/long/opt", "lj/cut/tip4p/long/meshbasis"));
        boolean hasOpenMp = lammps.version() == Lammps.Version.RECENT;
        if (hasOpenMp) {
            styles.addAll(List.of("tip4p/long/omp", "lj/cut/tip4p/long/omp"));
        }
        Function<String, String> water =
                style -> (style.endsWith("omp") ? "package omp 2\n" : "") + molecules(CUBE) + "pair_style " + style
                        + " 1 2 1 1 0.15 8\npair_coeff * *" + (style.startsWith("lj") ? " 0 1\n" : "\n");
        Lammps.Result exact = lammps.forces(water.apply("tip4p/long")
                + "pair_modify table 0\nkspace_style pppm/tip4p 1e-9\nkspace_modify order 7\n");
        styles.forEach(style -> assertAgree(
                1e-5, lammps.forces(water.apply(style) + "kspace_style pppm/tip4p/meshbasis 1e-5 cutoff 9\n"), exact));
        if (hasOpenMp) {
            assertStops(
                    "package omp 1;suffix omp;" + molecules(CUBE)
                            + "pair_style hybrid born/coul/long 8; pair_coeff * * born/coul/long 1 0.3 1 1 1;"
                            + style("optimal", 1e-5),
                    "born/coul/long/omp would go on using erfc");
        }
    }

    @Test
    void aShellMaySitRightOnItsCore() {
        String water = molecules(CUBE) + """
                pair_style coul/long/cs 8
                pair_coeff * *
                bond_coeff 1 0 1
                angle_style none
                set atom 1*2 x 1.5 y 1.5 z 1.5
                """;
        assertAgree(1e-5, lammps.forces(water + style("optimal", 1e-5)), lammps.forces(water + EWALD));
    }

    @ParameterizedTest
    @CsvSource({"false,ik,split optimal model tip4p,2", "true,ad,split optimal cutoff 6,2", "true,ik,split gaussian,1"})
    void fourSiteWaterGetsPppmTip4psForcesAndPressure(boolean tilted, String scheme, String keywords, int ranks) {
        String water = molecules(tilted ? TILTED : CUBE) + PER_ATOM + """
                pair_style lj/cut/tip4p/long 1 2 1 1 0.15 8
                pair_coeff * * 0 1
                pair_coeff 1 1 0.155 3.1536
                comm_modify cutoff 12
                """;
        String ours = water + "kspace_style pppm/tip4p/meshbasis 1e-5 " + api.base() + " " + keywords
                + "\nkspace_modify diff " + scheme + "\n";
        Lammps.Result exact =
                lammps.forces(water + "pair_modify table 0\nkspace_style pppm/tip4p 1e-9\nkspace_modify order 7\n");
        assertAgree(1e-5, lammps.onRanks(ranks).forces(ours), exact);
        Lammps.Result shares = lammps.onRanks(ranks).columns(ours, "c_energy");
        assertThat(shares.forces().stream().mapToDouble(share -> share).sum()).isCloseTo(shares.energy(), within(1e-6));
    }

    @Test
    void aTableFileSaysWhatItIs() {
        Tools.write(
                lammps.folder().resolve("pairs.txt"),
                api.fetch("/tables?split=optimal&order=5&scheme=ik&model=tip3p&cutoff=0.8")
                        .body());
        String water = water(CUBE);
        String fromFile = water + "kspace_style pppm/meshbasis 1e-5 pairs.txt";
        assertThat(lammps.forces(fromFile + "\n").forces())
                .isEqualTo(lammps.forces(water + split(1e-5, "model tip3p")).forces());
        assertStops(fromFile + " split gaussian", "holds pairs");
        assertStops(fromFile + " cutoff 6", "Download /tables?order=5&scheme=ik&split=optimal&cutoff=0.6");
        assertStops(fromFile + ";kspace_modify diff ad", "Download /tables?order=5&scheme=ad");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pair_modify table 0                                         | Remove pair_modify table 0
            pair_style lj/long/coul/long cut long 8; pair_coeff * * 0 1 | would go on using erfc
            compute g all group/group all kspace yes; thermo_style custom c_g | group/group
            fix t all tune/kspace 10                                    | assumes erfc
            pair_coeff * * 0 1 8; run_style respa 2 2 inner 1 4 5 outer 2                     | rRESPA
            pair_write 1 1 10 r 1 8 out.table W 1 1                     | would write erfc
            kspace_modify gewald 0.3                                    | no use for kspace_modify gewald
            kspace_modify mesh 4 4 4                                    | Use a finer mesh
            kspace_modify order 3 force 1e-9                            | cannot reach this accuracy

            kspace_style pppm/meshbasis 1e-2 SERVICE split optimal cutoff 1.4 | special_bonds excludes
            kspace_style pppm/meshbasis 1e-5 SERVICE model tip3p        | only with split optimal
            kspace_style pppm/meshbasis 1e-5 SERVICE split best         | does not know 'split best'
            kspace_style pppm/meshbasis 1e-5 SERVICE split optimal model tip9p | HTTP 4
            kspace_style pppm/meshbasis 1e-5 SERVICE split optimal model a&b=c | not the name of a water model
            """)
    void whatWouldBeWrongStopsTheRun(String commands, String cause) {
        assertStops(water(CUBE) + split(1e-5, "") + commands, cause);
    }

    @Test
    void tuningLeavesTheTrajectoryAloneAndPrintsWhatItHasSet() {
        String water = water(CUBE) + MOVE + "fix move all nve\nfix heat all langevin 300 300 100 7\n";
        String run = "run 20\n";
        Lammps two = lammps.onRanks(2);
        Lammps.Result tuned = two.columns(water + split(1e-5, "") + "tune/meshbasis\n" + run, "xu yu zu");
        String lines = tuned.log().replaceFirst("(?s).*Lines to keep:\n([^\n]*\n[^\n]*\n).*", "$1");
        assertThat(lines)
                .matches("kspace_style pppm/meshbasis 1e-05 \\S+ split optimal cutoff \\S+\nkspace_modify .*\n");
        assertThat(two.columns(water + lines + run, "xu yu zu").rmsDifference(tuned))
                .isLessThan(1e-9);
        assertAgree(1e-5, lammps.forces(water(CUBE) + lines), lammps.forces(water(CUBE) + EWALD));
    }
}
