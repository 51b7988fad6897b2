package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;
import org.meshbasis.testing.TrueErrors;

/** The optimal window with erfc. */
abstract class WindowChecks extends StyleChecks {

    private static final Configuration WATER = Samples.water();
    private static final Cell TRICLINIC = Cell.ofComponents(2.4, 0, 0, 0.6, 2.5, 0, -0.4, 0.7, 2.6);
    private static final String RECIPROCAL_ONLY = "pair_modify compute no\n";

    /** From kJ/mol/nm to kcal/mol/Å, with LAMMPS's own Coulomb constant. */
    private static final double FORCE_UNIT = Lammps.TWO_CHARGE_FORCE / (100 * Configuration.COULOMB);

    WindowChecks(Lammps.Version version) {
        super(version);
    }

    private String style(String accuracy, String modify) {
        return "kspace_style pppm/meshbasis " + accuracy + " " + api.base() + "/\nkspace_modify " + modify + "\n";
    }

    private String table(int order, String scheme) {
        return api.fetch("/tables?form=polynomial&order=" + order + "&degree=" + (order - 1) + "&scheme=" + scheme)
                .body();
    }

    @ParameterizedTest
    @CsvSource({"3,ik", "4,ad", "5,ik", "5,ad", "6,ik", "7,ad"})
    void beatsStockOnTheSameMesh(int order, String scheme) {
        Reciprocal exact = TrueErrors.reference(WATER, 3);
        Lammps.Result reference = new Lammps.Result(
                IntStream.range(0, 3 * WATER.atoms())
                        .mapToObj(i -> FORCE_UNIT * exact.force(i / 3, i % 3))
                        .toList(),
                "");
        String charges = lammps.charges(WATER, 2) + RECIPROCAL_ONLY;
        String modify = "gewald 0.3 mesh 30 32 30 order " + order + " diff " + scheme;
        double stock = lammps.forces(charges + "kspace_style pppm 1e-4\nkspace_modify " + modify + "\n")
                .rmsDifference(reference);
        assertThat(stock / lammps.forces(charges + style("1e-4", modify)).rmsDifference(reference))
                .isGreaterThan(order < 5 ? 1.1 : 4);
    }

