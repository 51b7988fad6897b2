package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** Inputs that reach into the corners of LAMMPS, where the suffix must still give stock's answer. */
abstract class FaultChecks extends AgainstStock {
    private static final String SALT = "atom_modify map array;" + ions(6, 6, 0.4);
    private static final String THREE_TYPES = SALT.replace("create_box 2", "create_box 3");

    /** The atoms fly as they were thrown, and so are in the same places with any forces. */
    private static final String FLIGHT =
            "fix move all nve; fix free all setforce 0 0 0; velocity all create 9000 3 loop geom;";

    private static final String FOUR_SITES =
            "pair_style lj/cut/tip4p/long 1 2 1 1 0.15 8; pair_coeff * * 0 1; comm_modify cutoff 12;";

    FaultChecks(Lammps.Version version) {
        super(version);
    }

    /** Rock salt, bent by a wave of that height, in which each ion has a shell of type 3 or 4 that far along x. */
    private static String coresAndShells(double wave, double apart) {
        return ions(6, 6, 0).replace("create_box 2", "create_box 4") + """
                create_atoms 3 region cube
                group shells type 3
                group cores type 1 2
                variable anion atom v_odd&&type==3
                group anion_shells variable anion
                set group anion_shells type 4
                set group cores charge 1.5
                set type 3 charge -0.5
                set type 4 charge -2.5
                variable wave atom %s*sin(y+2*z)
                displace_atoms all move v_wave 0 0 units box
                displace_atoms shells move %s 0 0 units box
                pair_style zero 5
                pair_coeff * *
                bond_style harmonic
                bond_coeff 1 300 0
                create_bonds many cores shells 1 0 0.5
                comm_modify vel yes
                """.formatted(wave, apart);
    }

    /** The LAMMPS of 2022 refuses to work a compute out between runs, and prints the last run's values instead. */
    @ParameterizedTest
    @ValueSource(strings = {"write_data /dev/null", "write_restart saved", "write_coeff saved", "reset_timestep 0"})
    void aComputeThatIsReadBetweenRunsHasItsList(String command) {
        String read = "print 'RESULT $(c_g[10][3]) $(c_mean)';";
        String input = SALT + PPPM + """
                compute g all rdf 10
                compute near all coord/atom cutoff 4
                compute mean all reduce ave c_near
                """
                + (isRecent()
                        ? (command.startsWith("reset") ? "thermo_style custom step c_g[10][3] c_mean;" : "") + "run 0;"
                                + command + ";" + read
                        : "thermo_style custom c_g[10][3] c_mean; run 0;" + command + "; run 0;" + read);
        assertThat(assertAsStock(lammps.onRanks(2), input, 1e-9)).contains(SPLIT, VECTOR_LOOP);
    }

    /** The new coefficient brings a check against the stock loop, whose list is as late as the compute's. */
    @Test
    void listsFollowBinsThatAreLaidOutAnewAtTheSameStep() {
        String input = SALT + PPPM + """
                compute g all rdf 10
                thermo_style custom pe c_g[10][3]
                run 0
                change_box all x final 0 60 y final 0 40 units box
                pair_coeff 1 2 0.2 2.5
                run 0
                print 'RESULT $(evdwl) $(c_g[10][3])'
                """;
        assertThat(assertAsStock(lammps, input, 1e-9)).doesNotContain("differs");
    }

    /** The wall is too steep for the vector loop, which is known only once the pair style's list is made. */
    @Test
    void aComputeHasItsListBesideTheStockLoop() {
        String input = SALT + "pair_style born/coul/long 10; pair_coeff * * 0.01 0.004 2.2 20 0;" + PPPM
                + """
                compute g all rdf 10
                %s
                run 0
                displace_atoms all random 4 4 4 5 units box
                run 0
                print 'RESULT $(c_g[10][3])'
                """.formatted(isRecent() ? "" : "thermo_style custom c_g[10][3]");
        assertThat(assertAsStock(lammps, input, 1e-9)).contains("too steep");
    }

    /** With these settings the C library fills all memory that is freed with rubbish. */
    @Test
    void aMeshIsFreedWithoutReadingFreedMemory() {
        Lammps poisoned =
                lammps.withSuffix().with("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0:glibc.malloc.perturb=165");
        String input = SALT + PPPM + "kspace_modify mesh 30 24 27;" + ENERGY + ENERGY;
        assertThat(results(logOf(poisoned, input))).containsExactly(results(logOf(lammps, input)), within(0.1));
    }

