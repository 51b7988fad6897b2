package org.meshbasis.basis;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.export.PairFile;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.split.LegendreSplit;
import org.meshbasis.web.Link;

/** A pair in JSON. */
record PairView(
        @JsonUnwrapped PairIdentity identity,
        String source,
        List<Neighbour> neighbours,
        Split split,
        BasisView.Polynomial polynomial,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Double> deconvolution,
        PairFile.Errors error,
        double amplification,
        List<String> warnings,
        int solverVersion,
        String url) {
    record Neighbour(double cutoffCells, double weight) {}

    record Split(
            List<Double> legendre, double betaCutoff, List<Double> energyPolynomial, List<Double> forcePolynomial) {}

    static PairView of(PairBlend blend, PairFile.Entry entry, Link link) {
        PairSpec spec = blend.spec();
        LegendreSplit split = entry.pair().split();
        return new PairView(
                PairIdentity.of(spec),
                spec.interpolated() ? "interpolated" : "stored",
                spec.interpolated()
                        ? PairSpec.RUNGS.around(spec.cells()).stream()
                                .map(share -> new Neighbour(share.rung(), share.weight()))
                                .toList()
                        : List.of(),
                new Split(
                        boxed(split.legendre()),
                        split.betaCutoff(),
                        boxed(split.energyPolynomial()),
                        boxed(split.forcePolynomial())),
                new BasisView.Polynomial(
                        spec.form().degree(),
                        Link.word(spec.form().continuity()),
                        List.of(entry.pair().window().rows())),
                entry.mesh() == 0 ? null : boxed(entry.deconvolution()),
                entry.error(),
                entry.amplification(),
                Warnings.of(blend, entry),
                Optimizer.VERSION,
                link.url());
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
