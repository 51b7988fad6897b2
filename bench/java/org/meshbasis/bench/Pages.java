package org.meshbasis.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshbasis.testing.Tools;

/** Keeps the tables in the docs equal to what was measured. */
final class Pages {

    private Pages() {}

    /** Prints the rows, and puts them under the heading row that begins so. */
    static void replaceTable(String page, String heading, List<String> rows) {
        rows.forEach(System.out::println);
        Matcher table = Pattern.compile("(?m)^(" + Pattern.quote(heading) + ".*\n\\|-.*\n)(\\|.*\n)*")
                .matcher(Tools.read(Path.of(page)));
        assertThat(table.find()).as(heading + " in " + page).isTrue();
        Tools.write(Path.of(page), table.replaceFirst("$1" + Matcher.quoteReplacement(String.join("\n", rows) + "\n")));
    }

    /** For a table of which the docs have only the conclusion. */
    static void print(String heading, List<String> rows) {
        System.out.println(heading);
        rows.forEach(System.out::println);
    }

    /** From the least to the most. */
    static String range(Collection<Double> values) {
        return range(values, "%.2f");
    }

    static String range(Collection<Double> values, String format) {
        return (format + " to " + format).formatted(Collections.min(values), Collections.max(values));
    }

    static double median(Collection<Double> values) {
        double[] sorted = values.stream().mapToDouble(value -> value).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
