package org.meshbasis.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Blend;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Warnings;
import org.meshbasis.charge.Cell;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.system.Trial;
import org.meshbasis.web.Link;
import org.meshbasis.web.Refusal;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Window;
import org.springframework.http.HttpStatus;

/** Tunes each order, with the optimal basis and with the B-spline alike. */
final class Tuner {

    /** Rounding up, and a little more, since a looser request starts from a smaller β and may lose its finest mesh. */
    private static final MathContext ROUNDED_UP = new MathContext(2, RoundingMode.CEILING);

    private static final int MOST_RELAXATIONS = 8;
    private static final double RELAXATION = 1.05;

    private final Goal goal;
    private final Function<BasisSpec, Blend> bases;

    Tuner(Goal goal, Function<BasisSpec, Blend> bases) {
        this.goal = goal;
        this.bases = bases;
    }

    /** @param started is told the share of the orders that are done */
    Advice advise(DoubleConsumer started) {
        List<Advice.Candidate> candidates = new ArrayList<>();
        List<Advice.OutOfReach> unreachable = new ArrayList<>();
        for (Family family : goal.families()) {
            started.accept((double) (candidates.size() + unreachable.size())
                    / goal.families().size());
            MeshSearch.Setting setting = optimal(family, goal.target());
            if (setting.total() <= goal.target()) {
                candidates.add(candidate(family, setting));
            } else {
                unreachable.add(new Advice.OutOfReach(family.order(), reachable(family, setting)));
            }
        }
        Family any = goal.families().get(0);
        return new Advice(
                goal.system(),
                goal.accuracy(),
                goal.cutoff(),
                Link.word(any.scheme()),
                any.formName(),
                candidates,
                unreachable,
                goal.warnings(),
                Optimizer.VERSION,
                goal.link().url());
    }

    /** An accuracy that this order does reach, found by asking for less until the search succeeds. */
    private double reachable(Family family, MeshSearch.Setting failed) {
        double margin = goal.target() / goal.accuracy();
        MeshSearch.Setting setting = failed;
        double accuracy = 0;
        for (int step = 0; step < MOST_RELAXATIONS && setting.total() > margin * accuracy; step++) {
            accuracy = BigDecimal.valueOf(RELAXATION * setting.total() / margin)
                    .round(ROUNDED_UP)
                    .doubleValue();
            setting = optimal(family, margin * accuracy);
        }
        return accuracy;
    }

    private Advice.Candidate candidate(Family family, MeshSearch.Setting setting) {
        Cell cell = goal.composition().cell();
        Advice.Choice ours = Advice.Choice.of(setting, cell);
        Window spline = PolynomialWindow.bspline(family.order());
        MeshSearch.Setting rival = search(family, goal.target(), betaH -> spline);
        Advice.Choice theirs = rival.total() <= goal.target() ? Advice.Choice.of(rival, cell) : null;
        Blend blend = bases.apply(BasisSpec.general(family, ours.betaH(), false));
        String system = goal.system();
        return new Advice.Candidate(
                family.order(),
                ours,
                blend.spec().link().url(),
                system == null
                        ? null
                        : new Trial(system, setting.beta(), setting.mesh(), family, null)
                                .link()
                                .url(),
                theirs,
                theirs == null ? null : theirs.meshPoints() - ours.meshPoints(),
                Warnings.of(blend, blend.assessed(0)));
    }

    private MeshSearch.Setting optimal(Family family, double target) {
        return search(
                family,
                target,
                betaH -> bases.apply(BasisSpec.general(family, betaH, false)).basis());
    }

    private MeshSearch.Setting search(Family family, double target, DoubleFunction<Window> window) {
        return new MeshSearch(goal.composition(), goal.cutoff(), target, family.scheme(), family.order(), window)
                .run()
                .orElseThrow(
                        () -> new Refusal(
                                HttpStatus.UNPROCESSABLE_ENTITY,
                                "The cell is too large for this cutoff: even the coarsest mesh passes 4096 points along an edge or 256 for each atom. Check the length units, or use a longer cutoff."));
    }
}
