package org.meshbasis.basis;

import java.util.List;
import org.meshbasis.optimize.Optimizer;

/** The fixed values βh = 0.05, 0.06, …, 1.00 at which general bases are stored. */
public final class Ladder {
    /** A rung, and its share in an interpolated basis. */
    public record Neighbour(double betaH, double weight) {}

    static final Rungs RUNGS = new Rungs(Optimizer.MIN_BETA_H, Optimizer.MAX_BETA_H, 100);

    private Ladder() {}

    public static List<Double> rungs() {
        return RUNGS.all();
    }

    public static double rounded(double betaH) {
        return Rungs.rounded(betaH);
    }

    static boolean isRung(double betaH) {
        return RUNGS.contains(betaH);
    }

    static List<Neighbour> around(double betaH) {
        return RUNGS.around(betaH).stream()
                .map(share -> new Neighbour(share.rung(), share.weight()))
                .toList();
    }
}
