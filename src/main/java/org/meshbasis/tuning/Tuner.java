package org.meshbasis.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Entries;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.basis.Spec;
import org.meshbasis.basis.SplitKind;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.request.Refused;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Trial;
import org.meshbasis.tuning.Finder.Found;
import org.meshbasis.web.Link;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Window;

/** Tunes each order at each cutoff, with the optimal window or pair and with its rivals alike. */
final class Tuner {
    /** Rounding up, and a little more, since a looser request starts from a smaller β and may lose its finest mesh. */
    private static final MathContext ROUNDED_UP = new MathContext(2, RoundingMode.CEILING);

    private static final double RELAXATION = 1.05;
    private static final int MOST_RELAXATIONS = 8;

    private final TuningRequest request;
    private final Entries entries;
    private final Composition system;
    private final Finder finder;
    private final List<TuningReport.Candidate> candidates = new ArrayList<>();
    private final List<TuningReport.OutOfReach> unreachable = new ArrayList<>();

    Tuner(TuningRequest request, Entries entries) {
        this.request = request;
        this.entries = entries;
        finder = new Finder(request, () -> entries.report(done()));
        system = finder.system;
    }

    TuningReport report() {
        PresentRun run = request.matched;
        StockAdvice stock = run == null ? null : new StockAdvice(run, finder);
        for (double cutoff : request.hasCandidates ? request.cutoffs : List.<Double>of()) {
            for (Family family : request.families) {
                entries.report(done());
                tune(family, cutoff);
            }
        }
        List<String> warnings = new ArrayList<>(request.warnings);
        warnings.addAll(stock == null ? List.of() : stock.warnings());
        if (request.system.weakness() != null) {
            warnings.add("Predictions are poor " + request.system.weakness() + whatWasMeasured(stock));
        }
        Family any = request.families.get(0);
        KnownSystem known = request.system.known();
        return new TuningReport(
                known == null ? null : known.id(),
                finder.accuracy(),
                request.cutoffs.get(0),
                Link.word(any.scheme()),
                any.formName(),
                Link.word(request.ofPairs ? SplitKind.OPTIMAL : SplitKind.GAUSSIAN),
                stock == null ? null : stock.current,
                stock == null ? null : stock.stock,
                stock == null ? null : stock.meaning,
                stock == null ? null : stock.verdict,
                run != null && run.code() == MdCode.LAMMPS ? InputLines.LAMMPS_FLAG : null,
                candidates,
                unreachable,
                warnings,
                Optimizer.VERSION,
                request.link().url());
    }

    /** The end of the warning that predictions are poor. */
    private String whatWasMeasured(@Nullable StockAdvice stock) {
        if (stock != null && !request.hasCandidates) {
            return stock.current.choice().measured() == null
                    ? ", and the system or its mesh is too large to be measured here."
                    : ", so go by the measured errors. Another snapshot may differ.";
        }
        return finder.measures
                        && candidates.stream()
                                .allMatch(candidate -> candidate.optimal().measured() != null)
                ? ", so each candidate was measured on this snapshot, and its mesh refined where it fell short. Another snapshot may differ."
                : ", and the candidates have not been measured: the system or the mesh is too large for that here. Measure your choice at its errors URL.";
    }

    private double done() {
        return (double) (candidates.size() + unreachable.size()) / (request.cutoffs.size() * request.families.size());
    }

    private void tune(Family family, double cutoff) {
        double accuracy = finder.accuracy();
        Search search = optimal(family, cutoff, accuracy);
        Found found = finder.find(search).orElseThrow(Tuner::noMesh);
        if (!found.reaches()) {
            unreachable.add(new TuningReport.OutOfReach(family.order(), cutoff, reachable(family, cutoff, found)));
            return;
        }
        MeshSize mesh = found.setting().mesh();
        TuningReport.Choice ours = request.ofPairs
                ? TuningReport.Choice.of(found, system.cell(), null)
                : choice(found, family, cutoff, false);
        TuningReport.Choice bspline = bspline(family, cutoff);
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
        PairSpec pair = search instanceof PairSearch pairs ? pairs.spec(mesh) : null;
        Spec<?> spec = pair == null ? BasisSpec.general(family, ours.betaH(), false) : pair;
        candidates.add(new TuningReport.Candidate(
                family.order(),
                cutoff,
                pair == null ? null : pair.cells(),
                ours,
                spec.link().url(),
                errors,
                pair == null
                        ? null
                        : finder.find(optimalWindow(family, cutoff, accuracy))
                                .filter(Found::reaches)
                                .map(window -> choice(window, family, cutoff, false))
                                .orElse(null),
                bspline,
                saved,
                entries.either(spec).warnings()));
    }

    /** The search has a margin that the run's own β and mesh do not need, so those are tried too. */
    private TuningReport.@Nullable Choice bspline(Family family, double cutoff) {
        PresentRun run = request.matched;
        Window spline = PolynomialWindow.bspline(family.order());
        Deconvolution theirs = run == null ? Deconvolution.PLAIN : run.code().deconvolution();
        Optional<Found> searched = finder.find(gaussian(family, cutoff, finder.accuracy(), betaH -> spline, theirs));
        boolean isLikeRun =
                run != null && cutoff == run.cutoff() && family.scheme() == run.code().scheme && request.beta == null;
        Stream<Found> own = run == null || !isLikeRun || family.order() < run.order()
                ? Stream.empty()
                : run.differentMeshes().stream()
                        .filter(mesh -> family.order() == run.order()
                                || run.sizes(family.order()).allow(mesh))
                        .map(mesh -> finder.assess(run.setup(family.order(), mesh, run.beta()), run.beta()));
        return Stream.concat(searched.stream(), own)
                .filter(Found::reaches)
                .min(Comparator.comparingLong(found -> found.setting().mesh().points()))
                .map(found -> choice(found, family, cutoff, true))
                .orElse(null);
    }

    private TuningReport.Choice choice(Found found, Family family, double cutoff, boolean isBSpline) {
        String input = request.matched == null
                ? null
                : new InputLines(request.matched).of(family, found.setting(), cutoff, isBSpline, system.cell());
        return TuningReport.Choice.of(found, system.cell(), input);
    }

    /** An accuracy that this order does reach, found by asking for less until the search succeeds. */
    private double reachable(Family family, double cutoff, Found failed) {
        double error = failed.error();
        double looser = 0;
        for (int step = 0; step < MOST_RELAXATIONS && error > finder.target(looser); step++) {
            looser = BigDecimal.valueOf(RELAXATION * error / finder.target(1))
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
                ? new PairSearch(system, cutoff, finder.target(wanted), family, request.system.model(), entries)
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
                finder.target(wanted),
                new GaussianSearch.Method(family.scheme(), family.order(), window, deconvolution, request.beta),
                request.matched == null ? MeshCandidates.Sizes.ANY : request.matched.sizes(family.order()));
    }

    private static Refused noMesh() {
        return new Refused(
                        Refused.Reason.IMPOSSIBLE,
                        "The cell is too large or too small for this cutoff: no mesh fits it with at most 4096 points along an edge and 256 for each atom, and with beta times its spacing from 0.05 or up to 12 mesh spacings within the cutoff. Check the length units, or use another cutoff.")
                .with("field", "cutoff");
    }
}
