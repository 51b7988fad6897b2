package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;

/** The README's plot: the time of a step against the measured error. */
final class StepPlot {
    private static final List<String> COLOURS = List.of("#8a8a8a", "#222222", "#c2570c", "#1463b8");
    private static final int LEFT = 60;
    private static final int RIGHT = 500;
    private static final int TOP = 20;
    private static final int BOTTOM = 280;
    private static final int TICK = 20;

    private StepPlot() {}

    /** Each curve goes from an error to a time in ms. */
    static void write(Path file, List<String> names, List<SortedMap<Double, Double>> curves) {
        double most = TICK
                * Math.ceil(curves.stream()
                                .mapToDouble(curve -> Collections.max(curve.values()))
                                .max()
                                .orElseThrow()
                        / TICK);
        DoubleUnaryOperator x = error -> LEFT + (RIGHT - LEFT) * (Math.log10(error) + 6.5) / 2.5;
        DoubleUnaryOperator y = time -> BOTTOM - (BOTTOM - TOP) * time / most;
        Svg svg = new Svg();
        for (int time = 0; time <= most; time += TICK) {
            svg.rule(LEFT, RIGHT, y.applyAsDouble(time));
            svg.text(LEFT - 6, y.applyAsDouble(time) + 4, "end", time + " ms");
        }
        for (double error : new double[] {1e-6, 1e-5, 1e-4}) {
            svg.text(x.applyAsDouble(error), BOTTOM + 18, "middle", LammpsBench.word(error));
        }
        svg.text((LEFT + RIGHT) / 2.0, BOTTOM + 38, "middle", "Measured force error, as LAMMPS's relative accuracy");
        double lastLabel = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < curves.size(); i++) {
            SortedMap<Double, Double> curve = curves.get(i);
            svg.curve(COLOURS.get(i), i == 0 ? "5 4" : "none", curve, x, y);
            for (Map.Entry<Double, Double> point : curve.entrySet()) {
                svg.dot(COLOURS.get(i), x.applyAsDouble(point.getKey()), y.applyAsDouble(point.getValue()));
            }
            lastLabel = Math.max(lastLabel + 14, y.applyAsDouble(curve.get(curve.lastKey())) + 4);
            svg.text(RIGHT + 10, lastLabel, "start", names.get(i));
        }
        svg.write(file, RIGHT + 100, BOTTOM + 48);
    }
}
