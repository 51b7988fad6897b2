package org.meshbasis.tuning;

import java.util.ArrayList;
import java.util.List;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.io.Decimals;
import org.meshbasis.web.Link;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Window;

/** What a code that has not been changed does today, and the best that it can do with no more error. */
final class StockAdvice {
    /** Another choice must cost at most this share of the present one. The model of the cost is too rough to tell less. */
    private static final double CLEARLY_CHEAPER = 0.9;

    /** No code has a quick loop for a lower order, so it would save less than the model says. */
    private static final int LEAST_ORDER = 4;

    private static final int MOST_ORDER = 8;

    /** A smaller share of an error is within that of its prediction. */
    private static final double WORTH_TELLING = 0.04;

    final TuningReport.Current current;

    private final PresentRun run;
    private final Composition system;
    private final Finder finder;
    private final List<String> warnings = new ArrayList<>();

    /** Sets the finder's accuracy to the least error of the builds in question. */
    StockAdvice(PresentRun run, Composition system, Finder finder) {
        this.run = run;
        this.system = system;
        this.finder = finder;
        Finder.Found present = finder.match(run.setup(run.order(), run.mesh()), run.beta());
        current = new TuningReport.Current(
                Link.word(run.code()),
                run.tolerance(),
                run.order(),
                Link.word(run.code().scheme),
                TuningReport.Choice.of(present, system.cell(), new InputLines(run).present(system.cell())));
        Finder.Found other = run.otherMesh().equals(run.mesh())
                ? present
                : finder.match(run.setup(run.order(), run.otherMesh()), run.beta());
        if (Math.abs(other.setting().total() / present.setting().total() - 1) > WORTH_TELLING) {
            warnings.add((run.code() == MdCode.AMBER ? "pmemd.cuda rounds" : "OpenMM's fast platforms may round")
                    + " the present mesh to "
                    + run.otherMesh().joined(" x ")
                    + ", which has an error of "
                    + Decimals.rough(other.setting().total())
                    + " kJ/mol/nm. The advice keeps the smaller of the two errors.");
        }
        if (!run.code().takes(run.order(), run.hardware())) {
            warnings.add(
                    "Your order does not run on a GPU, and only orders that do were tried. If you have none, add hardware=cpu.");
        }
    }

    List<String> warnings() {
        return warnings;
    }

    TuningReport.Stock best() {
        double present = cost(run.order(), run.mesh());
        long fewest = Math.min(run.mesh().points(), run.otherMesh().points());
        double toBeat = CLEARLY_CHEAPER * Math.min(present, cost(run.order(), run.otherMesh()));
        TuningReport.Stock best = new TuningReport.Stock(run.order(), current.choice(), true);
        for (int order = Math.min(LEAST_ORDER, run.order()); order <= MOST_ORDER; order++) {
            Finder.Found found = run.code().takes(order, run.hardware()) && cost(order, MeshSize.cubic(1)) < toBeat
                    ? finder.find(search(order)).orElse(null)
                    : null;
            if (found == null || !found.reaches()) {
                continue;
            }
            MeshSearch.Setting setting = found.setting();
            if (setting.mesh().points() < fewest && cost(order, setting.mesh()) < toBeat) {
                toBeat = cost(order, setting.mesh());
                String input = new InputLines(run)
                        .lines(order, run.code().scheme, setting.beta(), setting.mesh(), run.cutoff(), system.cell());
                best = new TuningReport.Stock(order, TuningReport.Choice.of(found, system.cell(), input), false);
            }
        }
        return best;
    }

    private Search search(int order) {
        Window spline = PolynomialWindow.bspline(order);
        return new GaussianSearch(
                system,
                run.cutoff(),
                finder.target(finder.accuracy()),
                new GaussianSearch.Method(
                        run.code().scheme, order, betaH -> spline, run.code().deconvolution(), null),
                run.sizes(order));
    }

    /** Each atom touches order³ points, and an FFT of M points takes M log₂ M steps. Both are counted alike. */
    private double cost(int order, MeshSize mesh) {
        double points = (double) mesh.points();
        return system.atoms() * Math.pow(order, 3) + points * Math.log(points) / Math.log(2);
    }
}
