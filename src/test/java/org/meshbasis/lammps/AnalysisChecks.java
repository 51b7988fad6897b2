package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** What else an input computes must be as with pppm, or be named in the log. */
abstract class AnalysisChecks extends StyleChecks {
    private static final String DEPENDS = "depends on how 1/r is split";

    /** Its bond spans 6 Å, which is beyond a cutoff of 5 Å and its skin. */
    private static final String LONG_BOND =
            "bond_style zero; bond_coeff 1; create_bonds single/bond 1 1 3; neighbor 0.5 bin;";

    AnalysisChecks(Lammps.Version version) {
        super(version);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lj/cut/coul/long 10; pair_coeff * * 0 1 1                     | 1
            lj/cut/coul/long/meshbasis 10; pair_coeff * * 0 1 1           | 3
            hybrid/overlay lj/cut 3 coul/long 10; pair_coeff * * lj/cut 0 1; pair_coeff * * coul/long | 3
            """)
    void aShorterCoulombCutoffLeavesOtherListsTheirRange(String pairs, int ranks) {
        Tools.write(lammps.folder().resolve("qeq.par"), "1 0.0 10.0 0.7 0 0\n2 7.0 13.0 1.0 0 0\n");
        Function<String, double[]> analyse = kspace -> rows(
                        lammps.onRanks(ranks)
                                .run((ions(6, 6, 0.6).replace("units real", "units metal")
                                                + "pair_style none; pair_style " + pairs + ";" + kspace + """
                                compute rdf all rdf 10 2 2
                                compute near all coord/atom cutoff 9 2
                                variable q atom q
                                compute mean anions reduce ave c_near v_q
                                fix rdf all ave/time 1 1 1 c_rdf[*] mode vector
                                fix equal all qeq/shielded 1 10 1e-8 300 qeq.par
                                thermo_style custom c_mean[*]
                                run 0 post no
                                print "FOUND $(f_rdf[10][1]) $(f_rdf[10][2]) $(c_mean[1]) $(c_mean[2])"
                                """)
                                        .replace(";", "\n"))
                                .expectSuccess(),
                        "FOUND")
                .get(0);
        assertThat(analyse.apply("kspace_style pppm/meshbasis 1e-5 cutoff 5\n"))
                .containsExactly(analyse.apply("kspace_style pppm 1e-5\n"), within(1e-7));
    }

    @Test
    void aRestartFileHoldsTheInputsCutoff() {
        String stock = "kspace_style pppm 1e-4\n";
        String water = water(CUBE);
        lammps.run(water + "kspace_style pppm/meshbasis 1e-4 cutoff 5\nrun 0\nwrite_restart short\n")
                .expectSuccess();
        assertThat(lammps.forces("read_restart short\n" + stock).rmsDifference(lammps.forces(water + stock)))
                .isLessThan(1e-10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            compute c anions group/group cations                        | compute group/group (ID c)
            compute c all pair lj/cut/coul/long                         | compute pair (ID c)
            compute c all pair/local eng                                | compute pair/local (ID c)
            compute c all pe pair                                       | compute pe (ID c)
            compute c all pe/atom kspace                                | compute pe/atom (ID c)
            compute c all stress/atom NULL pair                         | compute stress/atom (ID c)
            compute c all centroid/stress/atom NULL pair bond           | compute centroid/stress/atom (ID c)
            compute c all pressure NULL pair                            | compute pressure (ID c)
            neigh_modify exclude type 1 1                               | neigh_modify exclude on charges
            neigh_modify exclude group anions cations                   | neigh_modify exclude on charges
            neigh_modify exclude molecule/intra anions                  | neigh_modify exclude on charges
            pair_modify compute no                                      | pair_modify compute no
            kspace_modify compute no                                    | kspace_modify compute no
            variable s equal 1-0.25*step; fix s all adapt 1 kspace v_s  | fix adapt
            pair_style hybrid coul/long 10 lj/cut 5; pair_coeff * * coul/long; pair_coeff 1 2 lj/cut 0.1 2 | pair_style hybrid, with 0 long-range parts for types 1 and 2
            """)
    void aSumOfOneHalfIsNamedAndUnderTheSuffixIsPppms(String commands, String name) {
        String rest = commands.replace(";", "\n") + "\n";
        for (String split : new String[] {"optimal", "gaussian"}) {
            assertThat(lammps.run(ions(4, 4, 0.6) + style(split, 1e-4) + rest + "run 2\n")
                            .expectSuccess()
                            .lines()
                            .filter(line -> line.contains(DEPENDS)))
                    .singleElement()
                    .asString()
                    .contains("WARNING", name);
        }
        String stock = ions(4, 4, 0.6) + "kspace_style pppm 1e-4\n" + rest + "run 2\n";
        Lammps.Result suffixed = lammps.withSuffix().forces(stock);
        assertThat(suffixed.log()).containsPattern("pppm's own erfc.*" + Pattern.quote(name));
        assertWithin(3e-7, suffixed, lammps.forces(stock));
    }

    @Test
    void wholeSumsAndExclusionsOfNeutralAtomsGetNoWarning() {
        assertThat(lammps.run(ions(4, 4, 0.6) + style("optimal", 1e-4) + """
                                set type 2 charge 0
                                neigh_modify exclude type 1 2 exclude group anions all
                                compute a all pe/atom
                                compute b all pe/atom pair kspace
                                compute c all stress/atom NULL virial
                                compute d all pe bond
                                run 0
                                """).expectSuccess())
                .doesNotContain(DEPENDS);
    }

    @ParameterizedTest
    @CsvSource({"verlet, 1", "verlet, 3", "respa 2 2 bond 1 pair 2 kspace 2, 1"})
    void anExclusionBeyondTheCutoffAndItsSkinStopsTheRun(String integrator, int ranks) {
        String input =
                ions(6, 6, 0.1) + LONG_BOND + "kspace_style pppm/meshbasis 1e-5 cutoff 5; run_style " + integrator;
        assertThat(lammps.onRanks(ranks)
                        .run(input.replace(";", "\n") + "\nrun 0\n")
                        .output())
                .containsPattern("ERROR.*special_bonds excludes are 6\\.\\d+ apart");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kspace_style pppm 1e-4", "kspace_style pppm/meshbasis 1e-4 SERVICE"})
    void whereTheCutoffIsTheInputsOwnSuchAnExclusionGetsAWarning(String kspace) {
        String input = ions(6, 6, 0.1) + LONG_BOND + "pair_style lj/cut/coul/long 5; comm_modify cutoff 8;" + kspace;
        assertThat(lammps.withSuffix()
                        .run(input.replace(";", "\n").replace("SERVICE", api.base()) + "\nrun 0\n")
                        .expectSuccess())
                .containsPattern("WARNING.*special_bonds excludes are more than 5 apart");
    }
}
