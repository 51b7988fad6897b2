package org.meshbasis.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Scheme;

/**
 * The terms of the objective that stand for round-off in the user's PME, and keep φ̃ positive across the band.
 *
 * <p>The influence function holds 1/φ̃² for each of three axes, so round-off grows as the sixth power of the window's
 * size over φ̃. Left alone, a wide window at a large βh drives φ̃(½) towards 0, and the forces are garbage even in double
 * precision. The terms are negligible until that begins.
 */
final class RoundOffGuards {

    private static final int COUNT = 128;
    private static final int POWER = 6;

    /**
     * The ratio of the mean φ̃ to φ̃(μ) that gives an error of order 1, before the Gaussian. The forward FFT leaves a noise ε
     * at the band's corner, the ratio's sixth power magnifies it, and the inverse FFT spills ε of that into every wave. So
     * ratio⁶·ε² = 1, which gives 1.7e5 for ε = 2⁻⁵². This is a little less, as an FFT loses a few ε.
     */
    private static final double HARMFUL = 1.2e5;

    /** In ik the wave at the very corner of the band exerts no force, so φ̃ may dip this much more at ½. */
    private static final double IK_EDGE_ALLOWANCE = 8;

    /**
     * Up to this order and βh the ik optimum stops by itself at the limit of double precision, and is left alone. They are
     * the last row of the independent optima, which {@code bench/run optima} holds to 2%.
     */
    private static final int SELF_LIMITING_ORDER = 8;

    private static final double SELF_LIMITING_BETA_H = 0.82;

    /** A window that may not lower φ̃(½) would lower φ̃(0) instead, and oscillate. A weak term prevents that. */
    private static final double KEEP_PEAK = 0.01;

    private RoundOffGuards() {}

    static List<GaussNewton.Term> terms(AliasRows rows, int order, Conditions conditions) {
        // The Gaussian at the middle of a face of the band; its cube is the value at the corner.
        double gaussian = FastMath.exp(-Math.PI * Math.PI / (4 * conditions.betaH() * conditions.betaH()));
        return terms(rows, gaussian, gaussian, edgeAllowance(order, conditions));
    }

    /** Takes the split's transform at the middle of a face of the band, and the cube root of that at its corner. */
    static List<GaussNewton.Term> terms(AliasRows rows, double atFace, double cornerRoot, double edgeAllowance) {
        double[][] transforms = new double[COUNT][];
        Arrays.setAll(transforms, i -> rows.transform(0.5 * (i + 1) / COUNT));
        double[] mean = new double[transforms[0].length];
        for (double[] transform : transforms) {
            Vectors.add(mean, 1.0 / COUNT, transform, 0);
        }
        List<GaussNewton.Term> terms = new ArrayList<>();
        for (int i = 0; i < COUNT; i++) {
            double harmful = HARMFUL * (1 + edgeAllowance / FastMath.pow(COUNT - i, 4));
            terms.add(term(mean, Math.sqrt(cornerRoot) / harmful, transforms[i]));
        }
        terms.add(term(mean, FastMath.pow(KEEP_PEAK * atFace, 1.0 / POWER), rows.transform(0.5 / COUNT)));
        return terms;
    }

    /** It narrows gradually, so that neighbouring rungs still interpolate well. */
    private static double edgeAllowance(int order, Conditions conditions) {
        if (conditions.scheme() == Scheme.AD) {
            return 0;
        }
        double beyond = Math.max(0, conditions.betaH() - SELF_LIMITING_BETA_H);
        return IK_EDGE_ALLOWANCE * (1 + (order > SELF_LIMITING_ORDER ? 0 : 4 * FastMath.exp(-30 * beyond)));
    }

    private static GaussNewton.Term term(double[] mean, double factor, double[] transform) {
        double[] row = new double[mean.length];
        Vectors.add(row, factor, mean, 0);
        return new GaussNewton.Term(new double[][] {row}, transform, POWER);
    }
}
