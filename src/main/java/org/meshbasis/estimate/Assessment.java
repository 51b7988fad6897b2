package org.meshbasis.estimate;

import org.meshbasis.window.Spectrum;

/**
 * The dimensionless errors of one window.
 *
 * @param bspline the total for the B-spline of the same order
 * @param gain bspline/total
 */
public record Assessment(double aliasing, double truncation, double total, double bspline, double gain) {

    public static Assessment of(Estimator estimator, int order, Spectrum spectrum) {
        double aliasing = estimator.aliasing(spectrum);
        double total = estimator.total(aliasing);
        double bspline = estimator.total(estimator.bsplineAliasing(order));
        return new Assessment(aliasing, estimator.truncation(), total, bspline, bspline / total);
    }
}
