package org.meshbasis.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.codes.RealCode;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsWater;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** Times whole steps of each code with many settings, and fits the coefficients of the advice's StepCost to them. */
final class StepFit {
    static final List<String> SYSTEMS = List.of("water", "protein", "salt");

    private static final int ROUNDS = 3;

    /**
     * The settings of one run. Lengths are in nm.
     *
     * @param decades by which the tolerance is looser than the code's default
     */
    private record Trial(double cutoff, int order, double spacing, int decades) {}

    private static final List<Trial> TRIALS = List.of(
            new Trial(0.9, 4, 0.12, 0),
            new Trial(1.2, 4, 0.12, 0),
            new Trial(0.9, 4, 0.07, 0),
            new Trial(0.9, 4, 0.045, 0),
            new Trial(0.9, 5, 0.12, 0),
            new Trial(0.9, 6, 0.12, 0),
            new Trial(0.9, 4, 0.12, 1));

    /** The terms of the model for one run, and what times a step of it in ms. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Run(String name, double[] terms, DoubleSupplier timer) {}

    private StepFit() {}

    /** Enough for about a second. */
    static int steps(RealCode.Kind kind) {
        return switch (kind) {
            case SANDER -> 20;
            case GROMACS -> 200;
            case OPENMM -> 50;
        };
    }

    static void all() {
        for (RealCode.Kind kind : RealCode.Kind.values()) {
            fit(
                    kind.title,
                    SYSTEMS.stream()
                            .flatMap(system -> TRIALS.stream()
                                    .filter(trial -> (kind == RealCode.Kind.GROMACS || trial.decades() == 0)
                                            && (kind != RealCode.Kind.OPENMM || trial.order() == 4))
                                    .map(trial -> in(kind, system, trial)))
                            .toList());
        }
        Lammps lammps = new Lammps(Lammps.Version.RECENT, Tools.scratch("lammps"), 1);
        fit(
                "LAMMPS",
                TRIALS.stream()
                        .filter(trial -> trial.decades() == 0)
                        .map(trial -> in(lammps, trial))
                        .toList());
    }

    private static Run in(RealCode.Kind kind, String system, Trial trial) {
        RealCode code = kind.open(system, trial.cutoff());
        Configuration atoms = code.atoms();
        MeshSize mesh = mesh(atoms, trial);
        String settings = switch (kind) {
            case SANDER ->
                "&ewald order=%d, nfft1=%d, nfft2=%d, nfft3=%d /"
                        .formatted(trial.order(), mesh.a(), mesh.b(), mesh.c());
            case GROMACS ->
                "pme-order=%d\nfourier-nx=%d\nfourier-ny=%d\nfourier-nz=%d\newald-rtol=1e-%d"
                        .formatted(trial.order(), mesh.a(), mesh.b(), mesh.c(), 5 - trial.decades());
            case OPENMM -> "force.setPMEParameters(3, " + mesh.joined(", ") + ")";
        };
        int order = kind == RealCode.Kind.OPENMM ? 5 : trial.order();
        return new Run(system + " " + trial, terms(atoms, trial, order), () -> code.step(settings, steps(kind)));
    }

    private static Run in(Lammps lammps, Trial trial) {
        Configuration water = Samples.water();
        String input = LammpsWater.load(lammps.folder(), water)
                + LammpsWater.TIP3P.formatted(10 * trial.cutoff(), 10 * trial.cutoff())
                + "kspace_style pppm 1e-4\nkspace_modify gewald 0.3 order " + trial.order() + " mesh "
                + mesh(water, trial).joined(" ") + "\n" + LammpsWater.SHAKE
                + "velocity all create 300 1\ntimestep 2\nfix move all nvt temp 300 300 100\n";
        Turns.Way way = new Turns.Way("", lammps, input, Turns.STOCK_STEPS);
        return new Run(
                "water " + trial,
                terms(water, trial, trial.order()),
                () -> Turns.take(List.of(way), 1).get(0).step());
    }

    private static MeshSize mesh(Configuration atoms, Trial trial) {
        IntUnaryOperator size =
                axis -> 2 * MeshSize.friendly((int) Math.ceil(atoms.cell().length(axis) / trial.spacing() / 2));
        return new MeshSize(size.applyAsInt(0), size.applyAsInt(1), size.applyAsInt(2));
    }

    /** The last is for a looser tolerance, and its coefficient is that of the first times StepCost's share. */
    private static double[] terms(Configuration atoms, Trial trial, int order) {
        double count = atoms.atoms();
        double neighbours = count * count / atoms.cell().volume() * 4 * Math.PI / 3 * Math.pow(trial.cutoff(), 3);
        double points = (double) mesh(atoms, trial).points();
        return new double[] {
            neighbours,
            count * Math.pow(order, 3),
            points * Math.log(points) / Math.log(2),
            neighbours * trial.decades()
        };
    }

    /** Least squares of the relative misses. The least time of each run counts, since noise only adds. */
    private static void fit(String code, List<Run> runs) {
        double[] nanoseconds = new double[runs.size()];
        Arrays.fill(nanoseconds, Double.POSITIVE_INFINITY);
        for (int turn = 0; turn < ROUNDS * runs.size(); turn++) {
            int i = turn % runs.size();
            nanoseconds[i] = Math.min(nanoseconds[i], 1e6 * runs.get(i).timer().getAsDouble());
        }
        RealMatrix terms = MatrixUtils.createRealMatrix(IntStream.range(0, runs.size())
                .mapToObj(i -> MathArrays.scale(1 / nanoseconds[i], runs.get(i).terms()))
                .toArray(double[][]::new));
        RealVector fitted =
                new SingularValueDecomposition(terms).getSolver().solve(new ArrayRealVector(runs.size(), 1));
        double[] ratios = terms.operate(fitted).toArray();
        IntStream.range(0, runs.size())
                .forEach(i -> System.out.printf(
                        "  %s: %.2f ms, modelled/timed %.2f%n", runs.get(i).name(), nanoseconds[i] / 1e6, ratios[i]));
        System.out.printf(
                "%s: StepCost(%.3g, %.3g, %.3g, %.2f)%n",
                code,
                fitted.getEntry(0),
                fitted.getEntry(1),
                fitted.getEntry(2),
                fitted.getEntry(3) / fitted.getEntry(0));
    }
}
