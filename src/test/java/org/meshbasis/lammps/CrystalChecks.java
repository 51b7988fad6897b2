package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** Perfect crystals, whose forces are right by symmetry, against Madelung's constants and Ewald's moduli. */
abstract class CrystalChecks extends StyleChecks {
    /** In eV Å, and in bar for an eV/Å³. */
    private static final double COULOMB = 14.399645;

    private static final double BAR = 1602176.5;

    private static final String FCC = "0 0 0,.5 .5 0,.5 0 .5,0 .5 .5";

    /** Cations and anions of unit charge in a cubic cell. The constant is for the distance of nearest neighbours. */
    enum Crystal {
        ROCK_SALT(5.64, 0.5, 1.747564594633, FCC, ".5 0 0,0 .5 0,0 0 .5,.5 .5 .5", 1),
        CAESIUM_CHLORIDE(4.12, Math.sqrt(3) / 2, 1.762674773071, "0 0 0", ".5 .5 .5", 3),
        ZINC_BLENDE(5.41, Math.sqrt(3) / 4, 1.638055053389, FCC, ".25 .25 .25,.75 .75 .25,.75 .25 .75,.25 .75 .75", 1);

        final double edge;
        final double nearest;
        final double madelung;
        final int pairs;
        final int smallest;
        private final String cations;
        private final String anions;

        Crystal(double edge, double share, double madelung, String cations, String anions, int smallest) {
            this.edge = edge;
            this.nearest = share * edge;
            this.madelung = madelung;
            this.pairs = cations.split(",", -1).length;
            this.cations = cations;
            this.anions = anions;
            this.smallest = smallest;
        }

        /** Up to the pair style. */
        String load(int cells) {
            return """
                    units metal
                    atom_style charge
                    lattice custom %s basis %s
                    region box prism 0 %3$d 0 %3$d 0 %3$d 0 0 0
                    create_box 2 box
                    create_atoms 1 box %4$s
                    set type 1 charge 1
                    set type 2 charge -1
                    mass * 30
                    """.formatted(
                            edge,
                            (cations + "," + anions).replace(",", " basis "),
                            cells,
                            IntStream.rangeClosed(pairs + 1, 2 * pairs)
                                    .mapToObj(site -> "basis " + site + " 2")
                                    .collect(Collectors.joining(" ")));
        }

        /** A wall that about balances the charges' pull. */
        String pairs(String style) {
            return "pair_style " + style + " 10\npair_coeff * * 0.2 0.3 " + nearest + " 0 0\n";
        }

        /** Coulomb's energy scales as 1/length, so that 3PV = E. */
        double coulombPressure() {
            return -madelung * COULOMB / nearest * pairs / Math.pow(edge, 3) / 3 * BAR;
        }

        double stressBound(double accuracy) {
            return 0.1 * accuracy * COULOMB * Math.pow(2 * pairs / Math.pow(edge, 3), 2.0 / 3) * BAR;
        }
    }

    CrystalChecks(Lammps.Version version) {
        super(version);
    }

    /** The six stresses after each of these inputs, with a clear between them as in LAMMPS's own elastic script. */
    private List<double[]> stresses(Stream<String> inputs) {
        String probe = """
                thermo_style custom pxx pyy pzz pxy pxz pyz
                run 0 post no
                print "STRESS $(pxx) $(pyy) $(pzz) $(pxy) $(pxz) $(pyz)"
                clear
                """;
        return rows(
                lammps.run(inputs.map(input -> input + probe).collect(Collectors.joining()))
                        .expectSuccess(),
                "STRESS");
    }

