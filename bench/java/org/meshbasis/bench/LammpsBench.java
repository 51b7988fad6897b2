package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** pppm/meshbasis against stock pppm, on one core. Forces are in kcal/mol/Å. */
public final class LammpsBench {

    private static final String STOCK = "kspace_style pppm %s\n";
    private static final String RECIPROCAL_ONLY = "pair_modify compute no\n";
    private static final List<String> SCHEMES = List.of("ik", "ad");
    private static final int MOLECULES = 1728;
    private static final double NANOSECONDS_PER_SAMPLE = 1e-5;

    /** In kcal/mol at 300 K. */
    private static final double KT = 0.596;

    private static final int TIMED_STEPS = 15;
    private static final int REPEATS = 3;

    private final Lammps lammps = new Lammps(Tools.scratch("lammps"), 1);
    private final String rhodopsinCharges =
            lammps.charges(Samples.read(LammpsInputs.RHODOPSIN_DATA), 1) + RECIPROCAL_ONLY;
    private final String ours;

    private LammpsBench(String service) {
        ours = "kspace_style pppm/meshbasis %s " + service + "\n";
    }

    /** Takes one of rhodopsin, accuracy, drift and speed. */
    public static void main(String[] args) {
        try (Jar jar = new Jar(Tools.scratch("service"))) {
            LammpsBench bench = new LammpsBench(jar.api().base());
            switch (args[0]) {
                case "rhodopsin" -> bench.rhodopsin();
                case "accuracy" -> bench.accuracy();
                case "drift" -> bench.drift(args.length > 1 ? List.of(args[1]) : SCHEMES);
                case "speed" -> bench.speed();
                default -> throw new IllegalArgumentException(args[0]);
            }
        }
    }

    private static String fixed(String style, String scheme, int order, double gewald, String mesh) {
        return style.formatted("1e-4")
                + "kspace_modify diff %s order %d gewald %s mesh %s\n".formatted(scheme, order, gewald, mesh);
    }

    private Lammps.Result rhodopsinReference() {
        return lammps.forces(rhodopsinCharges + fixed(STOCK, "ik", 7, 0.25, "144 200 192"));
    }

    private void rhodopsin() {
        Lammps.Result reference = rhodopsinReference();
        System.out.println("| Order | Mesh | Stock | pppm/meshbasis | Gain |");
        for (String mesh : List.of("25 32 32", "36 48 48", "54 75 72")) {
            for (int order = 4; order <= 5; order++) {
                double stock = rhodopsinError(fixed(STOCK, "ik", order, 0.25, mesh), reference);
                double optimal = rhodopsinError(fixed(ours, "ik", order, 0.25, mesh), reference);
                System.out.printf("| %d | %s | %.2e | %.2e | %.1f |%n", order, mesh, stock, optimal, stock / optimal);
            }
        }
        for (String ensemble : List.of("nve", "npt temp 300 300 100 z 0 0 1000 mtk no pchain 0 tchain 1")) {
            List<Timing> times = timeInTurn(
                    ensemble, fixed(STOCK, "ik", 5, 0.25, "36 48 48"), fixed(ours, "ik", 5, 0.25, "36 48 48"));
            System.out.printf(
                    "Order 5, mesh 36 48 48, %.3s: stock %s; pppm/meshbasis %s%n",
                    ensemble, times.get(0), times.get(1));
        }
    }

    private double rhodopsinError(String kspace, Lammps.Result reference) {
        return lammps.forces(rhodopsinCharges + kspace).rmsDifference(reference);
    }

    private record Timing(double kspace, double step) {
        static Timing of(String log, int steps) {
            return new Timing(
                    1000 * Tools.lastNumber(log, "Kspace +\\| (\\S+)") / steps,
                    1000 * Tools.lastNumber(log, "Loop time of (\\S+)") / steps);
        }

        Timing least(Timing other) {
            return new Timing(Math.min(kspace, other.kspace), Math.min(step, other.step));
        }

        @Override
        public String toString() {
            return "k-space %.1f ms, step %.1f ms".formatted(kspace, step);
        }
    }

    /** The least of several alternating runs each. */
    private List<Timing> timeInTurn(String ensemble, String... styles) {
        Timing[] best = new Timing[styles.length];
        for (int i = 0; i < REPEATS * styles.length; i++) {
            String input = LammpsInputs.RHODOPSIN + styles[i % styles.length] + LammpsInputs.RHODOPSIN_SHAKE
                    + "fix move all " + ensemble + "\nrun " + TIMED_STEPS + "\n";
            Timing timing = Timing.of(lammps.run(input).expectSuccess(), TIMED_STEPS);
            best[i % styles.length] = i < styles.length ? timing : timing.least(best[i % styles.length]);
        }
        return List.of(best);
    }

    private void accuracy() {
        System.out.println(
                "| System | diff | ACCURACY | Stock mesh | Error/ACCURACY | pppm/meshbasis mesh | Error/ACCURACY |");
        for (String name : List.of("water", "peptide")) {
            Configuration system = name.equals("water") ? Samples.water() : Samples.read(Samples.PEPTIDE);
            Lammps.Result reference = lammps.converged(system);
            String charges = lammps.charges(system, 10);
            for (String scheme : SCHEMES) {
                for (String accuracy : List.of("1e-3", "1e-4", "1e-5", "1e-6")) {
                    System.out.printf("| %s | %s | %s |", name, scheme, accuracy);
                    for (String style : List.of(STOCK, ours)) {
                        Lammps.Result result = lammps.forces(
                                charges + style.formatted(accuracy) + "kspace_modify diff " + scheme + "\n");
                        System.out.printf(
                                " %d | %.2f |",
                                result.mesh().get(0),
                                result.rmsDifference(reference)
                                        / Lammps.TWO_CHARGE_FORCE
                                        / Double.parseDouble(accuracy));
                    }
                    System.out.println();
                }
            }
        }
    }

