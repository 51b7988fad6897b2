package org.meshbasis.basis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Correlation;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Link;

/**
 * All that determines a basis's coefficients.
 *
 * @param interpolated whether it is a blend of two rungs; if not, it is an entry of the store
 */
public record BasisSpec(
        Family family, double betaH, @Nullable Fit fit, boolean interpolated) implements Spec<Solution> {

    /** A model, at a mesh spacing in nm. */
    public record Fit(Model model, double spacing) {}

    public static final double MIN_SPACING = 0.005;

    public static final double MAX_SPACING = 5;

    /** Hardly a mesh is coarser than this in nm, or finer in ångströms. */
    public static final double USUAL_SPACING = 0.45;

    public static BasisSpec general(Family family, double betaH, boolean exact) {
        return new BasisSpec(family, Ladder.rounded(betaH), null, !exact && !Ladder.isRung(betaH));
    }

    public static BasisSpec fitted(Family family, double betaH, Model model, double spacing) {
        return new BasisSpec(family, Ladder.rounded(betaH), new Fit(model, Ladder.rounded(spacing)), false);
    }

    /** Reads βh, the family and h from the parameters. */
    public static BasisSpec read(Parameters query, @Nullable Model model, boolean exact) {
        double betaH = betaH(query);
        Family family = Family.read(query);
        if (model == null) {
            return general(family, betaH, exact);
        }
        if (!query.has("h")) {
            throw query.refuse(
                    "h",
                    "is missing, and a model needs it",
                    "the mesh spacing, from " + MIN_SPACING + " to " + USUAL_SPACING + " nm");
        }
        return fitted(family, betaH, model, query.length("h", MIN_SPACING, USUAL_SPACING, MAX_SPACING));
    }

    private static double betaH(Parameters query) {
        // Checks lengthUnit, although the product of beta and h is the same in any unit.
        query.nanometresPerUnit();
        String range = "betaH from 0.05 to 1, or beta and h with such a product";
        double h = query.has("h") || query.has("beta") ? positive(query, "h") : 0;
        double betaH = Ladder.rounded(query.has("beta") ? positive(query, "beta") * h : query.number("betaH", range));
        if (betaH < Optimizer.MIN_BETA_H || betaH > Optimizer.MAX_BETA_H) {
            throw query.has("beta")
                    ? query.refuse(
                            "beta",
                            "times h=" + query.text("h") + " is out of range (are both in the same length unit?)",
                            range)
                    : query.refuse("betaH", "is out of range", range);
        }
        if (query.has("betaH") && Ladder.rounded(query.number("betaH", range)) != betaH) {
            throw query.refuse(
                    "betaH", "contradicts beta times h, which is " + Link.plain(betaH), "either betaH, or beta and h");
        }
        return betaH;
    }

    private static double positive(Parameters query, String name) {
        return positive(query, name, "a positive number; beta needs h");
    }

    static double positive(Parameters query, String name, String allowed) {
        double value = query.number(name, allowed);
        if (value <= 0) {
            throw query.refuse(name, "is not positive", allowed);
        }
        return value;
    }

    @Override
    public List<BasisSpec> entries() {
        return interpolated
                ? Ladder.around(betaH).stream()
                        .map(rung -> general(family, rung.betaH(), true))
                        .toList()
                : List.of(this);
    }

    @Override
    public boolean isCustom() {
        return fit != null || !(interpolated || Ladder.isRung(betaH));
    }

    @Override
    public @Nullable String modelId() {
        return fit == null ? null : fit.model().id();
    }

    public @Nullable Double spacing() {
        return fit == null ? null : fit.spacing();
    }

    Conditions conditions() {
        return new Conditions(
                betaH,
                family.scheme(),
                fit == null ? Correlation.NONE : Correlation.of(fit.model().structureFactor(), fit.spacing()));
    }

    @Override
    public Link link() {
        return link(family, betaH, modelId(), spacing(), isCustom());
    }

    public static Link link(
            Family family, double betaH, @Nullable String model, @Nullable Double spacing, boolean custom) {
        return family.addTo(Link.to("/bases").with("betaH", betaH))
                .with("model", model)
                .with("h", spacing)
                .with("lengthUnit", spacing != null && spacing > USUAL_SPACING ? LengthUnit.NM : null)
                .with("exact", (custom && model == null) ? true : null);
    }

    @Override
    public Solution solve(Runnable checkpoint) {
        return Solution.solve(this, checkpoint);
    }

    @Override
    public Solution cast(Solved solution) {
        return (Solution) solution;
    }
}
