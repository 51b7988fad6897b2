package org.meshbasis.optimize;

/** How a polynomial window joins at the cell edges and falls to zero at ±C. */
public enum Continuity {
    /** It may jump. Only ik can use such a window. */
    NONE(0),
    /** Its value is continuous. */
    VALUE(1),
    /** Its value and slope are continuous. */
    SLOPE(2);

    private final int matchedDerivatives;

    Continuity(int matchedDerivatives) {
        this.matchedDerivatives = matchedDerivatives;
    }

    int matchedDerivatives() {
        return matchedDerivatives;
    }
}
