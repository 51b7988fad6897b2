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

    @Override
    public String toString() {
        return spec.link().url();
    }
}
