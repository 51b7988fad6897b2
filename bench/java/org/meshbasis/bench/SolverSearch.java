package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/**
 * Finds a style's fastest settings within a measured total force error, on a system's charges alone. Lengths are in Å. Copies
 * of a box have its error, so the error is measured on one copy and the time on all.
 */
final class SolverSearch implements AutoCloseable {
    /** The error is a share of the force between unit charges 1 Å apart, and the time is k-space's, in ms. */
    record Found(Solver solver, double error, double time) {}

    /** An order and scheme is given up once a mesh that is still too coarse takes this much longer than the best. */
    private static final double HOPELESS = 1.3;

    /** Or once its error on the best's mesh is this much too high: it would need three times the points, or more. */
    private static final double HOPELESS_ERROR = 12;

    private static final Comparator<Found> BY_TIME = Comparator.comparingDouble(Found::time);

    final LammpsSession session;
    private final LammpsSession oneCopy;

    /** What the search under way has found within the accuracy. */
    private final List<Found> passed = new ArrayList<>();

    private final MeshSize copies;
    private final Cell cell;
    private final List<MeshSize> meshes;

    SolverSearch(Lammps lammps, LammpsInputs.Named named) {
        copies = named.copies();
        cell = named.system().cell().scaled(10);
        meshes = DoubleStream.iterate(5, spacing -> spacing > 0.2, spacing -> spacing * 0.98)
                .mapToObj(spacing ->
                        MeshSize.finerThan(spacing, named.box().cell().scaled(10)))
                .map(mesh -> new MeshSize(mesh.a() * copies.a(), mesh.b() * copies.b(), mesh.c() * copies.c()))
                .distinct()
                .toList();
        session = new LammpsSession(lammps, lammps.charges(named.system(), 14) + "neighbor 0 bin\n");
        oneCopy = new LammpsSession(lammps, lammps.charges(named.box(), 14) + """
                neighbor 0 bin
                pair_modify table 18 tabinner 0.5
                kspace_style pppm 1e-9
                kspace_modify order 7
                run 0
                fix exact all store/state 0 fx fy fz
                variable miss atom (fx-f_exact[1])^2+(fy-f_exact[2])^2+(fz-f_exact[3])^2
                compute miss all reduce ave v_miss
                thermo_style custom c_miss
                """);
    }

    static String pairs(Solver.Style style, double cutoff) {
        return "pair_style none\npair_style " + style.coulomb() + " " + cutoff + "\npair_coeff * *\n";
    }

    /** The log of a run with these lines, which {@link #errorIn} reads. */
    private String evaluate(String lines) {
        return oneCopy.send(lines + "run 0 post no\nprint \"MISS $(c_miss)\"");
    }

    private static double errorIn(String log) {
        return Math.sqrt(Tools.lastNumber(log, "MISS (\\S+)")) / Lammps.TWO_CHARGE_FORCE;
    }

    private Found measure(Solver solver) {
        MeshSize mesh = solver.mesh();
        Solver small = solver.on(new MeshSize(mesh.a() / copies.a(), mesh.b() / copies.b(), mesh.c() / copies.c()));
        return new Found(solver, errorIn(evaluate(pairs(solver.style(), solver.cutoff()) + small.kspace())), 0);
    }

    private Found timed(Found found) {
        Solver solver = found.solver();
        // The mesh's time does not depend on the cutoff, and a short one spares the lists. Ours picks its pair by it.
        double cutoff = solver.shape().isEmpty() ? solver.cutoff() : 3;
        String meshAlone = pairs(solver.style(), cutoff) + "pair_modify compute no\n" + solver.kspace();
        double time = session.time(meshAlone, 2).kspace();
        for (int again = 0; again < 3; again++) {
            time = Math.min(time, session.time("", "2 pre no").kspace());
        }
        return new Found(solver, found.error(), time);
    }

