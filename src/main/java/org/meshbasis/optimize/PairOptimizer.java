package org.meshbasis.optimize;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.estimate.AliasWeights;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Correlation;
import org.meshbasis.estimate.ErrorFunctional;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.split.LegendreSplit;
import org.meshbasis.window.Basis;
import org.meshbasis.window.Spectrum;

/**
 * Finds the split and the window that together have the least error, by turns: the split by {@link SplitFit}, and the
 * window by the Gauss-Newton steps of a basis, with that split's γ in place of the Gaussian.
 *
 * <p>The result depends on the arguments alone, bit for bit: each solve starts from the B-spline on a fine mesh, and
 * follows the optimum down to the cutoff that was asked for.
 */
public final class PairOptimizer {
    public static final double MIN_CELLS = 2.5;
    public static final double MAX_CELLS = 12;
    public static final int MAX_ORDER = 8;

    /** A pair, and whether its solve converged. If not, it is usable but may not be the best. */
    public record Optimum(Pair pair, boolean converged) {}

    /** From here up the B-spline is close enough to start from: a start at 12 finds the same optima. */
    private static final double FIRST_CELLS = 7;

    private static final double CELLS_RATIO = 0.75;

    /** Along an axis of the band. The last turns take R more, as γ has R/2 periods there; twice as many gain 0.1%. */
    private static final int NODES = 12;

    /** Twice as many give the same optima to 0.1%. */
    private static final int WINDOW_NODES = 32;

    /** Shares of the squared error that a turn must remove: loose between the stops, and 0.1% of the error at the last. */
    private static final double ON_THE_WAY = 0.1;

    private static final double CONVERGED = 0.002;
    private static final int MAX_TURNS = 100;

    /** The band is sampled as for a Gaussian of this βh, the least for which the nodes reach its edge and corners. */
    private static final double SAMPLED_BETA_H = 0.4;

    private final Conditions conditions;
    private final Runnable checkpoint;
    private final WindowSpace space;
    private final AliasRows rows;
    private double[] coordinates;

    private PairOptimizer(Form.Polynomial form, Scheme scheme, Correlation correlation, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        conditions = new Conditions(SAMPLED_BETA_H, scheme, correlation);
        space = new WindowSpace(form, scheme);
        rows = new AliasRows(space);
        coordinates = space.bspline();
    }

    /**
     * Solves for one pair.
     *
     * @param cells R, the cutoff over the mesh spacing
     * @param checkpoint is run every few milliseconds, and may throw to stop the solve
     */
    public static Optimum optimum(
            Form.Polynomial form, Scheme scheme, Correlation correlation, double cells, Runnable checkpoint) {
        PairOptimizer optimizer = new PairOptimizer(form, scheme, correlation, checkpoint);
        for (double stop = FIRST_CELLS; stop * CELLS_RATIO > cells; stop *= CELLS_RATIO) {
            optimizer.alternate(stop, NODES, ON_THE_WAY);
        }
        optimizer.alternate(cells, NODES, CONVERGED);
        return optimizer.alternate(cells, NODES + (int) cells, CONVERGED);
    }

    /** Takes turns until one removes less than that share of the squared error. */
    private Optimum alternate(double cells, int nodes, double tolerance) {
        SplitFit fit = new SplitFit(cells);
        double last = Double.POSITIVE_INFINITY;
        for (int turn = 1; ; turn++) {

            Basis window = space.basis(coordinates);
            LegendreSplit split = fit.fit(ErrorFunctional.ofLargeCube(
                    new Spectrum(window), conditions.scheme(), conditions.correlation(), nodes));
            boolean converged = fit.residual() > (1 - tolerance) * last;
            if (converged || turn == MAX_TURNS) {
                return new Optimum(new Pair(split, window), converged);
            }
            last = fit.residual();
            List<GaussNewton.Term> terms = rows.terms(AliasWeights.nodes(conditions, split, WINDOW_NODES));
            // Beyond the band's edge γ no longer falls as a Gaussian does, but stays near the size of the error.
            terms.addAll(RoundOffGuards.terms(rows, Math.sqrt(last), FastMath.cbrt(Math.sqrt(last)), 0));
            coordinates = new GaussNewton(terms, checkpoint)
                    .minimise(coordinates, tolerance / 10)
                    .coordinates();
        }
    }
}
