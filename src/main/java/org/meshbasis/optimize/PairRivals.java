package org.meshbasis.optimize;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.meshbasis.estimate.Correlation;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.estimate.TotalEstimate;
import org.meshbasis.split.Gaussian;
import org.meshbasis.split.LegendreSplit;
import org.meshbasis.window.Basis;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Prolate;
import org.meshbasis.window.Window;

/** What an optimal pair has to beat, each at its own best shapes and deconvolved as gently. Errors are ε of {@link TotalEstimate}. */
public record PairRivals(Form.Polynomial form, Scheme scheme, Correlation correlation, double cells) {
    /** The prolate window's shape H and the prolate split's bandwidth c. */
    public record ProlatePair(double total, double shape, double bandwidth) {}

    private static final int BETA_STEPS = 3;
    private static final double PRECISION = 2e-3;

    /** The Gaussian with the B-spline. */
    public BetaBalance.Point bspline() {
        TotalEstimate estimate = estimate(PolynomialWindow.bspline(form.order()));
        return balance(3 / cells, betaH -> estimate);
    }

    /** The Gaussian with the optimal window for any charges, from a βh near the best. */
    public BetaBalance.Point optimalWindow(double nearBest) {
        DoubleFunction<Basis> window = new Optimizer(() -> {}).follow(form, scheme);
        return balance(nearBest, betaH -> estimate(window.apply(betaH)));
    }

    private BetaBalance.Point balance(double start, DoubleFunction<TotalEstimate> estimate) {
        DoubleUnaryOperator real = betaH -> TotalEstimate.real(new Gaussian(betaH, cells), correlation);
        DoubleFunction<BetaBalance.Point> evaluate = wanted -> {
            double betaH = Math.min(Optimizer.MAX_BETA_H, wanted);
            return new BetaBalance.Point(
                    betaH, real.applyAsDouble(betaH), estimate.apply(betaH).reciprocal(new Gaussian(betaH, cells)));
        };
        return BetaBalance.refine(evaluate.apply(start), form.order(), BETA_STEPS, real, evaluate);
    }

    /**
     * ESP's pair, for ik. The split's transform ends near 2πm·cutoff = c, which has to be within the band or little beyond
     * it. The window's main lobe ends near μ = H/2, between the band's edge and the first alias.
     */
    public ProlatePair prolate() {
        DoubleFunction<ProlatePair> atShape = shape -> {
            TotalEstimate estimate = new TotalEstimate(
                    new Prolate(form.order(), shape), Scheme.IK, correlation, TotalEstimate.COARSE + (int) cells / 2);
            DoubleUnaryOperator error = bandwidth -> estimate.of(LegendreSplit.prolate(cells, bandwidth));
            double bandwidth = Minimiser.argMin(error, 3, Math.min(26, 1.3 * Math.PI * cells), 5 * PRECISION);
            return new ProlatePair(error.applyAsDouble(bandwidth), shape, bandwidth);
        };
        return atShape.apply(
                Minimiser.argMinOfMany(shape -> atShape.apply(shape).total(), 1, 2.1, 11, PRECISION));
    }

    private TotalEstimate estimate(Window window) {
        return new TotalEstimate(window, scheme, correlation, TotalEstimate.COARSE);
    }
}
