package org.meshbasis.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import org.meshbasis.estimate.Assessment;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.io.Decimals;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;

/** The comment at the head of an exported file: what it is, how to read it, how good it is and whom to cite. */
final class Preamble {

    private static final int WIDTH = 100;
    private static final String POLYNOMIAL_LAYOUT =
            "It is one polynomial in each cell, and its integral is 1: the rows are the cells from left to right, in ascending powers of t = x - (the cell's centre).";

    private Preamble() {}

    /** In ASCII, which every compiler takes. None of it is text that a user chose. */
    static String of(Export export, String prefix) {
        String what = export.entries().size() > 1 ? "a ladder of optimal windows" : "an optimal window";
        String conventions = layout(export)
                + " Divide the influence function by T(m/K)^2 on each axis, where T(mu) is the integral of phi(x) cos(2 pi mu x).";
        return of(
                title(what, export.form(), export.scheme(), export.model()),
                export.request(),
                conventions,
                errors(export),
                export.warnings(),
                prefix);
    }

    static String of(PairFile file, String prefix) {
        String what = file.entries().size() > 1
                ? "a ladder of optimal pairs of a split and a window"
                : "an optimal pair of a split and a window";
        String conventions = POLYNOMIAL_LAYOUT
                + " With t = r/cutoff, the split's density is chi(t) = sum of legendre[k] P_2k(t), and the short-range potential is"
                + " (1 - 2 * integral of chi from 0 to t)/r. The kernel is gamma(|m| cutoff)/m^2, where gamma is chi's Fourier transform. Multiply it on each axis by"
                + " (T(mu) / sum over l of T(mu + l)^2)^2 at mu = m/K, where T(mu) is the integral of phi(x) cos(2 pi mu x).";
        PairFile.Entry entry = file.entries().get(0);
        String errors = (file.entries().size() > 1
                        ? "Errors: each entry gives its own. Interpolate all coefficients linearly in cutoffCells."
                        : "Error at cutoff/h = " + Decimals.exact(entry.cells()) + ": "
                                + Decimals.rough(entry.error().total()) + ", against "
                                + Decimals.rough(entry.error().bspline()) + " for the B-spline with erfc.")
                + " Multiply by 138.935 <q^2> sqrt(density / cutoff) for the whole RMS force error in kJ/mol/nm.";
        return of(
                title(what, file.form(), file.scheme(), file.model()),
                file.request(),
                conventions,
                errors,
                file.warnings(),
                prefix);
    }

    private static String title(String what, Form form, Scheme scheme, @Nullable String model) {
        return "Meshbasis: " + what + " for particle-mesh Ewald, order " + form.order() + ", scheme "
                + scheme.name().toLowerCase(Locale.ROOT) + ", for "
                + (model == null ? "any charges." : "the model " + model + ".");
    }

    private static String of(
            String title, String request, String conventions, String errors, List<String> warnings, String prefix) {
        List<String> paragraphs = new ArrayList<>(List.of(
                title,
                "Request: " + request,
                "Solver version: " + Optimizer.VERSION,
                "Conventions: x is in mesh cells; phi(x) is even, and 0 beyond C = order/2. " + conventions,
                errors));
        warnings.forEach(warning -> paragraphs.add("Warning: " + warning));
        paragraphs.add("Cite: H. Wang, J. Fang and X. Gao, \"The optimal particle-mesh interpolation basis\","
                + " J. Chem. Phys. 147, 124107 (2017), doi:10.1063/1.4994857.");
        return paragraphs.stream()
                .map(paragraph -> prefix + WordUtils.wrap(paragraph, WIDTH, "\n" + prefix + "  ", true) + "\n")
                .collect(Collectors.joining());
    }

    private static String layout(Export export) {
        return export.form() instanceof Form.Hermite
                ? "It is a cubic Hermite spline with phi(0) = 1: each row holds the value and the derivative at one of x = 0, 1/40, ..., C."
                : POLYNOMIAL_LAYOUT;
    }

    private static String errors(Export export) {
        String scale =
                " Multiply by 138.935 <q^2> sqrt(density * beta) for the RMS reciprocal force error in kJ/mol/nm.";
        if (export.entries().size() > 1) {
            return "Errors: each entry gives its own. Interpolate the rows linearly in betaH." + scale;
        }
        Assessment error = export.entries().get(0).error();
        return "Error at betaH = " + Decimals.exact(export.entries().get(0).betaH()) + ": "
                + Decimals.rough(error.total())
                + " (aliasing "
                + Decimals.rough(error.aliasing()) + ", truncation " + Decimals.rough(error.truncation())
                + "), against "
                + Decimals.rough(error.bspline()) + " for the B-spline." + scale;
    }
}
