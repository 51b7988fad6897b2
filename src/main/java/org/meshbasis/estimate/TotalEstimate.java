package org.meshbasis.estimate;

import org.apache.commons.math3.util.FastMath;
import org.meshbasis.split.Splitting;
import org.meshbasis.window.Spectrum;
import org.meshbasis.window.Window;

/**
 * ε, the whole dimensionless error of a split and a window on a large cubic mesh, gently deconvolved. The RMS force error
 * is k_e⟨q²⟩√(ρ/cutoff)·ε. A split's lengths are in mesh cells here.
 */
public final class TotalEstimate {
    /** More than the optimiser has, and so at other places: an optimum cannot hide error between them. */
    public static final int FINE = 28;

    /** For a search over a shape or two, which cannot exploit its nodes. */
    public static final int COARSE = 12;

    private final ErrorFunctional functional;
    private final Correlation correlation;

    /** @param nodes along an axis of the band */
    public TotalEstimate(Window window, Scheme scheme, Correlation correlation, int nodes) {
        this.correlation = correlation;
        functional = ErrorFunctional.ofLargeCube(new Spectrum(window), scheme, correlation, nodes);
    }

    public double of(Splitting split) {
        return FastMath.hypot(real(split, correlation), reciprocal(split));
    }

    public double reciprocal(Splitting split) {
        return Math.sqrt(split.cutoff() * functional.squared(split));
    }

    public static double real(Splitting split, Correlation correlation) {
        return Math.sqrt(split.cutoff() * split.tail(correlation.isNone() ? null : correlation::at));
    }
}
