package org.meshbasis.export;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.io.Decimals;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Form;
import org.meshbasis.window.HermiteWindow;

/** The coefficients as a table with a heading and nothing else, for spreadsheets and data frames. */
final class CsvTable {

    private CsvTable() {}

    static String write(Export export) {
        double[][] rows = export.entries().get(0).basis().rows();
        StringBuilder csv = new StringBuilder(
                export.form() instanceof Form.Hermite
                        ? "x,value,derivative"
                        : IntStream.range(0, rows[0].length)
                                .mapToObj(power -> ",c" + power)
                                .collect(Collectors.joining("", "centre", "")));
        for (int i = 0; i < rows.length; i++) {
            double place = export.form() instanceof Form.Hermite
                    ? (double) i / HermiteWindow.NODES_PER_CELL
                    : i - (rows.length - 1) / 2.0;
            csv.append("\r\n").append(Decimals.exact(place));
            for (double value : rows[i]) {
                csv.append(',').append(Decimals.exact(value));
            }
        }
        return csv.append("\r\n").toString();
    }

    /** A pair's parts differ in shape, so each coefficient has a row. A window's is that of one cell. */
    static String write(PairFile file) {
        StringBuilder csv = new StringBuilder("part,centre,index,coefficient\r\n");
        double[][] rows = file.entries().get(0).pair().window().rows();
        for (int i = 0; i < rows.length; i++) {
            append(csv, "window," + Decimals.exact(i - (rows.length - 1) / 2.0), rows[i]);
        }
        Map<String, double[]> vectors = file.vectors();
        Stream.of("legendre", "energy", "force")
                .forEach(part -> append(csv, part + ",", requireNonNull(vectors.get(part))));
        return csv.toString();
    }

    private static void append(StringBuilder csv, String start, double[] coefficients) {
        for (int k = 0; k < coefficients.length; k++) {
            csv.append(start + "," + k + "," + Decimals.exact(coefficients[k]) + "\r\n");
        }
    }
}
