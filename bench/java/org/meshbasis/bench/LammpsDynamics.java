package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsWater;
import org.meshbasis.testing.Tools;

/** Whether the style changes how water behaves: its energy drift, and the liquid's properties. */
final class LammpsDynamics {
    private static final int SIDE = 8;
    private static final int MOLECULES = SIDE * SIDE * SIDE;
    private static final double NANOSECONDS_PER_SAMPLE = 1e-5;

    /** In kcal/mol at 300 K. */
    private static final double KT = 0.596;

    private static final int BLOCKS = 10;
    private static final int STEPS_PER_BLOCK = 1500;
    private static final double PICOSECONDS_PER_BLOCK = 0.002 * STEPS_PER_BLOCK;

    /** It is what -sf meshbasis makes of pppm, and marks an input whose pair style is to get the suffix too. */
    private static final String SUFFIXED = "kspace_style pppm/meshbasis ";

    private final Lammps lammps;

    /** Melts a lattice of molecules once, for every run to start from. */
    LammpsDynamics(Lammps lammps) {
        this.lammps = lammps;
        Configuration lattice = LammpsWater.lattice(Cell.box(2.5, 2.5, 2.5), SIDE, 1);
        lammps.run(LammpsWater.load(lammps.folder(), lattice) + LammpsWater.TIP3P.formatted(10, 6)
                        + SUFFIXED + "1e-4\n" + LammpsWater.SHAKE + """
                        timestep 2
                        fix move all nve
                        fix heat all langevin 300 300 100 1 zero yes
                        run 1500
                        write_restart liquid
                        """)
                .expectSuccess();
    }

    /** Each style with the ACCURACY at which its measured error comes closest to the wanted one. */
    private record Matched(String input, double error) {}

    private Matched matched(String start, double wanted, UnaryOperator<String> style) {
        Lammps.Result exact = lammps.forces(start + "kspace_style ewald 1e-9\n");
        return DoubleStream.of(0.5, 0.7, 1, 1.4, 2, 2.8, 4)
                .mapToObj(factor -> style.apply(Double.toString(factor * wanted)))
                .map(kspace -> (kspace.startsWith(SUFFIXED) ? "suffix meshbasis\n" : "") + start + kspace)
                .map(input -> new Matched(input, lammps.forces(input).rmsDifference(exact) / Lammps.TWO_CHARGE_FORCE))
                .min(Comparator.comparingDouble(match -> Math.abs(Math.log(match.error() / wanted))))
                .orElseThrow();
    }

    private Map<String, UnaryOperator<String>> styles() {
        Map<String, UnaryOperator<String>> styles = new LinkedHashMap<>();
        styles.put("`pppm`", accuracy -> "kspace_style pppm " + accuracy + "\n");
        styles.put("The suffix", accuracy -> SUFFIXED + accuracy + "\n");
        styles.put("The suffix in double", accuracy -> SUFFIXED + accuracy + " precision double\n");
        return styles;
    }

    /** With a Lennard-Jones term that is smooth at its cutoff, so that the Coulomb solver's drift shows. */
    void drift() {
        String start = """
                read_restart liquid
                pair_style lj/charmm/coul/long 6.5 8 10
                pair_coeff 1 1 0.1521 3.1507
                pair_coeff 2 2 0 1
                neighbor 1 bin
                neigh_modify delay 0
                timestep 1
                """;
        List<String> rows = new ArrayList<>();
        for (double error : new double[] {1e-5, 1e-4}) {
            for (String scheme : List.of("ik", "ad")) {
                styles().forEach((name, style) -> {
                    Matched run = matched(
                            start, error, accuracy -> style.apply(accuracy) + "kspace_modify diff " + scheme + "\n");
                    rows.add("| %s | %s | %.1e | %s |".formatted(scheme, name, run.error(), driftOf(run.input())));
                });
            }
        }
        Pages.print("| diff | Style | Error | Drift | Heating |", rows);
    }

