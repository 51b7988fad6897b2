package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Panels of curves on a logarithmic scale, side by side in an SVG file. */
final class Chart {

    /** Its values are by β. */
    record Curve(String colour, String dash, SortedMap<Double, Double> values) {}

    private static final int WIDTH = 330;
    private static final int LEFT = 50;
    private static final int TOP = 60;
    private static final int BOTTOM = 340;
    private static final double MOST_BETA = 7;

    private final Svg svg = new Svg();
    private int panels;
    private int legendEnd = LEFT;

    void legend(String colour, String dash, String label) {
        svg.line(legendEnd, legendEnd + 26, 16, colour, dash, 2);
        svg.text(legendEnd + 30, 20, "start", label);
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
        svg.text(x.applyAsDouble(4), TOP - 10, "middle", title);
        svg.text(x.applyAsDouble(4), BOTTOM + 36, "middle", "β (1/nm)");
        for (int decade = low; decade <= high; decade++) {
            svg.rule(left, x.applyAsDouble(MOST_BETA), y.applyAsDouble(decade));
            svg.text(left - 5, y.applyAsDouble(decade) + 4, "end", "1e" + decade);
        }
        IntStream.rangeClosed(1, (int) MOST_BETA)
                .forEach(beta -> svg.text(x.applyAsDouble(beta), BOTTOM + 18, "middle", Integer.toString(beta)));
        for (Curve curve : curves) {
            svg.curve(curve.colour(), curve.dash(), curve.values(), x, value -> y.applyAsDouble(Math.log10(value)));
        }
    }

    void write(Path file) {
        svg.write(file, Math.max(legendEnd, WIDTH * panels + 10), 385);
    }
}
