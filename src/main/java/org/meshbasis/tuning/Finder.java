package org.meshbasis.tuning;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.system.Setup;

/** Runs searches for one accuracy on one system, and measures their answers where predictions are poor. */
final class Finder {
    /** A search's answer. */
    record Found(MeshSearch.Setting setting, @Nullable Double measured, boolean reaches) {
        /** The measured error, or else the predicted one. */
        double error() {
            return measured == null ? setting.total() : measured;
        }
    }

    /** The most of the accuracy that a prediction may be. In {@code bench/run tuning} real liquids' errors are up to 10% above theirs, with their scatter. */
    private static final double MARGIN = 0.92;

    private static final int MOST_CORRECTIONS = 24;

    /** A perfect lattice has no error by symmetry, which says nothing of its run. A measurement counts down to this share of its prediction. */
    private static final double LEAST_MEASURED = 0.1;

    final boolean measures;

    final RunForces forces;

    /** With the forces that the matched run has. */
    final Composition system;

    private final TunedSystem tuned;
    private final @Nullable PresentRun run;
    private final Runnable checkpoint;
    private final Map<Double, ErrorMeter> meters = new HashMap<>();
    private double accuracy;

    Finder(TuningRequest request, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        tuned = request.system;
        run = request.matched;
        forces = run == null ? RunForces.BARE : RunForces.of(run, tuned.known(), checkpoint);
        system = tuned.composition().scaledForces(forces.scale());
        accuracy = request.matched == null ? request.accuracy : Double.POSITIVE_INFINITY;
        measures = tuned.weakness() != null
                && request.cutoffs.stream().allMatch(cutoff -> ErrorMeter.isAffordable(system, cutoff));
    }

    /** In kJ/mol/nm. */
    double accuracy() {
        return accuracy;
    }

    /** The errors of settings with erfc, which no later answer will exceed. */
    Found match(Setup setup, double beta) {
        MeshSearch.Setting setting = predict(setup, beta);
        accuracy = Math.min(accuracy, setting.total());
        Double measured = measure(setup);
        if (measured != null) {
            accuracy = Math.min(accuracy, Math.max(LEAST_MEASURED * setting.total(), measured));
        }
        return new Found(setting, measured, true);
    }

    /** The errors of settings with erfc that were not searched for, and so need no margin. */
    Found assess(Setup setup, double beta) {
        MeshSearch.Setting setting = predict(setup, beta);
        Double measured = measure(setup);
        return new Found(
                setting,
                measured,
                (measured == null ? setting.total() : Math.min(setting.total(), measured)) <= accuracy);
    }

    /** The same settings with their measured error, wherever one measurement is affordable. */
    Found measured(Found found, Setup setup) {
        return found.measured() == null && tuned.known() != null && ErrorMeter.isAffordableOnce(system, setup)
                ? new Found(found.setting(), meter(setup).measure(setup), found.reaches())
                : found;
    }

    MeshSearch.Setting predict(Setup setup, double beta) {
        return new MeshSearch.Setting(beta, setup.mesh(), setup.predictReal(system), setup.predictReciprocal(system));
    }

    /** What a prediction may come to. An RMS over N atoms scatters by about 1/√N, and twice that is allowed for. */
    double target(double wanted) {
        return wanted * MARGIN / (1 + 2 / Math.sqrt((double) system.atoms()));
    }

    /** Measurements only ever make a mesh finer: one snapshot's luck is no ground for a coarser one. */
    Optional<Found> find(Search search) {
        return new MeshSearch(search).run().map(predicted -> {
            boolean reaches = predicted.total() <= target(accuracy);
            Found found = new Found(predicted, null, reaches);
            List<MeshSize> meshes = search.meshes();
            for (MeshSize mesh : meshes.stream()
                    .skip(meshes.indexOf(predicted.mesh()))
                    .limit(reaches && measures ? MOST_CORRECTIONS : 0)
                    .toList()) {
                Setup setup = search.setup(search.best(mesh));
                Double measured = measure(setup);
                if (measured == null) {
                    break;
                }
                found = new Found(search.best(mesh), measured, measured <= ErrorMeter.MARGIN * accuracy);
                if (found.reaches()) {
                    break;
                }
            }
            return found;
        });
    }

    private @Nullable Double measure(Setup setup) {
        return measures && setup.mesh().points() <= ErrorMeter.MOST_POINTS
                ? Double.valueOf(meter(setup).measure(setup))
                : null;
    }

    private ErrorMeter meter(Setup setup) {
        return meters.computeIfAbsent(
                setup.split().cutoff(),
                cutoff -> new ErrorMeter(requireNonNull(tuned.known()), run, cutoff, accuracy, checkpoint));
    }
}
