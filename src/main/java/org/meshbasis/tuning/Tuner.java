package org.meshbasis.tuning;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Blend;
import org.meshbasis.basis.Entries;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.PairBlend;
import org.meshbasis.basis.SplitKind;
import org.meshbasis.basis.Warnings;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.request.Refused;
import org.meshbasis.split.Gaussian;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Setup;
import org.meshbasis.system.Trial;
import org.meshbasis.web.Link;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Window;

/** Tunes each order at each cutoff, with the optimal window or pair and with its rivals alike. */
final class Tuner {
    /** A search's answer. */
    private record Found(
            MeshSearch.Setting setting, @Nullable Double measured, boolean reaches) {}

    /** The most of the accuracy that a prediction may be. In {@code bench/run tuning} real liquids' errors are up to 10% above theirs, with their scatter. */
    private static final double MARGIN = 0.92;

    /** Rounding up, and a little more, since a looser request starts from a smaller β and may lose its finest mesh. */
    private static final MathContext ROUNDED_UP = new MathContext(2, RoundingMode.CEILING);

    private static final double RELAXATION = 1.05;
    private static final int MOST_RELAXATIONS = 8;
    private static final int MOST_CORRECTIONS = 24;

    /** A perfect lattice has no error by symmetry, which says nothing of its run. A measurement counts down to this share of its prediction. */
    private static final double LEAST_MEASURED = 0.1;

    private final TuningRequest request;
    private final Entries entries;
    private final Composition system;
    private final Map<Double, Gauge> gauges = new HashMap<>();
    private final List<TuningReport.Candidate> candidates = new ArrayList<>();
    private final List<TuningReport.OutOfReach> unreachable = new ArrayList<>();
    private final boolean measures;
    private double accuracy;

    Tuner(TuningRequest request, Entries entries) {
        this.request = request;
        this.entries = entries;
        system = request.system.composition();
        accuracy = request.accuracy;
        measures = request.system.weakness() != null
                && request.cutoffs.stream().allMatch(cutoff -> Gauge.isAffordable(system, cutoff));
    }

    TuningReport report() {
        TuningReport.Current current = request.matched == null ? null : match(request.matched);
        for (double cutoff : request.cutoffs) {
            for (Family family : request.families) {
                entries.report(done());
                tune(family, cutoff);
            }
        }
        List<String> warnings = new ArrayList<>(request.warnings);
        if (request.system.weakness() != null) {
            warnings.add(
                    "Predictions are poor " + request.system.weakness()
                            + (measures
                                            && candidates.stream()
                                                    .allMatch(candidate ->
                                                            candidate.optimal().measured() != null)
                                    ? ", so each candidate was measured on this snapshot, and its mesh refined where it fell short. Another snapshot may differ."
                                    : ", and the candidates have not been measured: the system or the mesh is too large for that here. Measure your choice at its errors URL."));
        }
        Family any = request.families.get(0);
        KnownSystem known = request.system.known();
        return new TuningReport(
                known == null ? null : known.id(),
                accuracy,
                request.cutoffs.get(0),
                Link.word(any.scheme()),
                any.formName(),
                Link.word(request.ofPairs ? SplitKind.OPTIMAL : SplitKind.GAUSSIAN),
                current,
                candidates,
                unreachable,
                warnings,
                Optimizer.VERSION,
                request.link().url());
    }

    private double done() {
        return (double) (candidates.size() + unreachable.size()) / (request.cutoffs.size() * request.families.size());
    }

    /** Sets the accuracy too. */
    private TuningReport.Current match(MdCode.Settings own) {
        MdCode code = own.code();
        double cutoff = request.cutoffs.get(0);
        Setup setup = new Setup(
                new Gaussian(own.beta(), cutoff),
                PolynomialWindow.bspline(code.order),
                code.deconvolution(),
                own.mesh(),
                code.scheme);
        MeshSearch.Setting setting = new MeshSearch.Setting(
                own.beta(), own.mesh(), setup.predictReal(system), setup.predictReciprocal(system));
        accuracy = setting.total();
        Double measured = measure(setup);
        accuracy = measured == null ? accuracy : Math.max(LEAST_MEASURED * accuracy, Math.min(accuracy, measured));
        String input = code.input(code.order, code.scheme, own.beta(), own.mesh(), cutoff);
        return new TuningReport.Current(
                Link.word(code),
                own.tolerance(),
                code.order,
                Link.word(code.scheme),
                TuningReport.Choice.of(setting, system.cell(), measured, input));
    }

    /** What a prediction may come to. An RMS over N atoms scatters by about 1/√N, and twice that is allowed for. */
    private double target(double wanted) {
        return wanted * MARGIN / (1 + 2 / Math.sqrt((double) system.atoms()));
    }

