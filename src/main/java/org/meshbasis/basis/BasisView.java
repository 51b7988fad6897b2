package org.meshbasis.basis;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.estimate.Assessment;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.web.Link;
import org.meshbasis.window.HermiteWindow;

/** A basis in JSON. */
record BasisView(
        @JsonUnwrapped BasisIdentity subject,
        String source,
        List<Ladder.Neighbour> neighbours,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Hermite hermite,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Polynomial polynomial,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Double> transform,
        Assessment error,
        double amplification,
        List<String> warnings,
        int solverVersion,
        String url) {

    record Hermite(double dx, List<Double> values, List<Double> derivatives) {}

    record Polynomial(int degree, String continuity, List<double[]> coefficients) {}

    static BasisView of(Blend blend, Export.Entry entry, Link link) {
        BasisSpec spec = blend.spec();
        Form.Polynomial polynomial = spec.family().polynomial();
        List<double[]> rows = List.of(entry.basis().rows());
        return new BasisView(
                BasisIdentity.of(spec),
                spec.interpolated() ? "interpolated" : "stored",
                spec.interpolated() ? Ladder.around(spec.betaH()) : List.of(),
                polynomial != null
                        ? null
                        : new Hermite(1.0 / HermiteWindow.NODES_PER_CELL, column(rows, 0), column(rows, 1)),
                polynomial == null
                        ? null
                        : new Polynomial(polynomial.degree(), Link.word(polynomial.continuity()), rows),
                entry.mesh() == 0
                        ? null
                        : Arrays.stream(entry.transform()).boxed().toList(),
                entry.error(),
                entry.amplification(),
                Warnings.of(blend, entry),
                Optimizer.VERSION,
                link.url());
    }

    private static List<Double> column(List<double[]> rows, int index) {
        return rows.stream().map(row -> row[index]).toList();
    }
}
