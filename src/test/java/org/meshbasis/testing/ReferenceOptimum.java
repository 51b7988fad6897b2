package org.meshbasis.testing;

import java.util.List;
import java.util.Locale;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.window.Spectrum;

/** A row of reference-optima.csv. */
public record ReferenceOptimum(Form form, Conditions conditions, double bspline, double optimal, double truncation) {

    public static List<ReferenceOptimum> all() {
        return Samples.csv("reference-optima.csv").stream()
                .map(ReferenceOptimum::of)
                .toList();
    }

    private static ReferenceOptimum of(String[] row) {
        int order = (int) (2 * Double.parseDouble(row[1]));
        return new ReferenceOptimum(
                row[3].equals("hermite")
                        ? new Form.Hermite(order)
                        : new Form.Polynomial(
                                order, Integer.parseInt(row[4]), Continuity.valueOf(row[5].toUpperCase(Locale.ROOT))),
                Conditions.general(Double.parseDouble(row[2]), Scheme.valueOf(row[0].toUpperCase(Locale.ROOT))),
                Double.parseDouble(row[6]),
                Double.parseDouble(row[7]),
                Double.parseDouble(row[8]));
    }

    /** Our optimum's error over the reference's. */
    public double ratio() {
        return new Estimator(conditions).aliasing(new Spectrum(Optimizer.solve(form, conditions))) / optimal;
    }

    /** The larger relative difference in the B-spline's error and the truncation error. */
    public double estimateDifference() {
        Estimator estimator = new Estimator(conditions);
        return Math.max(
                Math.abs(estimator.bsplineAliasing(form.order()) / bspline - 1),
                Math.abs(estimator.truncation() / truncation - 1));
    }

    @Override
    public String toString() {
        return form + " " + conditions.scheme() + " " + conditions.betaH();
    }
}
