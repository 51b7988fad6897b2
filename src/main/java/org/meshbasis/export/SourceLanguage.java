package org.meshbasis.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.meshbasis.io.Decimals;

/** How C and Fortran spell the parts of a source file. Their templates are resources of this package. */
enum SourceLanguage {
    C(ExportFormat.C, " * ") {
        @Override
        String row(String array, int index, double[] numbers) {
            return "    {" + joined(numbers, ", ") + "},\n";
        }

        @Override
        String values(String array, double[] numbers) {
            return joined(numbers, ",\n        ");
        }

        @Override
        String arrays(String prefix, Map<String, double[]> arrays) {
            StringBuilder text = new StringBuilder();
            arrays.forEach((name, numbers) -> text.append("\nstatic const double " + prefix + name + "["
                    + numbers.length + "] = {\n    " + joined(numbers, ",\n    ") + "\n};\n"));
            return text.toString();
        }
    },

    FORTRAN(ExportFormat.FORTRAN, "! ") {
        @Override
        String row(String array, int index, double[] numbers) {
            return statements(array, ", " + index, numbers);
        }

        @Override
        String values(String array, double[] numbers) {
            return statements(array, "", numbers);
        }

        @Override
        String arrays(String prefix, Map<String, double[]> arrays) {
            StringBuilder text = new StringBuilder();
            arrays.forEach((name, numbers) ->
                    text.append("  real(dp), protected :: " + prefix + name + "(0:" + (numbers.length - 1) + ")\n"));
            arrays.forEach((name, numbers) -> text.append(values(prefix + name, numbers)));
            return text.toString();
        }
    };

    /** Keeps each line within Fortran's 132 columns. */
    private static final int VALUES_PER_LINE = 2;

    private static final Map<String, String> TEMPLATES = new ConcurrentHashMap<>();

    private final ExportFormat format;

    /** What begins a line of the opening comment. */
    final String comment;

    SourceLanguage(ExportFormat format, String comment) {
        this.format = format;
        this.comment = comment;
    }

    static SourceLanguage of(ExportFormat format) {
        return format == ExportFormat.C ? C : FORTRAN;
    }

    /** Fills one row of a matrix that the template declares. */
    abstract String row(String array, int index, double[] numbers);

    /** Fills an array that the template declares. */
    abstract String values(String array, double[] numbers);

    /** Declares and fills these arrays, with the prefix before each name. */
    abstract String arrays(String prefix, Map<String, double[]> arrays);

    String template(String name) {
        return TEMPLATES.computeIfAbsent(name + "." + format.extension(), SourceLanguage::read);
    }

    /** A checkout may have changed the template's line endings, and the answer must not depend on that. */
    private static String read(String resource) {
        try (InputStream text = requireNonNull(SourceLanguage.class.getResourceAsStream(resource))) {
            return new String(text.readAllBytes(), UTF_8).replace("\r", "");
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