    Found fastest(Solver.Style style, double cutoff, double accuracy) {
        double digits = -Math.log(accuracy);
        List<Double> shape = style.equals(Solver.Style.PPPM)
                ? List.of(Math.log(Math.sqrt(digits - 2.2) / cutoff))
                : style.equals(Solver.Style.ESP) ? List.of(3 - digits, 3.5 - digits) : List.of();
        // A rough guess for order 5, from which the search goes its own way.
        double spacing = cutoff * (style.equals(Solver.Style.PPPM) ? 0.13 : 0.27) * Math.pow(accuracy / 1e-5, 0.15);
        passed.clear();
        Solver first = new Solver(style, cutoff, "ik", 5, meshes.get(index(spacing)), shape);
        for (String scheme : List.of("ik", "ad")) {
            first = tryMeshes(first.with(scheme, 5), accuracy);
            tryMeshes(tryMeshes(first.with(scheme, 6), accuracy).with(scheme, 7), accuracy);
            tryMeshes(tryMeshes(first.with(scheme, 4), accuracy).with(scheme, 3), accuracy);
        }
        return playOff();
    }

    private double timeToBeat() {
        return passed.stream().mapToDouble(Found::time).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** The machine's speed drifts during a search, so those that came close take turns. */
    private Found playOff() {
        List<Found> close = new ArrayList<>(passed.stream()
                .filter(found -> found.time() < HOPELESS * timeToBeat())
                .map(this::timed)
                .toList());
        for (int round = 0; round < 2 && close.size() > 1; round++) {
            close.replaceAll(found -> Collections.min(List.of(found, timed(found)), BY_TIME));
        }
        return Collections.min(close, BY_TIME);
    }

    /** Notes the coarsest mesh within the accuracy and the two after it. Returns the settings to go on from. */
    private Solver tryMeshes(Solver start, double accuracy) {
        double timeToBeat = timeToBeat();
        int fails = index(start.cutoff() / 2.6) - 1;
        int passes = meshes.size();
        int next = meshes.indexOf(start.mesh());
        Found coarsest = null;
        Solver solver = start;
        while (passes - fails > 1) {
            next = Math.max(fails + 1, Math.min(passes - 1, next));
            Found found = atBestShape(solver.on(meshes.get(next)));
            solver = found.solver();
            if (found.error() <= accuracy) {
                passes = next;
                coarsest = found;
            } else if (coarsest == null
                    && !passed.isEmpty()
                    && (found.error() > HOPELESS_ERROR * accuracy
                            || timed(found).time() > HOPELESS * timeToBeat)) {
                return solver;
            } else {
                fails = next;
            }
            double factor = Math.pow(accuracy / found.error(), 1.0 / (start.order() + 2));
            next = index(spacing(solver.mesh()) * Math.max(0.8, factor));
        }
        Found best = timed(Objects.requireNonNull(coarsest));
        passed.add(best);
        for (MeshSize finer : meshes.subList(passes + 1, Math.min(meshes.size(), passes + 3))) {
            Found found =
                    best.time() < HOPELESS * timeToBeat ? measure(best.solver().on(finer)) : null;
            if (found != null && found.error() <= accuracy) {
                passed.add(timed(found));
            }
        }
        return best.solver();
    }

    private double spacing(MeshSize mesh) {
        return Math.max(cell.length(0) / mesh.a(), Math.max(cell.length(1) / mesh.b(), cell.length(2) / mesh.c()));
    }

    private int index(double spacing) {
        return (int) meshes.stream().filter(mesh -> spacing(mesh) > spacing).count();
    }

    /** Walks downhill along each number of the shape in turn. */
    private Found atBestShape(Solver solver) {
        Found best = measure(solver);
        double step = solver.style().equals(Solver.Style.PPPM) ? 0.025 : 0.5;
        for (int index = 0; index < solver.shape().size(); index++) {
            for (double by : new double[] {-step, step}) {
                Found from = best;
                for (Found next = measure(best.solver().shifted(index, by));
                        next.error() < 0.98 * best.error();
                        next = measure(best.solver().shifted(index, by))) {
                    best = next;
                }
                if (!best.equals(from)) {
                    break;
                }
            }
        }
        return best;
    }

    @Override
    public void close() {
        session.close();
        oneCopy.close();
    }
}
