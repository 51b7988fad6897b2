package org.meshbasis.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.meshbasis.estimate.Assessment;
import org.meshbasis.optimize.Optimizer;

/** The comment at the head of an exported file: what it is, how to read it, how good it is and whom to cite. */
final class Preamble {

    private static final int WIDTH = 100;

    private Preamble() {}

    /** In ASCII, which every compiler takes. None of it is text that a user chose. */
    static String of(Export export, String prefix) {
        List<String> paragraphs = new ArrayList<>();
        paragraphs.add(
                "Meshbasis: " + (export.entries().size() > 1 ? "a ladder of optimal windows" : "an optimal window")
                        + " for particle-mesh Ewald, order " + export.form().order() + ", scheme " + export.schemeName()
                        + ", for "
                        + (export.model() == null ? "any charges." : "the model " + export.model() + "."));
        paragraphs.add("Request: " + export.request());
        paragraphs.add("Solver version: " + Optimizer.VERSION);
        paragraphs.add("Conventions: x is in mesh cells; phi(x) is even, and 0 beyond C = order/2. " + layout(export)
                + " Divide the influence function by T(m/K)^2 on each axis, where T(mu) is the integral of"
                + " phi(x) cos(2 pi mu x).");
        paragraphs.add(errors(export));
        export.warnings().forEach(warning -> paragraphs.add("Warning: " + warning));
        paragraphs.add("Cite: H. Wang, J. Fang and X. Gao, \"The optimal particle-mesh interpolation basis\","
                + " J. Chem. Phys. 147, 124107 (2017), doi:10.1063/1.4994857.");
        return paragraphs.stream()
                .map(paragraph -> prefix + WordUtils.wrap(paragraph, WIDTH, "\n" + prefix + "  ", true) + "\n")
                .collect(Collectors.joining());
    }

    private static String layout(Export export) {
        return export.isHermite()
                ? "It is a cubic Hermite spline with phi(0) = 1: each row holds the value and the derivative at one of x = 0, 1/40, ..., C."
                : "It is one polynomial in each cell, and its integral is 1: the rows are the cells from left to right, in ascending powers of t = x - (the cell's centre).";
    }

    private static String errors(Export export) {
        String scale =
                " Multiply by 138.935 <q^2> sqrt(density * beta) for the RMS reciprocal force error in kJ/mol/nm.";
        if (export.entries().size() > 1) {
            return "Errors: each entry gives its own. Interpolate the rows linearly in betaH." + scale;
        }
        Assessment error = export.first().error();
        return "Error at betaH = " + Decimals.exact(export.first().betaH()) + ": " + Decimals.rough(error.total())
                + " (aliasing "
                + Decimals.rough(error.aliasing()) + ", truncation " + Decimals.rough(error.truncation())
                + "), against "
                + Decimals.rough(error.bspline()) + " for the B-spline." + scale;
    }
}
