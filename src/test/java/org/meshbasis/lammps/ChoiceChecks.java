package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsWater;
import org.meshbasis.testing.Tools;

/** What the style chooses under the suffix, what it leaves as the input has it, and its mesh on several ranks. */
abstract class ChoiceChecks extends AgainstStock {
    private static final String WHOLE_MESH = "MESHBASIS_WHOLE_MESH";
    private static final String THROW = "velocity all create 300 5 mom yes loop geom; fix move all nve;";

    ChoiceChecks(Lammps.Version version) {
        super(version);
    }

    private static double reach(String log) {
        return Tools.lastNumber(log, "optimal split: cutoff (\\S+) =");
    }

    private static Lammps.Result forces(Lammps runner, String input) {
        return runner.forces(input.replace(";", "\n") + "\n");
    }

    @Test
    void waterGetsAShorterReachAndTheSameForces() {
        Lammps.Result ours = forces(lammps.withSuffix(), water(CUBE) + PPPM);
        assertThat(reach(ours.log())).isLessThan(7);
        assertWithin(1e-5, ours, lammps.forces(water(CUBE) + EWALD));
        assertThat(reach(forces(lammps, water(CUBE) + style("optimal", 1e-5)).log()))
                .isEqualTo(8);
    }

    /** The bond is longer than the reach and shorter than the input's cutoff, within which stock LAMMPS corrects it. */
    @Test
    void chargesThatABondExcludesMayBeBeyondTheReach() {
        String input = ions(6, 6, 0.3).replace("coul/long 10", "coul/long 3 12")
                + "bond_style zero; bond_coeff 1; create_bonds single/bond 1 1 15;";
        Lammps.Result ours = forces(lammps.withSuffix(), input + "kspace_style pppm 1e-4");
        assertThat(reach(ours.log())).isLessThan(7.5);
        assertWithin(1e-4, ours, forces(lammps, input + EWALD));
    }

    @ParameterizedTest
    @CsvSource({"order 4, stencil order = 4", "order 7, stencil order = 7", "diff ik, diff ik", "diff ad, diff ad"})
    void whatTheInputSetsStays(String modify, String line) {
        assertThat(logOf(lammps.withSuffix(), water(CUBE) + PPPM + "kspace_modify " + modify + "; run 0"))
                .contains(SPLIT, line);
    }

    @Test
    void theSameInputGivesTheSameTrajectory() {
        String input = (water(TILTED) + LammpsWater.SHAKE + PPPM + THROW + "run 40; unfix rigid;").replace(";", "\n");
        Lammps two = lammps.onRanks(2).withSuffix();
        assertThat(two.columns(input, "xu yu zu").forces())
                .isEqualTo(two.columns(input, "xu yu zu").forces());
    }

    @Test
    void adKeepsMomentumWhereStocksDoesNot() {
        String input = ions(6, 6, 0.4) + "kspace_style pppm 1e-4; kspace_modify diff ad;" + THROW
                + "run 50; print 'RESULT $(vcm(all,x)) $(vcm(all,y)) $(vcm(all,z))'";
        double[] rest = new double[3];
        assertThat(results(logOf(lammps.onRanks(2).withSuffix(), input))).containsExactly(rest, within(1e-10));
        assertThat(Math.abs(results(logOf(lammps, input))[0])).isGreaterThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 | true  | kspace_modify diff ik
            4 | false | change_box all z final -30 60 boundary p p f; kspace_modify slab 2 diff ad collective yes
            """)
    void aPartedMeshGivesWhatAWholeOneDoes(int ranks, boolean tilted, String commands) {
        String input = (water(tilted ? TILTED : CUBE) + style("optimal", 1e-5) + commands
                        + "; kspace_modify mesh 20 18 " + (tilted ? 18 : 160)
                        + "; compute e all pe/atom; compute s all stress/atom NULL virial;")
                .replace(";", "\n");
        String columns = "fx fy fz c_e c_s[1] c_s[6]";
        Lammps.Result whole = lammps.columns(input, columns);
        Lammps.Result parted = lammps.onRanks(ranks).with(WHOLE_MESH, "0").columns(input, columns);
        assertThat(parted.log()).contains("parts the mesh among the ranks");
        // A stress is in atm Å³, and so some 1e5 times as large as a force.
        assertThat(parted.rmsDifference(whole)).isLessThan(1e-6);
        assertThat(parted.energy()).isCloseTo(whole.energy(), within(1e-8));
        assertThat(parted.pressure()).containsExactly(whole.pressure(), within(1e-6));
    }

    @Test
    void aBadLimitOfAWholeMeshIsNamed() {
        assertThat(lammps.with(WHOLE_MESH, "many")
                        .run(water(CUBE) + style("optimal", 1e-5))
                        .output())
                .contains(WHOLE_MESH + " is 'many'");
    }

    /** The atoms stay where they are, so only the precision differs. */
    @Test
    void energiesAreInSinglePrecisionOnlyIfTheyAreWantedOften() {
        Function<String, double[]> means = keywords ->
                results(logOf(lammps.withSuffix(), water(CUBE) + "kspace_style pppm 1e-5 " + keywords + """
                        ; fix mean all ave/time 10 2 20 c_thermo_pe
                        run 25
                        print 'RESULT $(f_mean:%.14g)'
                        fix mean all ave/time 1 10 40 c_thermo_pe
                        run 20
                        print 'RESULT $(f_mean:%.14g) $(pe:%.14g)'
                        """));
        double[] ours = means.apply("");
        double[] exact = means.apply("precision double");
        assertThat(ours[0]).isCloseTo(exact[0], within(1e-9));
        assertThat(Math.abs(ours[1] - exact[1])).isBetween(1e-8, 5e-3);
        assertThat(ours[2]).isCloseTo(exact[2], within(1e-9));
    }
}
