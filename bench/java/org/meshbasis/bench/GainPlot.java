package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The README's plot: how many times as fast each input runs. */
final class GainPlot {
    private static final int LEFT = 170;
    private static final int RIGHT = 560;
    private static final int ROW = 30;

    private GainPlot() {}

    /** Each input has its gain in every round. A bar is their median, and a thin line their range. */
    static void write(Path file, Map<String, List<Double>> gains) {
        double most = Math.ceil(
                gains.values().stream().mapToDouble(Collections::max).max().orElseThrow());
        DoubleUnaryOperator x = gain -> LEFT + (RIGHT - LEFT) * gain / most;
        Svg svg = new Svg();
        int y = 0;
        for (Map.Entry<String, List<Double>> input : gains.entrySet()) {
            y += ROW;
            List<Double> rounds = input.getValue();
            double right = x.applyAsDouble(Collections.max(rounds));
            svg.text(LEFT - 8, y - 6, "end", input.getKey());
            svg.line(LEFT, x.applyAsDouble(Pages.median(rounds)), y - 10, "#6ea8e6", "none", 18);
            svg.line(LEFT, x.applyAsDouble(1), y - 10, "#8a8a8a", "none", 18);
            svg.line(x.applyAsDouble(Collections.min(rounds)), right, y - 10, "#222222", "none", 2);
            svg.text(right + 6, y - 6, "start", "%.1f".formatted(Pages.median(rounds)));
        }
        svg.text(
                (RIGHT + 40) / 2.0,
                y + 24,
                "middle",
                "Steps a second with -sf meshbasis, over those of stock LAMMPS (grey). Lines span five rounds.");
        svg.write(file, RIGHT + 40, y + 36);
    }
}
