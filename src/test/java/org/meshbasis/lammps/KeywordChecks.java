package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** Every keyword of kspace_modify that the other checks do not use. */
abstract class KeywordChecks extends StyleChecks {
    private static final String OF_OTHER_SOLVERS = "mesh/disp 8 8 8 order/disp 4 gewald/disp 0.2 kmax/ewald 3 3 3"
            + " mix/disp geom force/disp/real 1e-3 force/disp/kspace 1e-3 cutoff/adjust no disp/auto yes"
            + " pressure/scalar no eigtol 1e-5";

    KeywordChecks(Lammps.Version version) {
        super(version);
    }

    private String style(String split) {
        return "kspace_style pppm/meshbasis 1e-5 " + api.base() + " split " + split + "\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "optimal"})
    void thoseOfOtherSolversAndOfCommunicationChangeNoForce(String split) {
        String input = water(CUBE) + style(split);
        Lammps two = lammps.onRanks(2);
        Lammps.Result plain = two.forces(input);
        List<String> keywords = new ArrayList<>(List.of(OF_OTHER_SOLVERS + " fftbench yes collective yes"));
        if (lammps.version() == Lammps.Version.RECENT) {
            keywords.addAll(List.of("splittol 1e-5", "nonblocking yes", "collective yes collective/self/copy yes"));
        }
        for (String modify : keywords) {
            assertThat(two.forces(input + "kspace_modify " + modify + "\n").rmsDifference(plain))
                    .isLessThan(1e-11);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "optimal"})
    void forceIsAnAbsoluteAccuracyAndComputeNoLeavesTheMeshOut(String split) {
        String water = water(CUBE);
        assertThat(lammps.forces(water + style(split) + "kspace_modify force 5e-4\n")
                        .rmsDifference(lammps.forces(water + EWALD)))
                .isLessThan(5e-4);
        String unbonded = water + "bond_coeff 1 0 1\nangle_coeff 1 0 100\npair_modify compute no\n";
        assertThat(lammps.forces(unbonded + style(split) + "kspace_modify compute no\n")
                        .forces())
                .containsOnly(0.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "optimal"})
    void overlapNoLowersTheOrderDownToMinorder(String split) {
        String thin = "processors 4 1 1\n" + water(CUBE) + style(split).replace("1e-5", "1e-3")
                + "kspace_modify order 7 mesh 12 12 12 overlap no";
        Lammps four = lammps.onRanks(4);
        Lammps.Result result = four.forces(thin + "\n");
        assertThat(Tools.lastNumber(result.log(), "stencil order = (\\d)")).isLessThan(7);
        assertWithin(1e-3, result, lammps.forces(water(CUBE) + EWALD));
        assertThat(four.run(thin + " minorder 7\nrun 0\n").output()).contains("at kspace_modify minorder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ik", "ad"})
    void slabNozforceDropsTheMeshsForceAlongZ(String scheme) {
        String slab = "boundary p p f\n" + lammps.charges(Samples.random(60, CUBE, 33), 2) + "pair_modify compute no\n";
        String mesh = "kspace_modify gewald 0.3 mesh 24 24 48 order 7 diff " + scheme + "\n";
        String stock = slab + "kspace_style pppm 1e-4\n" + mesh;
        String ours = slab + style("gaussian") + mesh;
        // The older pppm is itself wrong with both a factor and nozforce. A slab's correction acts along z alone.
        Lammps.Result exact = lammps.columns(stock + "kspace_modify slab 2\nvariable none atom 0\n", "fx fy v_none");
        for (int ranks : new int[] {1, 2}) {
            assertWithin(1e-6, lammps.onRanks(ranks).forces(ours + "kspace_modify slab 2 slab nozforce\n"), exact);
        }
        // Without a factor the sum is periodic along z. The recent pppm has no room for that, and stops.
        assertWithin(
                1e-6,
                lammps.forces(ours + "kspace_modify slab nozforce\n"),
                lammps.columns(stock.replace("p p f", "p p p") + "variable none atom 0\n", "fx fy v_none"));
        assertStops(slab + "pair_modify table 12\n" + style("optimal") + "kspace_modify slab nozforce", "nozforce");
    }

    @ParameterizedTest
    @ValueSource(strings = {"slab ew2d", "slab auto", "wire 3"})
    void thoseThatAreNotImplementedStopTheRun(String modify) {
        String cause = lammps.version() == Lammps.Version.RECENT
                ? "does not support kspace_modify " + modify.replace(" 3", "")
                : modify.startsWith("slab") ? "Expected floating point" : "Illegal kspace_modify";
        assertStops(
                "boundary p p f\n" + lammps.charges(Samples.random(20, CUBE, 34), 8) + style("gaussian")
                        + "kspace_modify " + modify,
                cause);
    }
}
