package org.meshbasis.tuning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.io.RunSettings;
import org.meshbasis.system.Setup;
import org.meshbasis.web.Link;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Window;

/** What a code that has not been changed does today, and whether other settings would make it quicker or more accurate. */
final class StockAdvice {
    /** A whole step must take at most this share of its present time. The model of its cost is too rough to tell less. */
    private static final double CLEARLY_CHEAPER = 0.9;

    /** Another β must leave at most this share of the error. Less is not worth a change of settings. */
    private static final double CLEARLY_SHARPER = 0.8;

    /** No code has a quick loop for a lower order, so it would save less than the model says. */
    private static final int LEAST_ORDER = 4;

    /** No higher order has been timed. */
    private static final int MOST_ORDER = 6;

    /** A smaller share of an error is within that of its prediction. */
    private static final double WORTH_TELLING = 0.04;

    /** In kJ/mol/nm. The rounding of single precision adds more than a twentieth to a smaller error. */
    private static final double NEAR_ROUNDING = 0.03;

    private record Cheaper(int order, Finder.Found found, double stepTime) {}

    final TuningReport.Current current;
    final TuningReport.Stock stock;
    final TuningReport.Meaning meaning;
    final TuningReport.Verdict verdict;

    private final PresentRun run;
    private final Composition system;
    private final Finder finder;
    private final InputLines input;

    /** The present error on the mesh of each build. */
    private final Map<MeshSize, Finder.Found> present = new LinkedHashMap<>();

    /** Sets the finder's accuracy to the least error of the builds in question. */
    StockAdvice(PresentRun run, Finder finder) {
        this.run = run;
        this.finder = finder;
        system = finder.system;
        input = new InputLines(run);
        for (MeshSize mesh : run.differentMeshes()) {
            Setup setup = run.setup(run.order(), mesh, run.beta());
            present.put(mesh, finder.measured(finder.match(setup, run.beta()), setup));
        }
        Finder.Found now = presentOn(run.mesh());
        current = new TuningReport.Current(
                Link.word(run.code()), run.tolerance(), run.order(), Link.word(run.code().scheme), onPresentMesh(now));
        meaning = Explanation.meaning(run, finder, now);

        boolean mayChange = run.unmodelled().isEmpty();
        Cheaper cheaper = StepCost.of(run.code())
                .filter(cost -> mayChange)
                .flatMap(this::cheaper)
                .orElse(null);
        stock = cheaper == null ? new TuningReport.Stock(run.order(), current.choice(), true) : spelt(cheaper);
        verdict = Explanation.verdict(
                run,
                cheaper == null ? null : Double.valueOf(cheaper.stepTime()),
                mayChange ? sharper().map(this::onPresentMesh).orElse(null) : null);
    }

    private Finder.Found presentOn(MeshSize mesh) {
        return requireNonNull(present.get(mesh));
    }

    private TuningReport.Choice onPresentMesh(Finder.Found found) {
        return TuningReport.Choice.of(
                found, system.cell(), input.onPresentMesh(found.setting().beta(), system.cell()));
    }

    private TuningReport.Stock spelt(Cheaper cheaper) {
        MeshSearch.Setting setting = cheaper.found().setting();
        String lines = input.lines(
                cheaper.order(), run.code().scheme, setting.beta(), setting.mesh(), run.cutoff(), system.cell());
        return new TuningReport.Stock(
                cheaper.order(), TuningReport.Choice.of(cheaper.found(), system.cell(), lines), false);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        present.forEach((mesh, found) -> {
            double ratio = found.error() / presentOn(run.mesh()).error();
            if (Math.abs(ratio - 1) > WORTH_TELLING) {
                warnings.add(Explanation.otherBuilds(run, mesh, found.error(), ratio));
            }
        });
        TuningReport.Choice best = requireNonNullElse(verdict.sharper(), current.choice());
        if ((run.code() == MdCode.GROMACS || run.code() == MdCode.OPENMM)
                && requireNonNullElse(best.measured(), best.predicted()) < NEAR_ROUNDING) {
            warnings.add(Explanation.ROUNDING);
        }
        if (!run.unmodelled().isEmpty()) {
            warnings.add(RunSettings.warningOf(run.unmodelled()));
        } else if (!run.code().takes(run.order(), run.hardware())) {
            warnings.add(
                    "Your order does not run on a GPU, and only orders that do were tried. If you have none, add hardware=cpu.");
        }
        return warnings;
    }