    private String driftOf(String input) {
        lammps.run(input + """
                fix rigid all shake 1e-10 100 0 b 1 a 1
                fix move all nve
                thermo_style custom step etotal
                thermo 10
                run 200
                fix record all print 10 "$(etotal:%.10f)" file energies screen no
                run 4000
                """).expectSuccess();
        double[] energies = Tools.read(lammps.folder().resolve("energies"))
                .lines()
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
        double nanoseconds = (energies.length - 1) * NANOSECONDS_PER_SAMPLE;
        // Under a force that is not conservative the energy does a random walk, whose variance over 2kT is its mean
        // rise. That is measured far better than the rise itself. Taking two lags removes the integrator's bounded
        // noise.
        double varianceRate =
                (meanSquareChange(energies, 15) - meanSquareChange(energies, 5)) / (10 * NANOSECONDS_PER_SAMPLE);
        return "%.3f ± %.3f | %.3f"
                .formatted(
                        (energies[energies.length - 1] - energies[0]) / nanoseconds / MOLECULES,
                        Math.sqrt(meanSquareChange(energies, 5) + Math.max(0, varianceRate) * nanoseconds)
                                / nanoseconds
                                / MOLECULES,
                        varianceRate / (2 * KT) / MOLECULES);
    }

    private static double meanSquareChange(double[] series, int lag) {
        return IntStream.range(lag, series.length)
                .mapToDouble(i -> Math.pow(series[i] - series[i - lag], 2))
                .average()
                .orElseThrow();
    }

    /** At 300 K and 1 atm. The errors are those of the mean over the blocks. */
    void liquid() {
        String start = "read_restart liquid\nneigh_modify delay 0\n" + LammpsWater.TIP3P.formatted(10, 10);
        List<String> rows = new ArrayList<>();
        styles().forEach((name, style) -> {
            Matched matched = matched(start, 1e-5, style);
            try (LammpsSession run = new LammpsSession(lammps, matched.input() + LammpsWater.SHAKE + """
                    fix move all npt temp 300 300 200 iso 1 1 500
                    run 2000
                    reset_timestep 0
                    group oxygen type 1
                    variable density equal density
                    compute structure oxygen rdf 100 1 1 cutoff 10
                    variable first equal c_structure[28][2]
                    variable second equal c_structure[46][2]
                    fix mean all ave/time 25 60 1500 v_density v_first v_second
                    """)) {
                List<double[]> blocks =
                        Stream.generate(() -> block(run)).limit(BLOCKS).toList();
                rows.add("| %s | %.1e | %s | %s | %s | %s |"
                        .formatted(
                                name,
                                matched.error(),
                                mean(blocks, 0, "%.3f"),
                                mean(blocks, 1, "%.3f"),
                                mean(blocks, 2, "%.3f"),
                                mean(blocks, 3, "%.1f")));
            }
        });
        Pages.print("| Water with | Error | Density | O-O g(2.75 Å) | g(4.55 Å) | Diffusion |", rows);
    }

    /** The density, g(r) at two distances, and the diffusion constant in 1e-5 cm²/s, of which 10 make an Å²/ps. */
    private static double[] block(LammpsSession run) {
        String log = run.send("""
                compute moved oxygen msd com yes
                thermo_style custom step c_moved[4]
                run STEPS
                print "BLOCK $(f_mean[1]) $(f_mean[2]) $(f_mean[3]) $(c_moved[4])"
                thermo_style one
                uncompute moved
                """.replace("STEPS", Integer.toString(STEPS_PER_BLOCK)));
        return IntStream.range(0, 4)
                .mapToDouble(i -> Tools.lastNumber(log, "BLOCK(?: \\S+){" + i + "} (\\S+)")
                        * (i < 3 ? 1 : 10 / (6 * PICOSECONDS_PER_BLOCK)))
                .toArray();
    }

    private static String mean(List<double[]> blocks, int column, String format) {
        SummaryStatistics values = new SummaryStatistics();
        blocks.forEach(block -> values.addValue(block[column]));
        return (format + " ± " + format)
                .formatted(values.getMean(), values.getStandardDeviation() / Math.sqrt(blocks.size()));
    }
}
