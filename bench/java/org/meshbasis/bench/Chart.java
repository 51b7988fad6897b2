package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshbasis.testing.Tools;

/** Panels of curves on a logarithmic scale, side by side in an SVG file. */
final class Chart {

    /** Its values are by β. */
    record Curve(String colour, String dash, SortedMap<Double, Double> values) {}

    private static final int WIDTH = 330;
    private static final int LEFT = 50;
    private static final int TOP = 60;
    private static final int BOTTOM = 340;
    private static final double MOST_BETA = 7;

    private final StringBuilder body = new StringBuilder();
    private int panels;
    private int legendEnd = LEFT;

    void legend(String colour, String dash, String label) {
        body.append("<path d='M%d 16h26' stroke='%s' stroke-width='2' stroke-dasharray='%s'/>%n"
                .formatted(legendEnd, colour, dash));
        text(legendEnd + 30, 20, "start", label);
        legendEnd += 46 + 7 * label.length();
    }

    void panel(String title, List<Curve> curves) {
        DoubleSummaryStatistics decades = curves.stream()
                .flatMap(curve -> curve.values().values().stream())
                .mapToDouble(Math::log10)
                .summaryStatistics();
        int low = (int) Math.floor(decades.getMin());
        int high = (int) Math.ceil(decades.getMax());
        int left = LEFT + WIDTH * panels++;
        DoubleUnaryOperator x = beta -> left + (WIDTH - LEFT - 10) * (beta - 1) / (MOST_BETA - 1);
        DoubleUnaryOperator y = decade -> BOTTOM - (BOTTOM - TOP) * (decade - low) / (high - low);
        text(x.applyAsDouble(4), TOP - 10, "middle", title);
        text(x.applyAsDouble(4), BOTTOM + 36, "middle", "β (1/nm)");
        for (int decade = low; decade <= high; decade++) {
            body.append("<path d='M%d %.0fH%.0f' stroke='#ddd'/>%n"
                    .formatted(left, y.applyAsDouble(decade), x.applyAsDouble(MOST_BETA)));
            text(left - 5, y.applyAsDouble(decade) + 4, "end", "1e" + decade);
        }
        IntStream.rangeClosed(1, (int) MOST_BETA)
                .forEach(beta -> text(x.applyAsDouble(beta), BOTTOM + 18, "middle", Integer.toString(beta)));
        for (Curve curve : curves) {
            String points = curve.values().entrySet().stream()
                    .map(point -> "%.1f,%.1f"
                            .formatted(x.applyAsDouble(point.getKey()), y.applyAsDouble(Math.log10(point.getValue()))))
                    .collect(Collectors.joining(" "));
            body.append("<polyline points='%s' fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s'/>%n"
                    .formatted(points, curve.colour(), curve.dash()));
        }
    }

    private void text(double x, double y, String anchor, String text) {
        body.append("<text x='%.0f' y='%.0f' text-anchor='%s'>%s</text>%n".formatted(x, y, anchor, text));
    }

    void write(Path file) {
        Tools.write(
                file,
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d 385' font-family='sans-serif' font-size='12'>%n<rect width='100%%' height='100%%' fill='#fff'/>%n%s</svg>%n"
                        .formatted(Math.max(legendEnd, WIDTH * panels + 10), body));
    }
}
