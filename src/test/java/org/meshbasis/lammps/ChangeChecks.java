package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsWater;
import org.meshbasis.testing.Tools;

/** Systems that change within a run, whose last forces must still have the accuracy. */
abstract class ChangeChecks extends StyleChecks {
    private static final String SWITCH = "chooses anew at step";

    /** Compares the forces that the run has left with a converged sum. */
    private static final String LAST_ERROR = """
            run_style verlet
            fix got all store/state 0 fx fy fz
            kspace_style pppm 2e-8
            kspace_modify order 7
            pair_modify table 0
            variable miss atom (fx-f_got[1])^2+(fy-f_got[2])^2+(fz-f_got[3])^2
            compute miss all reduce ave v_miss
            thermo_style custom c_miss
            run 0 post no
            print "MISS $(sqrt(c_miss))"
            """;

    ChangeChecks(Lammps.Version version) {
        super(version);
    }

    private String assertEndsWithin(double accuracy, int ranks, String input) {
        String log = lammps.onRanks(ranks)
                .run(input.replace(";", "\n") + "\n" + LAST_ERROR)
                .expectSuccess();
        assertThat(Tools.lastNumber(log, "MISS (\\S+)") / Lammps.TWO_CHARGE_FORCE)
                .as(log)
                .isLessThan(accuracy);
        return log;
    }

    private static final String BOTH_SPLITS = "optimal, 3\ngaussian, 1";

    @ParameterizedTest
    @CsvSource(textBlock = BOTH_SPLITS)
    void aBoxThatIsStretched(String split, int ranks) {
        assertThat(assertEndsWithin(1e-5, ranks, ions(8, 8, 0.6) + style(split, 1e-5) + """
                        fix pull all deform 4 x scale 2 y volume z volume
                        neigh_modify every 1 delay 0 check no
                        run 41; unfix pull
                        """))
                .contains(SWITCH);
    }

    @ParameterizedTest
    @CsvSource(textBlock = BOTH_SPLITS)
    void aBoxThatFlips(String split, int ranks) {
        assertEndsWithin(1e-5, ranks, ions(8, 8, 0.6) + "change_box all triclinic\n" + style(split, 1e-5) + """
                fix shear all deform 10 xy final 17 units box
                neigh_modify every 1 delay 0 check no
                run 31; unfix shear
                """);
    }

    @ParameterizedTest
    @CsvSource({"optimal, 0, 3", "gaussian, 0.01, 3", "optimal, 0.01, 1"})
    void chargesThatAreTurnedOnByAFixDefinedAfterTheFirstRun(String split, double first, int ranks) {
        String input =
                ions(8, 8, 0.6) + "set type 1 charge FIRST; set type 2 charge -FIRST;" + style(split, 1e-5) + """
                run 0
                variable up equal FIRST+(step>=10)*(1-FIRST)
                variable down equal -v_up
                fix up cations adapt 1 atom charge v_up
                fix down anions adapt 1 atom charge v_down
                run 10; unfix up; unfix down
                """;
        assertThat(assertEndsWithin(1e-5, ranks, input.replace("FIRST", Double.toString(first))))
                .containsOnlyOnce(SWITCH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"optimal", "gaussian"})
    void aBoxThatMonteCarloFills(String split) {
        writeWaterMolecule();
        assertThat(assertEndsWithin(1e-5, 1, """
                        units real
                        atom_style full
                        region box block 0 21 0 21 0 21
                        create_box 2 box bond/types 1 angle/types 1 extra/bond/per/atom 2 extra/angle/per/atom 1 extra/special/per/atom 2
                        mass * 10
                        molecule water water.mol
                        create_atoms 0 single 5 5 5 mol water 1
                        bond_style zero; bond_coeff 1; angle_style zero; angle_coeff 1
                        """ + LammpsWater.TIP3P.formatted(9, 9) + style(split, 1e-5) + """
                        group water type 1 2
                        fix fill water gcmc 1 40 0 0 5 300 2 0 mol water full_energy
                        run 12; unfix fill
                        """))
                .contains(SWITCH);
    }

    /** In a box that is mostly empty the estimate is far too low, and a cube of ions at rest does not show it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            optimal  | verlet                    | 3
            gaussian | verlet                    | 1
            optimal  | respa 2 2 pair 2 kspace 2 | 3
            """)
    void aLatticeThatMelts(String split, String integrator, int ranks) {
        assertThat(assertEndsWithin(7e-6, ranks, ions(6, 16, 0) + style(split, 7e-6) + "run_style " + integrator + """

                        velocity all create 9000 3 loop geom
                        fix move all nve
                        neigh_modify delay 0
                        run 180
                        """))
                .contains(SWITCH);
    }

    /** Molecules that all point one way have a small error, for which the suffix takes a coarse mesh. */
    @ParameterizedTest
    @ValueSource(ints = {65, 300})
    void moleculesThatLoseTheirOrder(int steps) {
        writeWaterMolecule();
        assertEndsWithin(
                1e-5,
                1,
                """
                suffix meshbasis
                units real
                atom_style full
                lattice sc 3.104
                region box block 0 7 0 7 0 7
                create_box 2 box bond/types 1 angle/types 1 extra/bond/per/atom 2 extra/angle/per/atom 1 extra/special/per/atom 2
                mass 1 16; mass 2 1
                molecule water water.mol
                create_atoms 0 box mol water 1 rotate 0 1 0 0
                displace_atoms all random 0.03 0.03 0.03 1 units box
                bond_style harmonic; bond_coeff 1 450 0.9572; angle_style harmonic; angle_coeff 1 55 104.52
                """ + LammpsWater.TIP3P.formatted(9, 9) + """
                kspace_style pppm 1e-5
                velocity all create 600 3 loop geom
                fix move all nve
                run %d
                suffix off
                """.formatted(steps) + LammpsWater.TIP3P.formatted(9, 9));
    }

    @Test
    void rRespaIsMeasuredBeforeItsFirstStep() {
        assertThat(assertEndsWithin(
                        1e-5,
                        1,
                        ions(6, 24, 1.4) + style("optimal", 1e-5) + "run_style respa 2 2 pair 2 kspace 2; run 0"))
                .contains("refines the mesh");
    }

    @ParameterizedTest
    @ValueSource(strings = {"optimal", "gaussian"})
    void aSteadyRunUnderABarostatKeepsItsMesh(String split) {
        String liquid =
                water(CUBE).replace("coul/long", "coul/long/meshbasis") + LammpsWater.SHAKE + style(split, 1e-5) + """
                timestep 2
                velocity all create 300 5 loop geom
                fix move all nph iso 1 1 300
                fix heat all langevin 300 300 50 7
                run 1000
                print "STEADY"
                run 2500
                """;
        assertThat(lammps.run(liquid).expectSuccess().replaceFirst("(?s).*STEADY", ""))
                .contains("Loop time")
                .doesNotContain(SWITCH, "WARNING");
    }
}
