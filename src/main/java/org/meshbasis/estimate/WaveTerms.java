package org.meshbasis.estimate;

import java.util.function.DoubleUnaryOperator;

/**
 * One wave's share of the squared error, as squares that are linear in the split's transform γ:
 *
 * <pre>weight·[own·γ(m)² + Σ over the 7 nearest aliases of aliasWeight·(coupling·γ(m) − γ(ν))²]</pre>
 *
 * Each is small where the error is, so nothing cancels. One instance is filled anew for each wave.
 */
public final class WaveTerms {
    /** The wave less the step of one, two or all three axes. Farther aliases are not held by the mesh to any effect. */
    public static final int ALIASES = 7;

    /** m², and ν² of each alias. */
    public double squared;

    public final double[] aliasSquared = new double[ALIASES];

    public double weight;
    public double own;
    public final double[] aliasWeight = new double[ALIASES];
    public final double[] coupling = new double[ALIASES];

    /** Which of the grid's orientations the wave is in. */
    int orientation;

    final AxisAliases[] axes = new AxisAliases[3];

    /** g/m², S(m), and by axis S at the aliases −1 and +1. */
    double kernel;

    double correlation;
    final double[] nearCorrelation = new double[3];
    final double[] oppositeCorrelation = new double[3];

    /** By axis, D(0) times its step, signed so that μ ≥ 0. */
    final double[] gathered = new double[3];

    private final double[][] metric = new double[3][3];
    private final double[] along = new double[3];
    private final double[] edge = new double[3];
    private final Scheme scheme;
    private final Correlation factor;
    private final double unit;

    /** @param unit what turns a wave number into an argument of the factor */
    WaveTerms(Scheme scheme, Correlation factor, double unit) {
        this.scheme = scheme;
        this.factor = factor;
        this.unit = unit;
    }

    /** Turns the steps round that have a negative μ, so that the nearest alias is always at −1. */
    void orient(double[][] steps, int[] signs) {
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b < 3; b++) {
                metric[a][b] = signs[a] * signs[b] * WaveGrid.dot(steps[a], steps[b]);
            }
        }
    }

    /** Returns false for m = 0. */
    boolean fill() {
        squared = 0;
        for (int a = 0; a < 3; a++) {
            along[a] = metric[a][0] * axes[0].mu + metric[a][1] * axes[1].mu + metric[a][2] * axes[2].mu;
            squared += axes[a].mu * along[a];
            // The index K/2 stands for −K/2 as well, so ik gives it no derivative.
            edge[a] = scheme == Scheme.IK && axes[a].mu == 0.5 ? 0.5 : 0;
        }
        if (squared == 0) {
            return false;
        }
        // With e the part of m that is dropped, D(0) = m − e.
        double droppedAlong = WaveGrid.dot(edge, along);
        double dropped = 0;
        for (int a = 0; a < 3; a++) {
            double product = WaveGrid.dot(metric[a], edge);
            gathered[a] = along[a] - product;
            dropped += edge[a] * product;
        }
        double easing = productLessOne(axes[0].easing, axes[1].easing, axes[2].easing);
        double g = 1 + easing;
        kernel = g / squared;
        correlation = correlationAt(squared);
        double gatheredSquared = squared - 2 * droppedAlong + dropped;
        double spreadAliases = fillAliases(squared - droppedAlong) + fartherAliases();
        double gatheredAliases = scheme == Scheme.AD
                ? differentiatedAliases()
                : gatheredSquared * productLessOne(axes[0].power, axes[1].power, axes[2].power);
        double missed = easing * easing * squared - 2 * easing * g * droppedAlong + g * g * dropped;
        own = correlation * missed / (squared * squared)
                + kernel * kernel * (gatheredSquared * spreadAliases + gatheredAliases * (correlation + spreadAliases));
        for (int l = 0; l < ALIASES; l++) {
            own -= aliasWeight[l] * coupling[l] * coupling[l];
        }
        return true;
    }

    /** Returns their Σz²S. */
    private double fillAliases(double gatheredAlong) {
        double sum = 0;
        for (int l = 0; l < ALIASES; l++) {
            int a = (l + 1) & 1;
            int b = ((l + 1) >> 1) & 1;
            int c = (l + 1) >> 2;
            double alias = squared
                    + a * (metric[0][0] - 2 * along[0])
                    + b * (metric[1][1] - 2 * along[1])
                    + c * (metric[2][2] - 2 * along[2])
                    + 2 * (a * b * metric[0][1] + a * c * metric[0][2] + b * c * metric[1][2]);
            double power = (a == 0 ? 1 : axes[0].near) * (b == 0 ? 1 : axes[1].near) * (c == 0 ? 1 : axes[2].near);
            double atAlias = correlationAt(alias);
            if (a + b + c == 1) {
                nearCorrelation[b + 2 * c] = atAlias;
            }
            aliasSquared[l] = alias;
            aliasWeight[l] = atAlias / alias;
            coupling[l] = kernel
                    * power
                    * (scheme == Scheme.AD
                            ? alias
                            : gatheredAlong - a * gathered[0] - b * gathered[1] - c * gathered[2]);
            sum += power * atAlias;
        }
        return sum;
    }

    /** Σz²S over the aliases that are beyond the nearest along one axis. Those along two are of fourth order. */
    private double fartherAliases() {
        double sum = 0;
        for (int a = 0; a < 3; a++) {
            oppositeCorrelation[a] = correlationAt(squared + 2 * along[a] + metric[a][a]);
            sum += (axes[a].opposite * oppositeCorrelation[a] + axes[a].far)
                    * (1 + axes[(a + 1) % 3].near)
                    * (1 + axes[(a + 2) % 3].near);
        }
        return sum;
    }

    /** Σz²ν² over l ≠ 0, which factors by axis. */
    private double differentiatedAliases() {
        double sum = squared * productLessOne(axes[0].power, axes[1].power, axes[2].power);
        for (int a = 0; a < 3; a++) {
            AxisAliases next = axes[(a + 1) % 3];
            double last = 1 + axes[(a + 2) % 3].power;
            sum += last
                    * ((2 * axes[a].firstMoment * along[a] + axes[a].secondMoment * metric[a][a]) * (1 + next.power)
                            + 2 * axes[a].firstMoment * next.firstMoment * metric[a][(a + 1) % 3]);
        }
        return sum;
    }

    private double correlationAt(double waveSquared) {
        return factor.atSquared(waveSquared, unit);
    }

    /** (1 + x)(1 + y)(1 + z) − 1, without losing the small ones. */
    private static double productLessOne(double x, double y, double z) {
        double two = x + y + x * y;
        return two + z + two * z;
    }

    /** The share, given γ as a function of the squared wave number. */
    double sum(double inBand, DoubleUnaryOperator transform) {
        double sum = own * inBand * inBand;
        for (int l = 0; l < ALIASES; l++) {
            double miss = coupling[l] * inBand - transform.applyAsDouble(aliasSquared[l]);
            sum += aliasWeight[l] * miss * miss;
        }
        return weight * sum;
    }
}
