package org.meshbasis.basis;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.estimate.Rival;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.export.PairFile;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.optimize.PairRivals;
import org.meshbasis.web.Link;

/**
 * The whole errors ε of the optimal pair and its rivals at one R.
 *
 * @param bspline the B-spline with the Gaussian at its best β
 * @param gaussian the optimal window with the Gaussian at its best β
 * @param prolate the prolate window with the prolate split, at their best shapes
 */
public record PairComparison(
        @JsonUnwrapped PairIdentity identity,
        Entry bspline,
        Entry gaussian,
        Entry prolate,
        Entry optimal,
        String basis,
        List<String> warnings,
        int solverVersion,
        String url)
        implements ComparisonRequest.Comparison {
    /**
     * The error of one pair.
     *
     * @param shape the prolate window's H
     * @param bandwidth the prolate split's c
     * @param note why there is no error, if there is none
     */
    public record Entry(
            @Nullable Double total,
            @Nullable Double shape,
            @Nullable Double bandwidth,
            @Nullable String note) {
        static Entry of(double total) {
            return new Entry(total, null, null, null);
        }
    }

    static PairComparison of(PairBlend blend, Link link) {
        PairSpec spec = blend.spec();
        PairFile.Entry entry = blend.assessed(0);
        PairFile.Errors error = entry.error();
        return new PairComparison(
                PairIdentity.of(spec),
                Entry.of(error.bspline()),
                Entry.of(error.gaussian()),
                prolate(spec),
                Entry.of(error.total()),
                spec.link().url(),
                Warnings.of(blend, entry),
                Optimizer.VERSION,
                link.url());
    }

    private static Entry prolate(PairSpec spec) {
        if (spec.family().scheme() == Scheme.AD) {
            return new Entry(null, null, null, Rival.DIVERGES);
        }
        PairRivals.ProlatePair best =
                new PairRivals(spec.form(), Scheme.IK, spec.correlation(), spec.cells()).prolate();
        return new Entry(best.total(), best.shape(), best.bandwidth(), null);
    }
}
