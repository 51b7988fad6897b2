package org.meshbasis.window;

/** The spherical Bessel functions, which are the Fourier transforms of the Legendre polynomials. */
public final class SphericalBessel {
    private SphericalBessel() {}

    /**
     * j₀(a)..jₙ(a) for n ≥ 1, by the recurrence DLMF 10.51.1: upwards where that is stable, and else downwards as Miller
     * does it (DLMF 3.6). The sine and cosine of a are passed in, so that a caller can hold them fixed.
     */
    public static double[] upTo(int n, double a, double sin, double cos) {
        double[] j = new double[n + 1];
        double zeroth = sin / a;
        double first = (zeroth - cos) / a;
        if (Math.abs(a) > n) {
            j[0] = zeroth;
            j[1] = first;
            for (int k = 1; k < n; k++) {
                j[k + 1] = (2 * k + 1) / a * j[k] - j[k - 1];
            }
            return j;
        }
        double above = 0;
        double current = 1e-300;
        for (int k = 2 * n + 14; k > 0; k--) {
            double below = (2 * k + 1) / a * current - above;
            above = current;
            current = below;
            if (k - 1 <= n) {
                j[k - 1] = current;
            }
        }
        double scale = Math.abs(zeroth) > Math.abs(first) ? zeroth / j[0] : first / j[1];
        for (int k = 0; k <= n; k++) {
            j[k] *= scale;
        }
        return j;
    }
}
