package org.meshbasis.testing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.estimate.Correlation;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Pair;
import org.meshbasis.optimize.PairOptimizer;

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

    /** The optimum for this row's model with S = 1 from one wave per cell on, where the table's far aliases begin. */
    public PairOptimizer.Optimum solvedAsInTheTable() {
        StructureFactor perCell = perCell();
        return PairOptimizer.optimum(
                requireNonNull(spec.family().polynomial()),
                spec.family().scheme(),
                Correlation.of(wave -> wave < 1 ? perCell.at(wave) : 1, 1),
                spec.cells(),
                () -> {});
    }

    /** The error of a pair for this row, by the table's own estimate. */
    public double errorOf(Pair pair) {
        return new TableEstimate(pair, spec.family().scheme(), perCell()).total();
    }

    /** The model's S, for wave numbers per mesh cell. */
    public StructureFactor perCell() {
        PairSpec.Fit fit = spec.fit();
        return wave -> fit == null ? 1 : fit.model().pairFactor().at(wave * spec.cells() / fit.cutoff());
    }

    @Override
    public String toString() {
        return spec.link().url();
    }
}