    private void tune(Family family, double cutoff) {
        Search search = optimal(family, cutoff, accuracy);
        Found found = find(search).orElseThrow(Tuner::noMesh);
        if (!found.reaches()) {
            unreachable.add(new TuningReport.OutOfReach(family.order(), cutoff, reachable(family, cutoff, found)));
            return;
        }
        MeshSize mesh = found.setting().mesh();
        TuningReport.Choice ours = choice(found, family, cutoff, !request.ofPairs);
        Window spline = PolynomialWindow.bspline(family.order());
        Deconvolution theirs = request.matched == null
                ? Deconvolution.PLAIN
                : request.matched.code().deconvolution();
        TuningReport.Choice bspline =
                rival(gaussian(family, cutoff, accuracy, betaH -> spline, theirs), family, cutoff);
        Long saved = bspline == null ? null : bspline.meshPoints() - ours.meshPoints();
        KnownSystem known = request.system.known();
        String errors = known == null
                ? null
                : new Trial(
                                known.id(),
                                Trial.typable(ours.beta(), mesh.rmsSpacing(system.cell())),
                                mesh,
                                family,
                                null,
                                cutoff)
                        .link()
                        .url();
        if (search instanceof PairSearch pairs) {
            PairBlend blend = entries.blend(pairs.spec(mesh));
            candidates.add(new TuningReport.Candidate(
                    family.order(),
                    cutoff,
                    blend.spec().cells(),
                    ours,
                    blend.spec().link().url(),
                    errors,
                    rival(optimalWindow(family, cutoff, accuracy), family, cutoff),
                    bspline,
                    saved,
                    Warnings.of(blend, blend.assessed(0))));
        } else {
            Blend blend = entries.blend(BasisSpec.general(family, ours.betaH(), false));
            candidates.add(new TuningReport.Candidate(
                    family.order(),
                    cutoff,
                    null,
                    ours,
                    blend.spec().link().url(),
                    errors,
                    null,
                    bspline,
                    saved,
                    Warnings.of(blend, blend.assessed(0))));
        }
    }

    private TuningReport.@Nullable Choice rival(Search search, Family family, double cutoff) {
        return find(search)
                .filter(Found::reaches)
                .map(found -> choice(found, family, cutoff, true))
                .orElse(null);
    }

    private TuningReport.Choice choice(Found found, Family family, double cutoff, boolean isGaussian) {
        MeshSearch.Setting setting = found.setting();
        String input = request.matched == null || !isGaussian
                ? null
                : request.matched.code().input(family.order(), family.scheme(), setting.beta(), setting.mesh(), cutoff);
        return TuningReport.Choice.of(setting, system.cell(), found.measured(), input);
    }

    /** Measurements only ever make a mesh finer: one snapshot's luck is no ground for a coarser one. */
    private Optional<Found> find(Search search) {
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
                found = new Found(search.best(mesh), measured, measured <= Gauge.MARGIN * accuracy);
                if (found.reaches()) {
                    break;
                }
            }
            return found;
        });
    }

    private @Nullable Double measure(Setup setup) {
        return measures && setup.mesh().points() <= Gauge.MOST_POINTS
                ? Double.valueOf(gauge(setup).measure(setup))
                : null;
    }

    private Gauge gauge(Setup setup) {
        return gauges.computeIfAbsent(
                setup.split().cutoff(),
                cutoff -> new Gauge(
                        requireNonNull(request.system.known()), cutoff, accuracy, () -> entries.report(done())));
    }

    /** An accuracy that this order does reach, found by asking for less until the search succeeds. */
    private double reachable(Family family, double cutoff, Found failed) {
        double error = failed.measured() == null ? failed.setting().total() : failed.measured();
        double looser = 0;
        for (int step = 0; step < MOST_RELAXATIONS && error > target(looser); step++) {
            looser = BigDecimal.valueOf(RELAXATION * error / target(1))
                    .round(ROUNDED_UP)
                    .doubleValue();
            error = new MeshSearch(optimal(family, cutoff, looser))
                    .run()
                    .orElseThrow(Tuner::noMesh)
                    .total();
        }
        return looser;
    }

    private Search optimal(Family family, double cutoff, double wanted) {
        return request.ofPairs
                ? new PairSearch(system, cutoff, target(wanted), family, request.system.model(), entries)
                : optimalWindow(family, cutoff, wanted);
    }

    private Search optimalWindow(Family family, double cutoff, double wanted) {
        return gaussian(
                family,
                cutoff,
                wanted,
                betaH -> entries.blend(BasisSpec.general(family, betaH, false)).basis(),
                Deconvolution.PLAIN);
    }

    private Search gaussian(
            Family family, double cutoff, double wanted, DoubleFunction<Window> window, Deconvolution deconvolution) {
        return new GaussianSearch(
                system,
                cutoff,
                target(wanted),
                new GaussianSearch.Method(family.scheme(), family.order(), window, deconvolution, request.beta));
    }

    private static Refused noMesh() {
        return new Refused(
                Refused.Reason.IMPOSSIBLE,
                "The cell is too large or too small for this cutoff: no mesh fits it with at most 4096 points along an edge and 256 for each atom, and with betaH from 0.05 or cutoffCells up to 12. Check the length units, or use another cutoff.");
    }
}