    @Test
    void aComputeHasItsListAfterAFallback() {
        String input = SALT + PPPM + FLIGHT + """
                variable scale equal 1-0.1*(step>2)
                variable depth equal 0.1+0.01*step
                fix change all adapt 1 kspace v_scale pair lj/cut/coul/long epsilon 1 1 v_depth
                compute g all rdf 10
                reset_timestep 1
                fix late all ave/time 6 1 6 c_g[*] mode vector
                run 5
                print 'RESULT $(f_late[10][3])'
                """;
        assertThat(assertAsStock(lammps, input, 1e-9)).contains(SPLIT, "changes at step 3");
    }

    /** Between two builds of the lists, atoms in a plane between two bins change places in height. */
    @Test
    void aListThatIsBuiltLateInATiltedCellLosesNoPair() {
        String input = ions(6, 6, 0.02)
                + "displace_atoms all move 0 0 1.5 units box; change_box all triclinic xy final 3 remap units box;"
                + PPPM + FLIGHT + """
                compute g all rdf 10
                reset_timestep 1
                fix late all ave/time 8 1 8 c_g[*] mode vector
                run 7
                print 'RESULT $(f_late[10][3])'
                """;
        assertThat(assertAsStock(lammps, input, 1e-9)).contains(SPLIT, VECTOR_LOOP);
    }

    @Test
    void shellsOnTheirCoresHaveTheirEnergyAfterARefinement() {
        String input = coresAndShells(0, 0) + "pair_style born/coul/long/cs 10; pair_coeff * * 0 1 0 0 0;" + PPPM
                + "kspace_modify order 6 diff ik;" + ENERGY
                + "group gone id 1 2 217 218; delete_atoms group gone compress no;" + ENERGY;
        // That is 1e-5 of the energy.
        assertThat(assertAsStock(lammps, input, 0.3)).contains(SPLIT, "refines the mesh");
    }

