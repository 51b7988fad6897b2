package org.meshbasis.basis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.estimate.Correlation;
import org.meshbasis.estimate.TotalEstimate;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.BetaBalance;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Pair;
import org.meshbasis.optimize.PairOptimizer;
import org.meshbasis.optimize.PairRivals;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Link;
import org.meshbasis.window.Spectrum;

/**
 * All that determines a pair's coefficients.
 *
 * @param cells R, the cutoff over the mesh spacing
 * @param interpolated whether it is a blend of two rungs; if not, it is an entry of the store
 */
public record PairSpec(
        Family family, double cells, @Nullable Fit fit, boolean interpolated) implements Spec<PairSolution> {
    /** A model, at a cutoff in nm. */
    public record Fit(Model model, double cutoff) {}

    static final Rungs RUNGS = new Rungs(PairOptimizer.MIN_CELLS, PairOptimizer.MAX_CELLS, 10);

    private static final double MIN_CUTOFF = 0.1;
    private static final double MAX_CUTOFF = 100;

    /** Hardly a cutoff is longer than this in nm, or shorter in ångströms. */
    public static final double USUAL_CUTOFF = 4;

    /**
     * Rounds its numbers as the store does.
     *
     * @param fit null for any charges
     * @param exact whether to optimise at this very R, as a fitted pair always is
     */
    public static PairSpec of(Family family, double cells, @Nullable Fit fit, boolean exact) {
        Fit rounded = fit == null ? null : new Fit(fit.model(), Rungs.rounded(fit.cutoff()));
        return new PairSpec(family, Rungs.rounded(cells), rounded, fit == null && !exact && !RUNGS.contains(cells));
    }

    public static boolean isInRange(double cells) {
        return Rungs.rounded(cells) >= RUNGS.least() && Rungs.rounded(cells) <= RUNGS.most();
    }

    /** The parameter {@code cutoff} in nm, as a list of up to that many. */
    public static double[] cutoffs(Parameters query, int most) {
        return query.lengths("cutoff", MIN_CUTOFF, USUAL_CUTOFF, MAX_CUTOFF, most);
    }

    public static PairSpec read(Parameters query, @Nullable Model model, boolean exact) {
        double cells = cells(query);
        return of(Family.ofPair(query), cells, fit(query, model), exact);
    }

    static @Nullable Fit fit(Parameters query, @Nullable Model model) {
        if (model != null && !query.has("cutoff")) {
            throw query.refuse("cutoff", "is missing, and a model needs it", "the real-space cutoff, from 0.1 to 4 nm");
        }
        return model == null ? null : new Fit(model, cutoffs(query, 1)[0]);
    }

    private static double cells(Parameters query) {
        // Checks lengthUnit, although the ratio is the same in any unit.
        query.nanometresPerUnit();
        String range = "cutoffCells from 2.5 to 12, or cutoff and h with such a ratio";
        double cutoff = query.has("cutoff") || query.has("h") ? BasisSpec.positive(query, "cutoff", range) : 0;
        double cells = Rungs.rounded(
                query.has("h") ? cutoff / BasisSpec.positive(query, "h", range) : query.number("cutoffCells", range));
        if (!isInRange(cells)) {
            throw query.has("h")
                    ? query.refuse(
                            "cutoff",
                            "over h=" + query.text("h") + " is out of range (are both in the same length unit?)",
                            range)
                    : query.refuse("cutoffCells", "is out of range", range);
        }
        if (query.has("cutoffCells") && Rungs.rounded(query.number("cutoffCells", range)) != cells) {
            throw query.refuse(
                    "cutoffCells",
                    "contradicts cutoff over h, which is " + Link.plain(cells),
                    "either cutoffCells, or cutoff and h");
        }
        return cells;
    }

    @Override
    public List<PairSpec> entries() {
        return interpolated
                ? RUNGS.around(cells).stream()
                        .map(share -> of(family, share.rung(), null, true))
                        .toList()
                : List.of(this);
    }

    @Override
    public boolean isCustom() {
        return fit != null || !(interpolated || RUNGS.contains(cells));
    }

    @Override
    public @Nullable String modelId() {
        return fit == null ? null : fit.model().id();
    }

    /** In nm, if there is a model. */
    public @Nullable Double cutoff() {
        return fit == null ? null : fit.cutoff();
    }

    Form.Polynomial form() {
        return requireNonNull(family.polynomial());
    }

    Correlation correlation() {
        return fit == null ? Correlation.NONE : Correlation.of(fit.model().pairFactor(), fit.cutoff() / cells);
    }

    @Override
    public Link link() {
        return link(family, cells, modelId(), cutoff(), isCustom());
    }

    @Override
    public Link withSplit(Link request) {
        return request.with("split", SplitKind.OPTIMAL);
    }

    public static Link link(
            Family family, double cells, @Nullable String model, @Nullable Double cutoff, boolean custom) {
        return withFit(family.addTo(Link.to("/splits").with("cutoffCells", cells)), model, cutoff)
                .with("exact", (custom && model == null) ? true : null);
    }

    static Link withFit(Link link, @Nullable String model, @Nullable Double cutoff) {
        return withCutoff(link.with("model", model), cutoff);
    }

    public static Link withCutoff(Link link, @Nullable Double cutoff) {
        return link.with("cutoff", cutoff)
                .with("lengthUnit", cutoff != null && cutoff > USUAL_CUTOFF ? LengthUnit.NM : null);
    }

    @Override
    public PairSolution solve(Runnable checkpoint) {
        Correlation correlation = correlation();
        PairOptimizer.Optimum optimum = PairOptimizer.optimum(form(), family.scheme(), correlation, cells, checkpoint);
        Pair pair = optimum.pair();
        double total =
                new TotalEstimate(pair.window(), family.scheme(), correlation, TotalEstimate.FINE).of(pair.split());
        Solution.requireUsable(this, new Spectrum(pair.window()), total);
        PairRivals rivals = new PairRivals(form(), family.scheme(), correlation, cells);
        BetaBalance.Point bspline = rivals.bspline();
        return new PairSolution(
                pair, total, rivals.optimalWindow(bspline.beta()).total(), bspline.total(), optimum.converged());
    }

    @Override
    public PairSolution cast(Solved solution) {
        return (PairSolution) solution;
    }
}
