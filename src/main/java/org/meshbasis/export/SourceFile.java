package org.meshbasis.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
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

/** A C99 header or a Fortran 2003 module, with the coefficients and the functions that use them. The templates are resources of this package. */
final class SourceFile {

    /** Keeps each line within Fortran's 132 columns. */
    private static final int VALUES_PER_LINE = 2;

    private final ExportFormat language;
    private final boolean isC;
    private final Map<String, Object> values = new HashMap<>();

    /** @param kind the word in its names: basis or split */
    private SourceFile(ExportFormat language, String kind, Form form, double[][] rows) {
        this.language = language;
        isC = language == ExportFormat.C;
        values.putAll(Map.of("kind", kind, "KIND", kind.toUpperCase(Locale.ROOT), "order", form.order()));
        values.putAll(Map.of("rows", rows.length, "lastRow", rows.length - 1));
        values.putAll(Map.of("columns", rows[0].length, "lastColumn", rows[0].length - 1));
        values.put("evaluate", filled(form instanceof Form.Hermite ? "hermite" : "polynomial"));
        values.put(
                "coefficients",
                IntStream.range(0, rows.length)
                        .mapToObj(row -> isC
                                ? "    {" + joined(rows[row], ", ") + "},\n"
                                : statements("optimal_" + kind + "_coefficients", ", " + row, rows[row]))
                        .collect(Collectors.joining()));
    }

    static String write(Export export, ExportFormat language) {
        Export.Entry entry = export.entries().get(0);
        SourceFile file =
                new SourceFile(language, "basis", export.form(), entry.basis().rows());
        file.values.putAll(Map.of(
                "preamble",
                Preamble.of(export, file.comment()),
                "betaH",
                Decimals.exact(entry.betaH()),
                "transform",
                ""));
        if (entry.mesh() > 0) {
            double[] transform = entry.transform();
            file.values.putAll(Map.of("mesh", entry.mesh(), "halfMesh", entry.mesh() / 2));
            file.values.put(
                    "onMesh",
                    file.isC ? joined(transform, ",\n        ") : statements("optimal_basis_transform", "", transform));
            file.values.put("transform", file.filled("transform"));
        }
        return file.filled("basis");
    }

    static String write(PairFile pairs, ExportFormat language) {
        Pair pair = pairs.entries().get(0).pair();
        LegendreSplit unit = pair.split().withCutoff(1);
        SourceFile file =
                new SourceFile(language, "split", pairs.form(), pair.window().rows());
        StringBuilder declarations = new StringBuilder();
        StringBuilder data = new StringBuilder();
        pairs.vectors().forEach((part, vector) -> {
            String name = "optimal_split_" + part;
            declarations.append(
                    file.isC
                            ? "\nstatic const double " + name + "[" + vector.length + "] = {\n    "
                                    + joined(vector, ",\n    ") + "\n};\n"
                            : "  real(dp), protected :: " + name + "(0:" + (vector.length - 1) + ")\n");
            data.append(file.isC ? "" : statements(name, "", vector));
        });
        file.values.putAll(Map.of(
                "preamble", Preamble.of(pairs, file.comment()),
                "cells", Decimals.exact(pair.split().cutoff()),
                "vectors", declarations.append(data),
                "self", Decimals.exact(unit.selfEnergy()),
                "netCharge", Decimals.exact(Math.PI / 2 * unit.spread())));
        return file.filled("split");
    }

    private String comment() {
        return isC ? " * " : "! ";
    }

    /** A checkout may have changed the template's line endings, and the answer must not depend on that. */
    private String filled(String template) {
        try (InputStream text =
                requireNonNull(SourceFile.class.getResourceAsStream(template + "." + language.extension()))) {
            return new StringSubstitutor(values)
                    .setDisableSubstitutionInValues(true)
                    .setEnableUndefinedVariableException(true)
                    .replace(new String(text.readAllBytes(), UTF_8).replace("\r", ""));
        } catch (IOException inOurOwnJar) {
            throw new UncheckedIOException(inOurOwnJar);
        }
    }

    private static String joined(double[] numbers, String separator) {
        return Arrays.stream(numbers).mapToObj(Decimals::exact).collect(Collectors.joining(separator));
    }

    /** Many short statements: one long array constructor would pass Fortran's limit of 255 continuation lines. */
    private static String statements(String array, String lastIndex, double[] numbers) {
        StringBuilder lines = new StringBuilder();
        for (int from = 0; from < numbers.length; from += VALUES_PER_LINE) {
            int to = Math.min(numbers.length, from + VALUES_PER_LINE);
            lines.append("  data " + array + "(" + from + ":" + (to - 1) + lastIndex + ") /"
                    + joined(Arrays.copyOfRange(numbers, from, to), "_dp, ") + "_dp/\n");
        }
        return lines.toString();
    }
}