    /** No GPU has been timed, so a higher order is offered for processors alone. */
    private Optional<Cheaper> cheaper(StepCost cost) {
        double now = run.differentMeshes().stream()
                .mapToDouble(mesh -> cost.of(run, system, run.order(), mesh, run.beta()))
                .min()
                .orElseThrow();
        double allowed = ErrorMeter.MARGIN
                * present.values().stream()
                        .mapToDouble(Finder.Found::error)
                        .min()
                        .orElseThrow();
        int most = Math.max(run.order(), run.hardware() == Hardware.CPU ? MOST_ORDER : 0);
        return IntStream.rangeClosed(Math.min(LEAST_ORDER, run.order()), most)
                .filter(order -> run.code().takes(order, run.hardware())
                        && cost.of(run, system, order, MeshSize.cubic(1), run.beta()) <= CLEARLY_CHEAPER * now)
                .boxed()
                .flatMap(order -> finder.find(search(order)).filter(Finder.Found::reaches).stream()
                        .map(found -> new Cheaper(order, found, costOf(cost, order, found.setting()) / now)))
                .filter(each -> each.stepTime() <= CLEARLY_CHEAPER)
                .sorted(Comparator.comparingDouble(Cheaper::stepTime))
                .map(each -> new Cheaper(each.order(), measured(each.order(), each.found()), each.stepTime()))
                .filter(each -> each.found().error() <= allowed)
                .findFirst();
    }

    private double costOf(StepCost cost, int order, MeshSearch.Setting setting) {
        return cost.of(run, system, order, setting.mesh(), setting.beta());
    }

    /** The best β on the present mesh, if it costs nothing and is clearly better, and no build's error rises with it. */
    private Optional<Finder.Found> sharper() {
        double beta = search(run.order()).best(run.mesh()).beta();
        boolean isFree = StepCost.of(run.code())
                .map(cost -> cost.of(run, system, run.order(), run.mesh(), beta)
                        <= cost.of(run, system, run.order(), run.mesh(), run.beta()))
                .orElse(true);
        if (!isFree) {
            return Optional.empty();
        }
        return withBeta(run.mesh(), beta, CLEARLY_SHARPER)
                .filter(found -> run.differentMeshes().stream()
                        .skip(1)
                        .allMatch(
                                mesh -> withBeta(mesh, beta, ErrorMeter.MARGIN).isPresent()));
    }

    /** The errors with that β on one build's mesh, if they are at most that share of the present ones. */
    private Optional<Finder.Found> withBeta(MeshSize mesh, double beta, double most) {
        Finder.Found now = presentOn(mesh);
        return Optional.of(finder.assess(run.setup(run.order(), mesh, beta), beta))
                .filter(found -> found.setting().total() <= most * now.setting().total())
                .map(found -> measured(run.order(), found))
                .filter(found -> found.error() <= most * now.error());
    }

    private Finder.Found measured(int order, Finder.Found found) {
        return finder.measured(
                found, run.setup(order, found.setting().mesh(), found.setting().beta()));
    }

    /** Odd sizes are left out, because GROMACS's FFT takes twice as long for each of their points as the model says. */
    private Search search(int order) {
        Window spline = PolynomialWindow.bspline(order);
        return new GaussianSearch(
                system,
                run.cutoff(),
                finder.target(finder.accuracy()),
                new GaussianSearch.Method(
                        run.code().scheme, order, betaH -> spline, run.code().deconvolution(), null),
                (size, axis) -> size % 2 == 0 && run.sizes(order).allow(size, axis));
    }
}