    /** A given G vector leaves only the loops to differ, and the split then has to be as near to a converged sum. */
    @Test
    void theErrorsOfACoreAndItsDrudeChargeStillCancel() {
        String input = coresAndShells(0.3, 0.05) + """
                replicate 2 2 1
                pair_style hybrid lj/cut/coul/long 10 coul/long/cs 10
                pair_coeff * * coul/long/cs
                pair_coeff 1*2 1*2 lj/cut/coul/long 0.1 2.6
                """;
        String withoutLoop = input.replace("coul/long/cs 10", "nm/cut/coul/long 10")
                .replace("coul/long/cs", "nm/cut/coul/long 0 1 9 6");
        assertThat(assertAsStock(lammps, withoutLoop + PPPM + "kspace_modify gewald 0.3;" + ENERGY, 1e-6))
                .contains("the errors of the stock nm/cut/coul/long cancel only");
        String ours = logOf(lammps.withSuffix(), input + "kspace_style pppm 1e-6;" + ENERGY);
        String converged = "pair_modify table 22 tabinner 0.03; kspace_style pppm 1e-8; kspace_modify order 7;";
        assertThat(ours).contains(SPLIT);
        assertThat(results(ours)).containsExactly(results(logOf(lammps, input + converged + ENERGY)), within(0.1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type 3 1          | all widom 1 40 3 7 3000 charge 0.5 full_energy               | f_mc[1]
            group new anions  | new gcmc 1 20 0 3 7 3000 -5 0.1 charge 0.02 full_energy      | pe
            """)
    void anExclusionOfChargesThatComeLaterKeepsErfc(String exclusion, String fix, String value) {
        String input = THREE_TYPES + PPPM + "pair_coeff * 3 0.1 1.2; group new type 3; neigh_modify exclude "
                + exclusion + "; fix mc " + fix + "; thermo_style custom pe f_mc[1]; run 2; print 'RESULT $(" + value
                + ")'";
        assertThat(assertAsStock(lammps, input, 0.05)).containsPattern(ERFC + ".*neigh_modify exclude");
    }

    @Test
    void anExclusionOfAtomsThatAreChargedWithinARunEndsTheSplitThere() {
        String input = THREE_TYPES + PPPM + """
                set atom 1*2 type 3 charge 0
                group late type 3
                neigh_modify exclude type 3 1
                variable late equal 0.02*(step>2)
                fix charge late adapt 1 atom charge v_late
                run 4
                print 'RESULT $(pe)'
                """;
        assertThat(assertAsStock(lammps, input, 0.05))
                .contains(SPLIT)
                .containsPattern("changes at step 3.*neigh_modify exclude");
    }

    @Test
    void fourSiteWaterBesideAPlainCoulombStyleKeepsErfc() {
        String input = molecules(CUBE) + """
                pair_style hybrid lj/cut/tip4p/long 1 2 1 1 0.15 8 coul/long 8
                pair_coeff * * lj/cut/tip4p/long 0 1
                pair_coeff 1 1 coul/long
                comm_modify cutoff 12
                kspace_style pppm/tip4p 1e-5
                """ + ENERGY;
        assertThat(assertAsStock(lammps, input, 0.05)).containsPattern(ERFC + ".*does not move the oxygen's charge");
    }

    /** The LAMMPS of 2022 has none of these styles, and must then refuse them under the suffix too. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pair_style hybrid/molecular | set group all mol 1; set group anions mol 2; pair_style hybrid/molecular lj/cut 10 lj/cut/coul/long 10; pair_coeff * * lj/cut 0.1 2.6; pair_coeff * * lj/cut/coul/long 0.1 2.6
            fix mol/swap                | variable mol atom floor((id+2)/3); set group all mol v_mol; set type 2 charge -0.99; fix swap all mol/swap 1 5 1 2 7 1e5 ke no; run 3
            bond_style bpm/spring       | bond_style bpm/spring; bond_coeff 1 5 0.5 0; special_bonds lj 0 1 1 coul 1 1 1; comm_modify vel yes; create_bonds single/bond 1 1 2
            """)
    void whatOnlyALaterLammpsHasKeepsErfcFromItsFirstRun(String style, String commands) {
        String input = "newton on off;" + SALT + PPPM + commands + ";" + ENERGY;
        if (isRecent()) {
            assertThat(verdicts(assertAsStock(lammps, input, 0.05)))
                    .isNotEmpty()
                    .allMatch(line -> line.matches(".*" + ERFC + ".*" + style + ".*"));
        } else {
            assertThat(lammps.withSuffix().run(input.replace(";", "\n")).output())
                    .contains("ERROR: Unrecognized");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"kspace_style pppm/tip4p 1e-5", FOUR_SITES + PPPM})
    void stylesThatDisagreeOnTheFourthSiteAreRefused(String styles) {
        String input = (water(CUBE) + styles + "; run 0;").replace(";", "\n");
        assertThat(Stream.of(lammps, lammps.withSuffix()))
                .allSatisfy(runner ->
                        assertThat(runner.run(input).output()).containsPattern("ERROR.*incompatible with Pair style"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "kspace_modify gewald 0.3;"})
    void fourSiteWaterInASlabHasStocksCorrectionAndAWarning(String modify) {
        String input = molecules(CUBE) + FOUR_SITES
                + "change_box all z final -5 25 boundary p p f; kspace_style pppm/tip4p 1e-6;"
                + "kspace_modify slab 3 order 7; pair_modify table 16;" + modify + ENERGY
                + "print 'RESULT $(100*fz[1]) $(100*fz[2])'";
        assertThat(assertAsStock(lammps.onRanks(2), input, 0.2))
                .containsPattern("WARNING.*keeps pppm/tip4p's slab correction");
    }

    @Test
    void velocityFindsItsRigidFixAfterARun() {
        String input = SALT + PPPM + """
                variable pair atom floor((id+1)/2)
                set group all mol v_pair
                velocity all create 300 3 loop geom
                run 0
                fix bodies all rigid/small molecule
                fix free all momentum 1000 linear 1 1 1
                velocity anions zero linear rigid bodies
                run 2
                print 'RESULT $(temp)'
                """;
        assertThat(assertAsStock(lammps, input, 0.01)).contains(SPLIT);
    }

    /** With equal energies at these temperatures each swap is accepted, and the thermostat then takes the other's. */
    @Test
    void temperRetargetsItsOwnThermostat() {
        String input = SALT + PPPM + """
                variable t world 1e4 1.001e4
                velocity all create $t 3 loop geom
                run 0
                fix heat all temp/rescale 1 $t $t 0 1
                fix move all nve
                temper 2 1 $t heat 0 5
                print '$(temp)' file result.$t
                """;
        Function<List<String>, Double> temperature = suffix -> {
            List<String> flags = new ArrayList<>(List.of("-partition", "2x1"));
            flags.addAll(suffix);
            logOf(new Lammps(lammps.version(), lammps.folder(), 2, Map.of(), flags), input);
            return Double.valueOf(Tools.read(lammps.folder().resolve("result.1e4")));
        };
        double stock = temperature.apply(List.of());
        assertThat(stock).isCloseTo(1.001e4, within(1e-3));
        assertThat(temperature.apply(List.of("-sf", "meshbasis"))).isCloseTo(stock, within(1e-3));
        assertThat(Tools.read(lammps.folder().resolve("screen.0"))).contains(SPLIT);
    }

    /** With reset the fix gives the styles a new init at each step. */
    @ParameterizedTest
    @CsvSource({"pppm, 12", "pppm, 0", "pppm/meshbasis, 12", "pppm/meshbasis, 0"})
    void aRunThatIpiDrivesKeepsOneSplit(String style, int tableBits) {
        Function<String, double[]> energies = kspace -> {
            try (IpiServer server = new IpiServer(6, 2)) {
                logOf(
                        kspace.isEmpty() ? lammps : lammps.withSuffix(),
                        SALT + "pair_modify table " + tableBits + "; kspace_style "
                                + (kspace.isEmpty() ? "pppm" : kspace) + " 1e-5; fix driven all ipi 127.0.0.1 "
                                + server.port() + " reset; run 2");
                return server.energies();
            }
        };
        assertThat(energies.apply(style)).hasSize(2).containsExactly(energies.apply(""), within(0.3));
    }

    @Test
    void twoAtomsThatATemplateBondsTwiceAreCorrectedOnce() {
        Tools.write(lammps.folder().resolve("twice.mol"), """
                Two atoms with two bonds

                2 atoms
                2 bonds

                Coords

                1 0 0 0
                2 1 0 0

                Types

                1 1
                2 2

                Charges

                1 0.5
                2 -0.5

                Bonds

                1 1 1 2
                2 1 1 2
                """);
        String input = SALT.replace("bond/per/atom 1", "bond/per/atom 2")
                + "bond_style zero; bond_coeff 1; molecule twice twice.mol; create_atoms 0 single 1 1 1 mol twice 4;"
                + PPPM + ENERGY;
        assertThat(assertAsStock(lammps, input, 0.3)).contains(SPLIT, VECTOR_LOOP);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pppm 0.1; kspace_modify mesh 32 32 32 gewald 0.36",
                "ewald 0.1; kspace_modify kmax/ewald 8 8 8 gewald 0.36"
            })
    void anAccuracyThatStockIgnoresDoesNotLoosenTheLoop(String kspace) {
        String input = SALT + "pair_modify table 0; fix move all nve; kspace_style " + kspace
                + "; run 20; print 'RESULT $(1e3*vx[1]) $(1e3*vy[9]) $(1e3*vz[99])'";
        // The forces are then within 1e-6 of that between unit charges.
        assertThat(assertAsStock(lammps, input, 1e-4)).contains(VECTOR_LOOP);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ik", "ad"})
    void aFallbackWithinARunTakesTheGVectorAndTheMeshOfItsStart(String scheme) {
        String input = SALT + PPPM + "kspace_modify diff " + scheme + """

                variable up equal 1+0.05*step
                variable down equal -v_up
                variable scale equal 1-0.5*(step>7)
                fix up cations adapt 1 atom charge v_up
                fix down anions adapt 1 atom charge v_down kspace v_scale
                fix pull all deform 1 x scale 1.2
                neigh_modify delay 0 check no
                run 10
                print 'RESULT $(ecoul) $(elong) $(press)'
                """;
        assertThat(assertAsStock(lammps.onRanks(2), input, 0.5)).contains(SPLIT, "changes at step 8");
    }

    @Test
    void chargesThatChangeWithoutNoticeLeaveTheEnergyThatStockPrints() {
        String input = SALT + PPPM
                + "run 1; variable half atom q/2; set group all charge v_half; run 1 pre no; print 'RESULT $(pe)'";
        assertThat(assertAsStock(lammps, input, 0.05)).contains("charges changed without notice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-6", "0.01"})
    void chargesThatAreRaisedAtStepZeroGetTheirAccuracy(String first) {
        String raise = """
                variable up equal 1
                variable down equal -1
                fix up cations adapt 1 atom charge v_up
                fix down anions adapt 1 atom charge v_down
                """;
        Lammps.Result result = lammps.withSuffix()
                .forces((SALT + "set type 1 charge " + first + "; set type 2 charge -" + first
                                        + "; kspace_style pppm 1e-6;")
                                .replace(";", "\n")
                        + raise);
        assertThat(result.log()).contains(SPLIT).doesNotContain("cannot reach");
        assertWithin(1e-6, result, lammps.forces(SALT.replace(";", "\n") + EWALD));
    }

    @ParameterizedTest
    @CsvSource({
        "0.004, the stock pair loop runs",
        "0.002, the stock pair loop runs",
        "0.03, pair loop in double",
        "0.3, pair loop in single"
    })
    void aWallMayHaveAnySteepness(double rho, String loop) {
        String input = SALT + "pair_style born/coul/long 10; pair_coeff * * 0.01 " + rho + " 2.2 20 0;" + PPPM
                + "run 12; print 'RESULT $(evdwl:%.12g)'";
        assertThat(assertAsStock(lammps, input, 1e-8)).contains(SPLIT, loop).doesNotContain("differs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "-0.7"})
    void aPartsOwnWeightsMayBeOutsideZeroToOne(String weight) {
        String input = SALT + """
                pair_style hybrid lj/cut/coul/long 10
                pair_coeff * * lj/cut/coul/long 3 2.9
                special_bonds lj/coul 0.5 0.5 0.5
                pair_modify pair lj/cut/coul/long special lj/coul %s 0.5 0.5
                bond_style zero
                bond_coeff 1
                create_bonds single/bond 1 1 2
                """.formatted(weight) + PPPM + ENERGY;
        assertThat(assertAsStock(lammps, input, 0.3)).contains(SPLIT, VECTOR_LOOP);
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 100})
    void aDiluteBoxGetsNoMoreMeshThanStocks(int box) {
        String input = ions(4, box, 0.4) + "kspace_style pppm 1e-4\n";
        Lammps.Result ours = lammps.withSuffix().forces(input);
        Lammps.Result stock = lammps.forces(input);
        assertThat(ours.meshPoints()).isLessThanOrEqualTo(stock.meshPoints());
        assertThat(ours.log()).contains("in this dilute box");
        assertWithin(1e-6, ours, stock);
    }

    /** Atoms at the box's face go beyond half the skin by each tenth of a cell of stock's mesh, as far as stock lets them. */
    @ParameterizedTest
    @ValueSource(ints = {6, 7})
    void atomsMayOutrunTheSkinAsFarAsInStock(int box) {
        int compared = 0;
        for (double beyond = 0.1; beyond < 2; beyond += 0.2) {
            String input = (ions(6, box, 0) + "displace_atoms all move -1.49 0 0 units box; kspace_style pppm 1e-4;"
                            + "neigh_modify delay 0 every 100 check no; fix move all move linear " + -(1 + beyond) / 30
                            + " 0 0 units box; run 30;")
                    .replace(";", "\n");
            if (lammps.run(input).exit() != 0) {
                break;
            }
            assertThat(lammps.withSuffix().run(input).expectSuccess()).contains(SPLIT);
            compared++;
        }
        assertThat(compared).isBetween(1, 9);
    }

    /** The bond passes half of the box in the first or the second inner step, and keeps its image until the next lists. */
    @ParameterizedTest
    @ValueSource(strings = {"0.003", "0.007"})
    void aBondAcrossHalfTheBoxIsSettledWhenTheListsAreBuilt(String gap) {
        String input = "atom_modify map array;" + ions(4, 4, 0) + PPPM + """
                bond_style zero
                bond_coeff 1
                create_bonds single/bond 1 1 3
                group one id 3
                displace_atoms one move -%s 0.2 0 units box
                velocity one set 0.01 0 0 units box
                fix move one nve
                run_style respa 2 2 bond 1 pair 1 kspace 2
                neigh_modify delay 0 check no
                run 1
                print 'RESULT $(fx[3])'
                """.formatted(gap);
        assertThat(assertAsStock(lammps, input, 0.01)).contains(VECTOR_LOOP);
    }

    @Test
    void aNetChargeThatOnlyEachAtomsStressFeelsLeavesThatStocks() {
        String input = SALT + "pair_modify table 16; kspace_style pppm 1e-7; kspace_modify order 7;"
                + "set atom 1 charge 1.1; compute stress all stress/atom NULL virial;"
                + "compute sum anions reduce ave c_stress[1]; thermo_style custom c_sum; run 0; print 'RESULT $(c_sum)'";
        // In atm Å³. The term that pppm leaves out is some thousands.
        assertThat(assertAsStock(lammps, input, 50)).contains(SPLIT);
    }
}
