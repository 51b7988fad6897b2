package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsWater;
import org.meshbasis.testing.Tools;

/** The pair styles with the vector loop against the stock ones, beside the same stock k-space style. */
abstract class PairLoopChecks extends StyleChecks {
    private static final String PER_ATOM = "compute energy all pe/atom\ncompute stress all stress/atom NULL virial\n";

    /** The table is fine enough for erfc to be right to 1e-9, which LAMMPS's polynomial for it is not. */
    private static final String ERFC = "pair_modify table 19 tabinner 0.7;";

    /** The suffix leaves this one alone. */
    private static final String STOCK_MESH =
            "suffix off; kspace_style pppm 1e-4; kspace_modify gewald 0.3 mesh 12 12 12;";

    /** Special bonds that weaken both terms in part. */
    private static final String MIXED = "special_bonds lj 0 0.3 1 coul 0.2 0.7 1;";

    /** Each column has to agree to this share of its largest value. The stock styles round r² to a float. */
    private static final double SHARE = 5e-6;

    private static final String LJ =
            "pair_style lj/cut/coul/long 8; pair_coeff 1 1 0.15 3.15; pair_coeff 2 2 0.04 0.6;";

    PairLoopChecks(Lammps.Version version) {
        super(version);
    }

    private static void assertSame(Lammps.Result ours, Lammps.Result stock, int columns) {
        assertThat(ours.forces()).hasSameSizeAs(stock.forces());
        for (int column = 0; column < columns; column++) {
            double[] expected = column(stock, column, columns);
            assertThat(column(ours, column, columns))
                    .as("column %d", column)
                    .containsExactly(expected, within(SHARE * largest(expected)));
        }
        assertThat(ours.pressure()).containsExactly(stock.pressure(), within(SHARE * largest(stock.pressure())));
        assertThat(ours.energy()).isCloseTo(stock.energy(), within(SHARE * (Math.abs(stock.energy()) + 1e3)));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    private static double[] column(Lammps.Result result, int column, int columns) {
        return IntStream.range(0, result.forces().size() / columns)
                .mapToDouble(row -> result.forces().get(row * columns + column))
                .toArray();
    }

    /** Ten columns. */
    private static Lammps.Result perAtom(Lammps runner, String input) {
        return runner.columns(input.replace(";", "\n") + "\n" + PER_ATOM, "fx fy fz c_energy c_stress[*]");
    }

    /** Returns our log. */
    private static String assertAsStock(Lammps runner, String input) {
        Lammps.Result ours = perAtom(runner.withSuffix(), input);
        assertSame(ours, perAtom(runner, input), 10);
        return ours.log();
    }

    private void assertFastAsStock(int ranks, String input) {
        assertThat(assertAsStock(lammps.onRanks(ranks), input))
                .contains("pair loop in double precision")
                .doesNotContain("stock pair loop");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | coul/long 8; * *
            2 | lj/cut/coul/long 7 8; 1 1 0.15 3.15; 2 2 0.04 0.6; 1 2 0.3 0.9 5; pair_modify shift yes
            3 | lj/cut/coul/long 9 6; 1 1 0.15 3.15; 2 2 0 1; pair_modify tail yes mix arithmetic
            4 | lj/charmm/coul/long 5 7 8; 1 1 0.15 3.15; 2 2 0.04 0.6; 1 2 0.3 0.9
            1 | lj/charmmfsw/coul/long 5 8; 1 1 0.15 3.15; 2 2 0.04 0.6; 1 2 0.3 0.9
            2 | lj/class2/coul/long 8; 1 1 0.15 3.4 7; 2 2 0.02 0.9; pair_modify shift yes
            3 | buck/coul/long 8; 1 1 3e5 0.25 600; 1 2 50 0.2 1 6; 2 2 0 1 0; pair_modify shift yes
            4 | born/coul/long 8 7; 1 1 5 0.3 2.8 600 900; 1 2 2 0.2 1 1 1 6; 2 2 1 0.3 0.5 0 0; pair_modify shift yes
            2 | hybrid lj/cut/coul/long 8 coul/long 8; * * coul/long; 1 1 lj/cut/coul/long 0.15 3.15
            3 | hybrid/overlay lj/cut 8 coul/long 8; * * coul/long; 1 1 lj/cut 0.15 3.15; pair_modify pair coul/long special coul 0.5 0.4 1
            2 | hybrid/overlay morse 7 coul/long 8 buck 6 born 8; * * coul/long; 1 * morse 0.2 1.4 3; 1 1 buck 3e5 0.25 600; 1 2 born 2 0.2 1 1 1
            4 | hybrid lj/class2 7 buck/coul/long/cs 8 lj/cut/coul/long/cs 8; 1 1 lj/class2 0.15 3.4; 1 2 buck/coul/long/cs 50 0.2 1; 2 2 lj/cut/coul/long/cs 0.04 0.6
            1 | hybrid lj/cut 8 lj/cut/coul/long 8; * * lj/cut 0.01 1; 1 1 lj/cut/coul/long 0.15 3.15
            """)
    void everyStyleTakesAnyCoefficientsOnEveryProcessor(int ranks, String style) {
        String input = molecules(ranks % 2 == 0 ? TILTED : CUBE) + MIXED + "pair_style "
                + style.replaceAll("; (?=[\\d*])", "; pair_coeff ") + ";" + ERFC + STOCK_MESH;
        Lammps.Result stock = perAtom(lammps, input);
        for (String vectors : List.of("avx512", "avx2", "portable")) {
            Lammps runner = lammps.onRanks(vectors.equals("avx512") ? ranks : 1).with("MESHBASIS_VECTORS", vectors);
            Lammps.Result ours = perAtom(runner.withSuffix(), input);
            assertThat(ours.log()).contains("pair loop in double precision");
            assertSame(ours, stock, 10);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, false", "4, true"})
    void fourSiteWaterIsAsStock(int ranks, boolean tilted) {
        assertFastAsStock(
                ranks, molecules(tilted ? TILTED : CUBE) + """
                pair_style lj/cut/tip4p/long 1 2 1 1 0.15 8 7
                pair_coeff * * 0 1
                pair_coeff 1 1 0.155 3.1536
                comm_modify cutoff 12
                """ + ERFC + STOCK_MESH.replace("pppm", "pppm/tip4p"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 | newton off                    | neighbor 2 bin
            2 | newton off on                 | neighbor 0 nsq
            3 | comm_style tiled              | balance 1 rcb
            4 | processors 4 1 1              | balance 1 x 0.1 0.2 0.9
            4 | processors 1 1 4              | change_box all z final -40 60
            2 | atom_modify map hash sort 0 0 | neigh_modify exclude type 1 2
            1 | atom_modify map array         | group some molecule 1:40; group others molecule 30:90; neigh_modify exclude group some others
            3 | atom_modify map array         | group some molecule 1:99; neigh_modify exclude molecule/intra some
            2 | atom_modify map array         | group some molecule 1:99; neigh_modify exclude molecule/inter some
            1 | atom_modify map array         | dielectric 3; set type 2 charge 0
            2 | atom_modify map array         | run_style respa 2 2 bond 1 pair 2 kspace 2
            2 | atom_modify map array         | variable e equal 0.1+0.1*step; variable q equal 0.1*step; group h type 2; fix a h adapt 1 pair lj/cut/coul/long epsilon 1 2 v_e atom charge v_q; pair_coeff 1 2 0 1; run 3
            """)
    void listsGhostsAndFixesMeanWhatTheyDoInStock(int ranks, String before, String after) {
        assertFastAsStock(ranks, before + ";" + molecules(CUBE) + MIXED + LJ + ERFC + STOCK_MESH + after);
    }

    /** An atom meets several images of its bonded partners here, of which only the nearest is excluded. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aBoxMayBeShorterThanTheCutoff(int ranks) {
        Cell small = Cell.ofComponents(0.64, 0, 0, 0.1, 0.66, 0, -0.1, 0.2, 0.62);
        assertFastAsStock(
                ranks,
                LammpsWater.load(lammps.folder(), LammpsWater.lattice(small, 2, 5)) + MIXED + LJ + ERFC + STOCK_MESH);
    }

    @Test
    void moleculeTemplatesHaveTheirExclusions() {
        writeWaterMolecule();
        Path molecule = lammps.folder().resolve("water.mol");
        Tools.write(molecule, Tools.read(molecule) + """

                Special Bond Counts

                1 2 0 0
                2 1 1 0
                3 1 1 0

                Special Bonds

                1 2 3
                2 1 3
                3 1 2
                """);
        assertFastAsStock(2, """
                units real
                molecule water water.mol
                atom_style hybrid template water charge
                lattice sc 3.2
                region box block 0 5 0 5 0 5
                create_box 2 box bond/types 1 angle/types 1
                create_atoms 0 box mol water 1 rotate 30 1 2 3
                mass * 10
                bond_style zero; bond_coeff 1; angle_style zero; angle_coeff 1
                """ + LJ + ERFC + STOCK_MESH);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run_style respa 2 2 bond 1 inner 1 4 5 outer 2 kspace 2 | rRESPA's inner and outer levels
            neighbor 2 multi; comm_modify mode multi                | comm_modify leaves out ghosts
            """)
    void whatTheLoopCannotDoRunsTheStockLoopAndSaysSoInEachRun(String commands, String cause) {
        assertThat(AgainstStock.verdicts(
                        assertAsStock(lammps, molecules(CUBE) + LJ + STOCK_MESH + commands + "; run 0")))
                .hasSize(2)
                .allMatch(verdict -> verdict.contains("the stock pair loop runs, because " + cause));
    }

    @Test
    void theTallyComputesAndGroupsGetTheirPairs() {
        boolean hasTally = lammps.version() == Lammps.Version.RECENT;
        String input = molecules(CUBE) + LJ + ERFC + STOCK_MESH + "group some molecule 1:99; compute c some "
                + (hasTally ? "pe/tally all" : "group/group all")
                + "; thermo_style custom pe c_c; run 0; print 'SUM $(c_c)'";
        String stock = lammps.run(input.replace(";", "\n") + "\n").expectSuccess();
        String ours = lammps.withSuffix().run(input.replace(";", "\n") + "\n").expectSuccess();
        assertThat(rows(ours, "SUM").get(0)).containsExactly(rows(stock, "SUM").get(0), within(1e-9));
    }

    /** Each trial rebuilds the lists, or changes types and charges without doing so. One wrong energy changes the rest. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | atom/swap 1 10 7 3e5 types 1 2 ke no
            1 | gcmc 1 6 6 1 7 3000 -60 0.5 full_energy charge 1
            """)
    void monteCarloTakesTheSameMoves(int ranks, String fix) {
        String input = ions(5, 6, 0.6) + "pair_coeff 2 2 0.2 2.2;" + ERFC + STOCK_MESH + "fix mc all " + fix
                + "; run 4; unfix mc";
        String whole = input.replace(";", "\n") + "\n";
        Lammps runner = lammps.onRanks(ranks);
        Lammps.Result stock = runner.columns(whole, "type x fx");
        assertSame(runner.withSuffix().columns(whole, "type x fx"), stock, 3);
        assertThat(stock.forces())
                .isNotEqualTo(runner.columns(whole.replace("run 4", "run 0"), "type x fx")
                        .forces());
    }

    @Test
    void aComputeGetsAFreshListInEachRun() {
        String input = ions(6, 6, 0.1) + """
                kspace_style pppm 1e-4
                compute near all coord/atom cutoff 4
                compute mean all reduce ave c_near
                thermo_style custom c_mean
                run 0
                displace_atoms all random 9 9 9 3 units box
                run 0
                print "NEAR $(c_mean)"
                """;
        // The stock LAMMPS of 2022 itself keeps a stale list here, so it gets the second run alone.
        String fresh = lammps.run(input.replaceFirst("run 0\n", "")).expectSuccess();
        assertThat(rows(lammps.withSuffix().run(input).expectSuccess(), "NEAR").get(0))
                .containsExactly(rows(fresh, "NEAR").get(0), within(1e-12));
    }
}