    /** C11, C12 and C44 in bar, by central differences. */
    private double[] moduli(Crystal crystal, int cells, double strain, String styles) {
        List<double[]> stresses = stresses(Stream.of(
                        "x scale " + (1 - strain),
                        "x scale " + (1 + strain),
                        "xy final " + -strain * cells * crystal.edge,
                        "xy final " + strain * cells * crystal.edge)
                .map(change -> crystal.load(cells) + "change_box all " + change + " remap units box\n" + styles));
        return new double[] {
            (stresses.get(0)[0] - stresses.get(1)[0]) / (2 * strain),
            (stresses.get(0)[1] - stresses.get(1)[1]) / (2 * strain),
            (stresses.get(2)[3] - stresses.get(3)[3]) / (2 * strain)
        };
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            ROCK_SALT, optimal
            CAESIUM_CHLORIDE, optimal
            ZINC_BLENDE, optimal
            ROCK_SALT, gaussian
            CAESIUM_CHLORIDE, gaussian
            ZINC_BLENDE, gaussian
            ROCK_SALT, suffix
            """)
    void everyStressIsWithinItsBound(Crystal crystal, String split) {
        double pressure = crystal.coulombPressure();
        for (double accuracy : new double[] {1e-4, 1e-5}) {
            assertThat(stresses(IntStream.range(0, 6)
                            .mapToObj(size -> crystal.load(crystal.smallest + size)
                                    + "pair_style coul/long 10\npair_coeff * *\n" + style(split, accuracy))))
                    .hasSize(6)
                    .allSatisfy(stress -> assertThat(stress)
                            .containsExactly(
                                    new double[] {pressure, pressure, pressure, 0, 0, 0},
                                    within(crystal.stressBound(accuracy))));
        }
    }

    /**
     * A stock pair style rounds r² to a float. At a strain of 1e-6 that alone moves the soft C11 of this zinc blende by
     * 3% beside Ewald and 7% beside pppm, so there it gets a larger strain, or the style with the vector loop.
     */
    @ParameterizedTest
    @CsvSource(textBlock = """
            ROCK_SALT, optimal, born/coul/long, 1e-6
            CAESIUM_CHLORIDE, optimal, born/coul/long, 1e-6
            ZINC_BLENDE, optimal, born/coul/long/meshbasis, 1e-6
            ZINC_BLENDE, suffix, born/coul/long/meshbasis, 1e-6
            ROCK_SALT, gaussian, born/coul/long, 1e-6
            CAESIUM_CHLORIDE, gaussian, born/coul/long/meshbasis, 1e-6
            ZINC_BLENDE, gaussian, born/coul/long, 1e-4
            """)
    void everyModulusIsEwalds(Crystal crystal, String split, String pairStyle, double strain) {
        double[] exact = moduli(
                crystal,
                2,
                strain,
                crystal.pairs("born/coul/long") + "pair_modify table 0\nkspace_style ewald 1e-10\n");
        // The choice of mesh is the same code in both versions, so the older one takes a third of the sizes.
        int stride = lammps.version() == Lammps.Version.RECENT ? 1 : 3;
        for (double accuracy : new double[] {1e-4, 1e-5}) {
            for (int size = 0; size < 6; size += stride) {
                double[] found = moduli(
                        crystal, crystal.smallest + size, strain, crystal.pairs(pairStyle) + style(split, accuracy));
                for (int k = 0; k < 3; k++) {
                    assertThat(found[k])
                            .as("modulus %d, size %d, accuracy %s", k, size, accuracy)
                            .isCloseTo(exact[k], withinPercentage(5));
                }
            }
        }
    }

    @Test
    void theLoggedErrorsOfStressAndEnergyAreTrue() {
        Crystal salt = Crystal.ROCK_SALT;
        // This mesh has an error of 400 bar, and being given it is measured but kept.
        Lammps.Result result = lammps.onRanks(3)
                .forces(salt.load(4) + "pair_style coul/long 10\npair_coeff * *\n" + style("optimal", 1e-4)
                        + "kspace_modify mesh 8 8 8\n");
        assertThat(Tools.lastNumber(result.log(), "measured stress error = (\\S+),"))
                .isCloseTo(Math.abs(result.pressure()[0] - salt.coulombPressure()), withinPercentage(2));
        assertThat(Tools.lastNumber(result.log(), "energy error = (\\S+)"))
                .isCloseTo(result.energy() / 512 + salt.madelung * COULOMB / salt.nearest / 2, withinPercentage(2));
        assertThat(result.log()).containsPattern("WARNING.*above what the accuracy allows.*mesh that is given");
    }
}
