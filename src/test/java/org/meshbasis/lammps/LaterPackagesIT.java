package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** The packages that Debian's LAMMPS of 2022 is built without: FEP, DRUDE, CG-SPICA and OPENMP. */
class LaterPackagesIT extends AgainstStock {
    private static final String MOVE = "velocity all create 300 3 loop geom; fix move all nve;";

    /** One ion of 216 is of a type of its own. */
    private static final String SOLUTE =
            ions(6, 6, 0.4).replace("create_box 2", "create_box 3") + "set atom 1 type 3; group solute type 3;";

    private static final String SOFT = """
            pair_style lj/cut/coul/long/soft 2 0.5 10 9
            pair_coeff * * 0.1 2.6 1
            pair_coeff 1*2 3 0.1 2.6 LAMBDA
            """;

    LaterPackagesIT() {
        super(Lammps.Version.RECENT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 0.5 | pppm 1e-6  | print ''
            3 | 0   | ewald 1e-6 | print ''
            1 | 1   | pppm 1e-6  | neigh_modify every 20 delay 0 check no
            2 | 0.3 | pppm 1e-6  | fix fade all adapt/fep 4 pair lj/cut/coul/long/soft lambda 1*2 3 v_fade
            2 | 0.5 | pppm 1e-6  | comm_style tiled
            """)
    void softCoresHaveStocksFreeEnergyDifferences(int ranks, String lambda, String style, String commands) {
        String input = SOLUTE + SOFT.replace("LAMBDA", lambda) + MOVE + """
                variable change equal 0.1
                variable fade equal 0.3+0.02*step
                compute softer all fep 300 pair lj/cut/coul/long/soft lambda 1*2 3 v_change
                compute charged all fep 300 atom charge 3 v_change
                fix means all ave/time 3 4 12 c_softer[1] c_charged[1]
                """ + commands + "; kspace_style " + style
                + "; run 12; print 'RESULT $(10*f_means[1]) $(10*f_means[2]) $(pe/100:%.10g) $(press/1000) $(temp)'";
        assertThat(assertAsStock(lammps.onRanks(ranks), input, 0.003))
                .contains(SPLIT, "single precision", "Ave neighs/atom = 0");
    }

    @Test
    void aSoftAtomMaySitOnAnother() {
        String input = SOLUTE + SOFT.replace("LAMBDA", "0.2")
                + "set atom 1 x 4.5 y 1.5 z 1.5; set atom 2 x 4.5 y 1.5 z 1.5;" + "kspace_style pppm 1e-6;" + ENERGY;
        assertThat(assertAsStock(lammps, input, 0.05)).contains(SPLIT, "the stock loop sums the soft pairs");
    }

    @Test
    void manySoftPairsKeepTheStockMesh() {
        String input = SOLUTE + SOFT.replace("LAMBDA", "0.2") + "pair_coeff 1 2 0.1 2.6 0.5;" + PPPM + ENERGY;
        assertThat(assertAsStock(lammps, input, 0.01)).contains(ERFC, "so many soft pairs");
    }

    /** Each molecule is two bonded cores of the types 1 and 2 with their particles, of which one sits on its core. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | lj/cut/thole/long 2.6 8; * * 0 1 1.5; 1*2 1*2 0.1 2.8 1.1 2
            3 | hybrid/overlay coul/long/cs 8 lj/cut 8 thole 2.6 7; * * coul/long/cs; 1*2 1*2 lj/cut 0.1 2.8; * * thole 1.5
            """)
    void drudesAreScreenedAsInStock(int ranks, String style) {
        Tools.write(lammps.folder().resolve("dimer.mol"), """
                Two cores and their particles

                4 atoms
                3 bonds

                Coords

                1 0 0 0
                2 1.5 0 0
                3 0 0 0
                4 1.5 0.1 0

                Types

                1 1
                2 2
                3 3
                4 3

                Charges

                1 1.7
                2 0.8
                3 -1.4
                4 -1.1

                Bonds

                1 1 1 2
                2 2 1 3
                3 2 2 4
                """);
        String input = """
                units real
                atom_style full
                lattice sc 4.2
                region box block 0 5 0 5 0 5
                create_box 3 box bond/types 2 extra/bond/per/atom 3 extra/special/per/atom 9
                molecule dimer dimer.mol
                create_atoms 0 box mol dimer 1
                mass * 12
                bond_style harmonic; bond_coeff 1 300 1.5; bond_coeff 2 500 0
                fix drude all drude C C D
                """ + "pair_style " + style.replace("; ", "; pair_coeff ") + "; kspace_style pppm 1e-6;" + MOVE
                + "run 12; print 'RESULT $(pe/10:%.10g) $(temp) $(press/100)'";
        assertThat(assertAsStock(lammps.onRanks(ranks), input, 0.03))
                .contains(SPLIT, VECTOR_LOOP, "Ave neighs/atom = 0")
                .doesNotContain("stock pair loop");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lj/spica/coul/long", "lj/sdk/coul/long"})
    void spicaHasEachOfItsPowers(String style) {
        String input = SOLUTE + "pair_style " + style + """
                 9
                pair_coeff * * lj9_6 0.3 2.6
                pair_coeff 1 2 lj12_4 0.3 2.6
                pair_coeff 2 2 lj12_5 0.3 2.6 7
                pair_coeff 1 3 lj12_6 0.3 2.6
                pair_modify shift yes
                dielectric 80
                kspace_style pppm/cg 1e-7
                """ + MOVE
                + "run 12; print 'RESULT $(pe) $(evdwl) $(temp) $(press/100)'";
        assertThat(assertAsStock(lammps, input, 0.01)).contains(SPLIT, VECTOR_LOOP);
    }

    @ParameterizedTest
    @CsvSource({
        "1, lj/cut/coul/long 8; pair_coeff * * 0.01 1",
        "2, hybrid/overlay coul/long 8 yukawa 1 6; pair_coeff * * coul/long; pair_coeff 1 1 yukawa 90"
    })
    void theSuffixOmpKeepsItsThreadsForTheRest(int ranks, String style) {
        String input = water(CUBE) + "bond_style harmonic; bond_coeff 1 450 0.96; pair_style " + style + ";" + PPPM
                + MOVE + "run 12; print 'RESULT $(pe/10) $(temp) $(press/100)'";
        String ours = logOf(lammps.onRanks(ranks).withThreads(2).withSuffix(), input);
        assertThat(ours).contains(SPLIT, VECTOR_LOOP, "Last active /omp style", "1 of a rank's 2 threads");
        assertThat(results(ours)).containsExactly(results(logOf(lammps, input)), within(0.1));
    }

    @Test
    void theSuffixOptMayFollowOurs() {
        Lammps both = new Lammps(
                lammps.version(), lammps.folder(), 1, Map.of(), List.of("-sf", "hybrid", "meshbasis", "opt"));
        String input = SOLUTE + PPPM + ENERGY;
        String ours = logOf(both, input);
        assertThat(ours).contains(SPLIT, VECTOR_LOOP);
        assertThat(results(ours)).containsExactly(results(logOf(lammps.withSuffix(), input)));
    }

    @Test
    void threadsThatNoStyleUsesDoNoHarm() {
        assertThat(assertAsStock(lammps.with("OMP_NUM_THREADS", "3"), SOLUTE + PPPM + ENERGY, 0.3))
                .contains("1 of a rank's 3 threads");
    }
}
