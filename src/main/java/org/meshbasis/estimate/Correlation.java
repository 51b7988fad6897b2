package org.meshbasis.estimate;

import java.util.Arrays;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.window.Spectrum;

/** A structure factor in mesh units, S(|μ|/h), tabulated so that its cost does not depend on the model. */
public final class Correlation {

    /** Uncorrelated charges, S = 1: the general basis. */
    public static final Correlation NONE = new Correlation(new double[0]);

    private static final int SAMPLES_PER_UNIT = 256;

    private final double[] table;

    private Correlation(double[] table) {
        this.table = table;
    }

    /** For a mesh spacing h in nm. */
    public static Correlation of(StructureFactor factor, double spacing) {
        double[] table = new double[(Spectrum.RESOLVED_ALIASES + 1) * SAMPLES_PER_UNIT];
        Arrays.setAll(table, i -> factor.at(i / (SAMPLES_PER_UNIT * spacing)));
        return new Correlation(table);
    }

    public boolean isNone() {
        return table.length == 0;
    }

    /** @param unit what turns a wave number into an argument of {@link #at} */
    double atSquared(double waveSquared, double unit) {
        return isNone() ? 1 : at(unit * Math.sqrt(waveSquared));
    }

    /** S by cubic interpolation, which follows the m² of a neutral system. Constant beyond the resolved aliases. */
    double at(double mu) {
        if (isNone()) {
            return 1;
        }
        double position = Math.min(mu * SAMPLES_PER_UNIT, table.length - 3);
        int i = (int) position;
        double u = position - i;
        double outer = u * (u - 1) * ((u + 1) * table[i + 2] - (u - 2) * table[Math.abs(i - 1)]) / 6;
        double inner = (u + 1) * (u - 2) * ((u - 1) * table[i] - u * table[i + 1]) / 2;
        return Math.max(0, outer + inner);
    }
}
