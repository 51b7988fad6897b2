package org.meshbasis.export;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringSubstitutor;
import org.meshbasis.io.Decimals;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Pair;
import org.meshbasis.split.LegendreSplit;

/** A C99 header or a Fortran 2003 module, with the coefficients and the functions that use them. */
final class SourceFile {

    private final SourceLanguage language;
    private final Map<String, Object> values = new HashMap<>();

    /** @param kind the word in its names: basis or split */
    private SourceFile(ExportFormat format, String kind, Form form, double[][] rows) {
        language = SourceLanguage.of(format);
        values.putAll(Map.of("kind", kind, "KIND", kind.toUpperCase(Locale.ROOT), "order", form.order()));
        values.putAll(Map.of("rows", rows.length, "lastRow", rows.length - 1));
        values.putAll(Map.of("columns", rows[0].length, "lastColumn", rows[0].length - 1));
        values.put("evaluate", filled(form instanceof Form.Hermite ? "hermite" : "polynomial"));
        values.put(
                "coefficients",
                IntStream.range(0, rows.length)
                        .mapToObj(row -> language.row("optimal_" + kind + "_coefficients", row, rows[row]))
                        .collect(Collectors.joining()));
    }

    static String write(Export export, ExportFormat format) {
        Export.Entry entry = export.entries().get(0);
        SourceFile file =
                new SourceFile(format, "basis", export.form(), entry.basis().rows());
        file.values.putAll(Map.of(
                "preamble", Preamble.of(export, file.language.comment),
                "betaH", Decimals.exact(entry.betaH()),
                "transform", ""));
        if (entry.mesh() > 0) {
            file.values.putAll(Map.of("mesh", entry.mesh(), "halfMesh", entry.mesh() / 2));
            file.values.put("onMesh", file.language.values("optimal_basis_transform", entry.transform()));
            file.values.put("transform", file.filled("transform"));
        }
        return file.filled("basis");
    }

    static String write(PairFile pairs, ExportFormat format) {
        Pair pair = pairs.entries().get(0).pair();
        LegendreSplit unit = pair.split().withCutoff(1);
        SourceFile file =
                new SourceFile(format, "split", pairs.form(), pair.window().rows());
        file.values.putAll(Map.of(
                "preamble", Preamble.of(pairs, file.language.comment),
                "cells", Decimals.exact(pair.split().cutoff()),
                "vectors", file.language.arrays("optimal_split_", pairs.vectors()),
                "self", Decimals.exact(unit.selfEnergy()),
                "netCharge", Decimals.exact(Math.PI / 2 * unit.spread())));
        return file.filled("split");
    }

    private String filled(String template) {
        return new StringSubstitutor(values)
                .setDisableSubstitutionInValues(true)
                .setEnableUndefinedVariableException(true)
                .replace(language.template(template));
    }
}
