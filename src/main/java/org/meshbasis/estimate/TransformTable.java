package org.meshbasis.estimate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.meshbasis.split.Splitting;

/** A split's γ as a function of the squared wave number, interpolated linearly in the wave number, and 0 beyond the table. */
final class TransformTable implements DoubleUnaryOperator {
    private final double[] table;
    private final double perStep;

    TransformTable(Splitting split, double reach, int size) {
        double step = reach / (size - 2);
        table = new double[size];
        Arrays.setAll(table, i -> split.transform(i * i * step * step));
        perStep = 1 / step;
    }

    @Override
    public double applyAsDouble(double squared) {
        double position = Math.sqrt(squared) * perStep;
        int i = (int) position;
        return i >= table.length - 1 ? 0 : table[i] + (position - i) * (table[i + 1] - table[i]);
    }
}