    /** Stock runs on a finer mesh, with its g_ewald moved until its measured error is the same. */
    private void drift(List<String> schemes) {
        String water = LammpsInputs.water(lammps.folder());
        System.out.println("| diff | Order | Style | Mesh | g_ewald | Force error | Drift | Heating from the wander |");
        for (String scheme : schemes) {
            for (int order = 4; order <= 5; order++) {
                Setup optimal = new Setup(ours, scheme, order, 0.42, order == 4 ? 30 : 27);
                double error = waterError(water, optimal);
                Setup stock = new Setup(STOCK, scheme, order, 0.42, order == 4 ? 40 : 36);
                for (int step = 0; step < 3; step++) {
                    stock = new Setup(
                            STOCK,
                            scheme,
                            order,
                            stock.gewald() * Math.pow(error / waterError(water, stock), 1.0 / (order + 3)),
                            stock.size());
                }
                printDrift(water, stock);
                printDrift(water, optimal);
            }
        }
    }

    private record Setup(String style, String scheme, int order, double gewald, int size) {
        String input() {
            return fixed(style, scheme, order, gewald, (size + " ").repeat(3));
        }
    }

    private double waterError(String water, Setup setup) {
        Lammps.Result reference =
                lammps.forces(water + RECIPROCAL_ONLY + new Setup(STOCK, "ik", 7, setup.gewald(), 80).input());
        return lammps.forces(water + RECIPROCAL_ONLY + setup.input()).rmsDifference(reference);
    }

    private void printDrift(String water, Setup setup) {
        lammps.run(water + setup.input() + """
                fix rigid all shake 1e-10 100 0 b 1 a 1
                velocity all create 300 1 mom yes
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
        System.out.printf(
                "| %s | %d | %s | %d | %.3f | %.2e | %.3f ± %.3f | %.3f |%n",
                setup.scheme(),
                setup.order(),
                setup.style().split(" ", -1)[1],
                setup.size(),
                setup.gewald(),
                waterError(water, setup),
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

    private record Trial(String scheme, int order, String mesh, String kspace, double error, double time) {}

    /** For each style, order and scheme the coarsest mesh within each error; then the fastest of those, timed in full. */
    private void speed() {
        Lammps.Result reference = rhodopsinReference();
        double[] errors = {1e-2, 1e-3, 1e-4};
        List<List<Trial>> trials = List.of(trials(STOCK, reference, errors), trials(ours, reference, errors));
        System.out.println("| Mesh error | Style | diff, order, mesh | Measured | Time | k-space gain | Step gain |");
        for (double error : errors) {
            List<Trial> best = trials.stream()
                    .map(all -> all.stream()
                            .filter(trial -> trial.error() <= error)
                            .min(Comparator.comparingDouble(Trial::time))
                            .orElseThrow())
                    .toList();
            List<Timing> times =
                    timeInTurn("nve", best.get(0).kspace(), best.get(1).kspace());
            for (int i = 0; i < 2; i++) {
                Trial trial = best.get(i);
                System.out.printf(
                        "| %.0e | %s | %s, %d, %s | %.1e | %s | %.2f | %.2f |%n",
                        error,
                        i == 0 ? "pppm" : "pppm/meshbasis",
                        trial.scheme(),
                        trial.order(),
                        trial.mesh(),
                        trial.error(),
                        times.get(i),
                        times.get(0).kspace() / times.get(i).kspace(),
                        times.get(0).step() / times.get(i).step());
            }
        }
    }

    private List<Trial> trials(String style, Lammps.Result reference, double[] errors) {
        Cell box = Cell.box(55, 77, 72.7);
        List<String> meshes = DoubleStream.iterate(2.8, spacing -> spacing > 0.6, spacing -> spacing * 0.97)
                .mapToObj(spacing -> MeshSize.finerThan(spacing, box))
                .map(mesh -> mesh.a() + " " + mesh.b() + " " + mesh.c())
                .distinct()
                .toList();
        List<Trial> trials = new ArrayList<>();
        for (String scheme : SCHEMES) {
            for (int order = 3; order <= 7; order++) {
                Map<Integer, Trial> tried = new HashMap<>();
                int thisOrder = order;
                IntFunction<Trial> attempt = index -> tried.computeIfAbsent(
                        index, key -> trial(style, scheme, thisOrder, meshes.get(index), reference));
                for (double error : errors) {
                    int fails = -1;
                    for (int passes = meshes.size(); passes - fails > 1; ) {
                        int middle = (fails + passes) / 2;
                        if (attempt.apply(middle).error() <= error) {
                            passes = middle;
                        } else {
                            fails = middle;
                        }
                    }
                    // A slightly larger mesh can have a faster FFT.
                    IntStream.range(fails + 1, Math.min(meshes.size(), fails + 3))
                            .mapToObj(attempt)
                            .forEach(trials::add);
                }
            }
        }
        return trials;
    }

    /** On the charges alone, which load faster and have the same mesh forces. Without an integrator they stay put. */
    private Trial trial(String style, String scheme, int order, String mesh, Lammps.Result reference) {
        String kspace = fixed(style, scheme, order, 0.25, mesh);
        Lammps.Result result = lammps.forces(rhodopsinCharges + kspace + "run 4\nprint TIMED\n");
        double time = Timing.of(result.log().substring(0, result.log().indexOf("TIMED")), 4)
                .kspace();
        return new Trial(scheme, order, mesh, kspace, result.rmsDifference(reference), time);
    }
}
