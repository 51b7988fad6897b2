package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meshbasis.testing.Tools;

/** The README's plot: how many times as fast each input runs, by the two tables of whole steps. */
final class GainPlot {
    private static final int LEFT = 200;
    private static final int RIGHT = 600;
    private static final int ROW = 20;
    private static final Pattern GAIN = Pattern.compile("(?m)^\\| ([^|]+) \\|.*\\| (\\S+) \\((\\S+) to (\\S+)\\) \\|");

    private record Bar(String title, double median, double least, double most, String colour) {}

    private GainPlot() {}

    private static Stream<Bar> bars(String heading, String colour) {
        String page = Tools.read(Path.of(LammpsBench.PAGE));
        int start = page.indexOf(heading);
        return GAIN.matcher(page.substring(start, page.indexOf("\n\n", start)))
                .results()
                .map(row -> new Bar(
                        row.group(1).replace("`", ""),
                        Double.parseDouble(row.group(2)),
                        Double.parseDouble(row.group(3)),
                        Double.parseDouble(row.group(4)),
                        colour))
                .sorted(Comparator.comparingDouble(Bar::median));
    }

    static void write() {
        List<Bar> bars = Stream.concat(bars(LammpsEveryday.HEADING, "#6ea8e6"), bars(LammpsSuffix.HEADING, "#9ccf9c"))
                .toList();
        List<Double> medians = bars.stream().map(Bar::median).toList();
        System.out.printf("The median gain is %.1f (%s).%n", Pages.median(medians), Pages.range(medians, "%.1f"));
        double most = Math.ceil(bars.stream().mapToDouble(Bar::most).max().orElseThrow());
        DoubleUnaryOperator x = gain -> LEFT + (RIGHT - LEFT) * gain / most;
        Svg svg = new Svg();
        int y = 0;
        for (Bar bar : bars) {
            y += ROW;
            double right = x.applyAsDouble(bar.most);
            svg.text(LEFT - 8, y - 2, "end", bar.title);
            svg.line(LEFT, x.applyAsDouble(bar.median), y - 6, bar.colour, "none", 14);
            svg.line(LEFT, x.applyAsDouble(1), y - 6, "#8a8a8a", "none", 14);
            svg.line(x.applyAsDouble(bar.least), right, y - 6, "#222222", "none", 2);
            svg.text(right + 6, y - 2, "start", "%.1f".formatted(bar.median));
        }
        double middle = (RIGHT + 40) / 2.0;
        svg.text(
                middle,
                y + 24,
                "middle",
                "Steps a second with -sf meshbasis, over those of stock LAMMPS (grey). Lines span five rounds.");
        svg.text(
                middle,
                y + 40,
                "middle",
                "Blue inputs have the output and analyses of real runs. Green ones are larger, and have none.");
        svg.write(Path.of("docs/images/gain.svg"), RIGHT + 40, y + 52);
    }
}
