package org.meshbasis.io;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshbasis.window.HermiteWindow;

/** The coefficients as a table with a heading and nothing else, for spreadsheets and data frames. */
public final class CsvWriter {

    private CsvWriter() {}

    public static String write(Export export) {
        double[][] rows = export.first().basis().rows();
        StringBuilder csv = new StringBuilder(
                export.isHermite()
                        ? "x,value,derivative"
                        : IntStream.range(0, rows[0].length)
                                .mapToObj(power -> ",c" + power)
                                .collect(Collectors.joining("", "centre", "")));
        for (int i = 0; i < rows.length; i++) {
            double place = export.isHermite() ? (double) i / HermiteWindow.NODES_PER_CELL : i - (rows.length - 1) / 2.0;
            csv.append("\r\n").append(Decimals.exact(place));
            for (double value : rows[i]) {
                csv.append(',').append(Decimals.exact(value));
            }
        }
        return csv.append("\r\n").toString();
    }
}
