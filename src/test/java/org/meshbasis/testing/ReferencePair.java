package org.meshbasis.testing;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Pair;

/**
 * A row of reference-splits.csv: ε from an independent implementation.
 *
 * @param gaussian NaN in a row with a model, as {@code bspline} is
 */
public record ReferencePair(PairSpec spec, double optimal, double gaussian, double bspline) {
    public static List<ReferencePair> all() {
        return Samples.csv("reference-splits.csv").stream()
                .map(ReferencePair::of)
                .toList();
    }

    private static ReferencePair of(String[] row) {
        int order = Integer.parseInt(row[1]);
        Family family = new Family(
                new Form.Polynomial(order, order - 1, Continuity.VALUE),
                Scheme.valueOf(row[0].toUpperCase(Locale.ROOT)));
        PairSpec.Fit fit = WaterModel.named(row[3])
                .map(water -> new PairSpec.Fit(
                        new Model(water.id(), water.mixture().structureFactor()), Double.parseDouble(row[4])))
                .orElse(null);
        IntToDoubleFunction column = i -> row[i].isBlank() ? Double.NaN : Double.parseDouble(row[i]);
        return new ReferencePair(
                PairSpec.of(family, column.applyAsDouble(2), fit, true),
                column.applyAsDouble(5),
                column.applyAsDouble(6),
                column.applyAsDouble(7));
    }

    /** The error of a pair for this row, by the table's own estimate. */
    public double errorOf(Pair pair) {
        PairSpec.Fit fit = spec.fit();
        return new TableEstimate(
                        pair,
                        spec.family().scheme(),
                        wave -> fit == null ? 1 : fit.model().pairFactor().at(wave * spec.cells() / fit.cutoff()))
                .total();
    }

    /** How far above the table's error a pair's may be, in percent. Two fitted rows cannot be compared to 2%. */
    public double tolerance() {
        return switch (spec.fit() == null
                ? ""
                : spec.family().scheme() + " " + spec.family().order() + " " + spec.cells()) {
            // The two estimates differ by 15% here, so the optimum of the true one is not that of the table's.
            case "IK 3 3.0" -> 4;
            // The table's integral has not converged here: 14 and 15 nodes put one and the same pair 3% below and 8%
            // above it.
            case "AD 8 8.0" -> 6;
            default -> 2;
        };
    }

    @Override
    public String toString() {
        return spec.link().url();
    }
}
