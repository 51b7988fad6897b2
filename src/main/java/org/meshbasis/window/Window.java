package org.meshbasis.window;

import org.jspecify.annotations.Nullable;

/** An even function φ(x) that spreads a charge over {@link #order()} mesh points, and is zero beyond them. */
public interface Window {

    /** The width 2C of the support, in cells. */
    int order();

    /** φ(x). */
    double value(double x);

    /** φ′(x), without the delta function of a jump. */
    double slope(double x);

    /**
     * Fills {@code weights[k]} with φ(u − first − k) and, if asked, {@code slopes[k]} with φ′ there.
     *
     * @param u the charge's position in cells
     * @return {@code first}, the lowest mesh point touched, not wrapped into the mesh
     */
    default int stencil(double u, double[] weights, double @Nullable [] slopes) {
        int first = (int) Math.floor(u - order() / 2.0) + 1;
        for (int k = 0; k < order(); k++) {
            weights[k] = value(u - (first + k));
            if (slopes != null) {
                slopes[k] = slope(u - (first + k));
            }
        }
        return first;
    }
}
