package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.meshbasis.testing.Tools;

/** The few shapes that the plots in the docs are made of. */
final class Svg {
    private final StringBuilder body = new StringBuilder();

    void rule(double from, double to, double y) {
        line(from, to, y, "#ddd", "none", 1);
    }

    void line(double from, double to, double y, String colour, String dash, int width) {
        body.append("<path d='M%.0f %.0fH%.0f' stroke='%s' stroke-width='%d' stroke-dasharray='%s'/>%n"
                .formatted(from, y, to, colour, width, dash));
    }

    void curve(
            String colour,
            String dash,
            SortedMap<Double, Double> values,
            DoubleUnaryOperator x,
            DoubleUnaryOperator y) {
        String points = values.entrySet().stream()
                .map(point -> "%.1f,%.1f".formatted(x.applyAsDouble(point.getKey()), y.applyAsDouble(point.getValue())))
                .collect(Collectors.joining(" "));
        body.append("<polyline points='%s' fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s'/>%n"
                .formatted(points, colour, dash));
    }

    void text(double x, double y, String anchor, String text) {
        body.append("<text x='%.0f' y='%.0f' text-anchor='%s'>%s</text>%n".formatted(x, y, anchor, text));
    }

    void write(Path file, int width, int height) {
        Tools.write(
                file,
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='12'>%n<rect width='100%%' height='100%%' fill='#fff'/>%n%s</svg>%n"
                        .formatted(width, height, body));
    }
}
