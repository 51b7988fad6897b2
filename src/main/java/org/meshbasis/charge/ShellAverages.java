package org.meshbasis.charge;

import java.util.Arrays;

/** A structure factor known at rising wave numbers. S/m² is linear between them and constant below; S is 1 above. */
public final class ShellAverages implements StructureFactor {

    private final double[] waveNumbers;
    private final double[] values;

    public ShellAverages(double[] waveNumbers, double[] values) {
        this.waveNumbers = waveNumbers.clone();
        this.values = values.clone();
    }

    public double[] waveNumbers() {
        return waveNumbers.clone();
    }

    public double[] values() {
        return values.clone();
    }

    @Override
    public double at(double m) {
        int found = Arrays.binarySearch(waveNumbers, m);
        int above = found < 0 ? -found - 1 : found;
        if (above == waveNumbers.length) {
            return 1;
        }
        if (above == 0) {
            return m * m * reduced(0);
        }
        double u = (m - waveNumbers[above - 1]) / (waveNumbers[above] - waveNumbers[above - 1]);
        return m * m * ((1 - u) * reduced(above - 1) + u * reduced(above));
    }

    private double reduced(int shell) {
        return values[shell] / (waveNumbers[shell] * waveNumbers[shell]);
    }
}