    @ParameterizedTest
    @CsvSource({"ik,1e-5", "ad,1e-5", "ik,1e-4"})
    void reachesItsAccuracyInATriclinicCellAndLogsItTruly(String scheme, double accuracy) {
        Configuration system = Samples.random(1200, TRICLINIC, 19);
        // Close random pairs would drown the rest in the round-off of LAMMPS's erfc, so only the tail is compared.
        Lammps.Result result = lammps.forces(
                lammps.charges(system, 10) + RECIPROCAL_ONLY + style(Double.toString(accuracy), "diff " + scheme));
        double beta = 10 * Tools.lastNumber(result.log(), "G vector \\(1/distance\\) = (\\S+)");
        Reciprocal exact = TrueErrors.reference(system, beta);
        double[] missed = TrueErrors.beyondCutoff(system, beta, 1);
        double error = TrueErrors.rms(IntStream.range(0, missed.length)
                .mapToDouble(i -> result.forces().get(i) - FORCE_UNIT * (exact.force(i / 3, i % 3) + missed[i]))
                .toArray());
        assertThat(error / Lammps.TWO_CHARGE_FORCE).isBetween(0.3 * accuracy, accuracy);
        assertThat(Tools.lastNumber(result.log(), "estimated absolute RMS force accuracy = (\\S+)") / error)
                .isBetween(0.85, 2.0);
        assertThat(result.log()).contains("meshbasis window: beta*h = 0.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ik", "ad"})
    void energyAndVirialAreEwaldsAfterTheBoxHasChanged(String scheme) {
        String charges = lammps.charges(Samples.random(301, TRICLINIC, 20), 2) + RECIPROCAL_ONLY;
        String squeeze = "fix squeeze all deform 1 x scale 0.95 xy delta 1 remap x\nrun 2\nunfix squeeze\n";
        String last =
                "compute pressure all pressure NULL virial\nthermo_style custom pe c_pressure[1] c_pressure[4]\nthermo_modify format float %.12e\n";
        Function<String, double[]> values = kspace -> {
            List<String> log = lammps.run(charges + kspace + last + squeeze)
                    .expectSuccess()
                    .lines()
                    .takeWhile(line -> !line.startsWith("Loop time"))
                    .toList();
            return Arrays.stream(log.get(log.size() - 1).strip().split(" +", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        };
        double[] ewald = values.apply("kspace_style ewald 1e-9\nkspace_modify gewald 0.3\n");
        assertThat(values.apply(style("1e-4", "gewald 0.3 mesh 27 30 30 order 7 diff " + scheme)))
                .containsExactly(ewald, within(1e-5 * Math.abs(ewald[1])));
    }

    @Test
    void aLoneChargeFeelsNoForceAndAdForcesAreTheEnergysGradient() {
        Configuration pair = Samples.random(2, TRICLINIC, 21);
        Function<Configuration, Lammps.Result> run = system -> lammps.forces(lammps.charges(system, 2)
                + RECIPROCAL_ONLY
                + style("1e-4", "gewald 0.3 mesh 18 18 20 order 4 diff ad"));
        DoubleUnaryOperator energy = step -> run.apply(Samples.moved(pair, TRICLINIC, i -> i == 1 ? step / 10 : 0))
                .energy();
        assertThat(run.apply(pair).forces().get(1))
                .isCloseTo((energy.applyAsDouble(-1e-4) - energy.applyAsDouble(1e-4)) / 2e-4, within(1e-6));
        assertThat(run.apply(Samples.random(1, TRICLINIC, 22)).forces()).allMatch(force -> Math.abs(force) < 1e-4);
    }

    @ParameterizedTest
    @CsvSource({"ik,0", "ad,0", "ik,0.7", "ad,0.7"})
    void aSlabGetsEwaldsForces(String scheme, double tilt) {
        // A tilt by a whole edge is the same lattice, which Ewald of any version can do as an orthogonal one.
        Configuration square = Samples.random(200, Cell.box(0.7, 4, 2), 23);
        Configuration tilted = Samples.moved(square, Cell.ofComponents(0.7, 0, 0, tilt, 4, 0, 0, 0, 2), i -> 0);
        String boundary = "boundary p p f\n" + (lammps.version() == Lammps.Version.RECENT ? "" : "box tilt large\n");
        String slab = boundary + lammps.charges(tilted, 2) + RECIPROCAL_ONLY;
        Lammps.Result ewald = lammps.forces(boundary + lammps.charges(square, 2) + RECIPROCAL_ONLY
                + "kspace_style ewald 1e-12\nkspace_modify gewald 0.3 slab 3\n");
        assertThat(lammps.forces(slab + style("1e-4", "gewald 0.3 mesh 10 50 72 order 7 slab 3 diff " + scheme))
                        .rmsDifference(ewald))
                .isLessThan(1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ik", "ad"})
    void ranksAndSourcesGiveTheSameForces(String scheme) {

        Tools.write(lammps.folder().resolve("table.txt"), table(5, scheme));
        String charges = "clear\n" + lammps.charges(WATER, 8) + RECIPROCAL_ONLY;
        Lammps.Result fromService = lammps.forces(charges + style("1e-5", "diff " + scheme));
        String fromFile = charges + "kspace_style pppm/meshbasis 1e-5 table.txt\nkspace_modify diff " + scheme + "\n";
        assertThat(lammps.forces(fromFile).forces()).isEqualTo(fromService.forces());
        Lammps.Result parallel = lammps.onRanks(2).forces(fromFile);
        assertThat(parallel.rmsDifference(fromService)).isLessThan(1e-11);
        assertThat(parallel.energy()).isCloseTo(fromService.energy(), withinPercentage(1e-9));
        assertThat(fromService.meshPoints())
                .isLessThan(lammps.forces(charges + "kspace_style pppm 1e-5\nkspace_modify diff " + scheme + "\n")
                        .meshPoints());
    }

    @Test
    void noSideOfAPartedMeshIsSlowForLammpssFft() {
        String water = lammps.charges(WATER, 8) + RECIPROCAL_ONLY;
        // These are the accuracies at which 32 and 48 points would be the fewest.
        String log = lammps.onRanks(2)
                .with("MESHBASIS_WHOLE_MESH", "0")
                .run(water + style("1e-5", "order 5") + "run 0\n" + style("1e-6", "order 5") + "run 0\n")
                .expectSuccess();
        assertThat(log).contains("grid = 36 36 36", "grid = 50 50 50");
    }

    @ParameterizedTest
    @CsvSource({"rest, false", "all, false", "rest, true"})
    void groupsGetPppmsEnergyAndForce(String second, boolean isSlab) {
        String modify = "gewald 0.3 order 7 mesh 24 24 " + (isSlab ? "80 slab 2" : "24");
        Function<String, double[]> between = kspace -> rows(
                        lammps.onRanks(2)
                                .run(water(CUBE)
                                        + (isSlab ? "change_box all z final -5 25 boundary p p f\n" : "")
                                        + kspace
                                        + """
                        group first id 1:301
                        group rest subtract all first
                        compute between first group/group %s kspace yes pair no
                        thermo_style custom c_between c_between[*]
                        run 0
                        print "BETWEEN $(c_between) $(c_between[1]) $(c_between[2]) $(c_between[3])"
                        """.formatted(second))
                                .expectSuccess(),
                        "BETWEEN")
                .get(0);
        assertThat(between.apply(style("1e-4", modify)))
                .containsExactly(between.apply("kspace_style pppm 1e-4\nkspace_modify " + modify + "\n"), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1e-4 SERVICE order 5  | order 5            | Usage: kspace_style
            1e-4 CLOSED           | order 5            | cannot reach the service
            1e-4 SERVICE/elsewhere | order 5           | answers HTTP 404
            1e-4 nowhere.txt      | order 5            | cannot be opened
            1e-4 input            | order 5            | not a Meshbasis file
            1e-4 cut.txt          | order 5            | cut short
            1e-4 table.txt        | order 4            | Download /tables?order=4&scheme=ik
            1e-4 table.txt        | diff ad            | Download /tables?order=5&scheme=ad
            1e-4 SERVICE          | order 2            | supports orders 3 to 7
            1e-4 SERVICE          | gewald 0.3 mesh 4 4 4 | but this run has 1.5
            1e-15 SERVICE         | order 3            | cannot reach this accuracy
            """)
    void stopsWithTheCause(String arguments, String modify, String cause) {
        Tools.write(lammps.folder().resolve("table.txt"), table(5, "ik"));
        Tools.write(lammps.folder().resolve("cut.txt"), table(5, "ik").substring(0, 9000));
        String source =
                arguments.replace("SERVICE", api.base()).replace("CLOSED", "http://127.0.0.1:" + Tools.freePort());
        Tools.Run run = lammps.run(lammps.charges(Samples.random(20, Cell.box(2, 2, 2), 24), 8)
                + "kspace_style pppm/meshbasis " + source + "\nkspace_modify " + modify + "\nrun 0\n");
        assertThat(run.exit()).isNotZero();
        assertThat(run.output()).contains(cause);
    }
}
