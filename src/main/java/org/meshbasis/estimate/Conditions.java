package org.meshbasis.estimate;

import org.apache.commons.math3.util.FastMath;

/** All that the error of a window depends on. */
public record Conditions(double betaH, Scheme scheme, Correlation correlation) {

    /** For uncorrelated charges. */
    public static Conditions general(double betaH, Scheme scheme) {
        return new Conditions(betaH, scheme, Correlation.NONE);
    }

    /** g²(r/b) = b²·exp(−2π²r²/b²)/r², the square of the Ewald force kernel. */
    double kernelSquared(double radiusSquared) {
        double scaled = radiusSquared / (betaH * betaH);
        return FastMath.exp(-2 * Math.PI * Math.PI * scaled) / scaled;
    }
}
