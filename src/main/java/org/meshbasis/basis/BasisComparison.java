package org.meshbasis.basis;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.estimate.Rival;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.web.Link;
import org.meshbasis.window.Spectrum;

/** The estimated errors of the optimal window and its rivals at one βh. */
public record BasisComparison(
        @JsonUnwrapped BasisIdentity subject,
        double truncation,
        Entry bspline,
        Entry kaiserBessel,
        Entry prolate,
        Entry optimal,
        String basis,
        List<String> warnings,
        int solverVersion,
        String url)
        implements ComparisonRequest.Comparison {

    /**
     * The errors of one window.
     *
     * @param note why there are no errors, if there are none
     */
    public record Entry(
            @Nullable Double aliasing,
            @Nullable Double total,
            @Nullable Double shape,
            @Nullable String note) {
        static Entry of(Estimator estimator, double aliasing, @Nullable Double shape) {
            return new Entry(aliasing, estimator.total(aliasing), shape, null);
        }

        static Entry of(Estimator estimator, Rival rival, BasisSpec spec) {
            if (spec.family().scheme() == Scheme.AD) {
                return new Entry(null, null, null, Rival.DIVERGES + " Measure it on a system instead.");
            }
            double shape = rival.bestShape(spec.family().order(), estimator);
            return of(
                    estimator,
                    estimator.aliasing(new Spectrum(rival.window(spec.family().order(), shape))),
                    shape);
        }
    }

    static BasisComparison of(Blend blend, Link link) {
        BasisSpec spec = blend.spec();

        Estimator estimator = new Estimator(spec.conditions());
        Export.Entry optimal = blend.assessed(0);
        return new BasisComparison(
                BasisIdentity.of(spec),
                estimator.truncation(),
                Entry.of(estimator, estimator.bsplineAliasing(spec.family().order()), null),
                Entry.of(estimator, Rival.KAISER_BESSEL, spec),
                Entry.of(estimator, Rival.PROLATE, spec),
                Entry.of(estimator, optimal.error().aliasing(), null),
                spec.link().url(),
                Warnings.of(blend, optimal),
                Optimizer.VERSION,
                link.url());
    }
}
