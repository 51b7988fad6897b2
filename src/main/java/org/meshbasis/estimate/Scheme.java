package org.meshbasis.estimate;

/** How a code gets forces from the mesh. */
public enum Scheme {
    /** Analytical differentiation of the window. */
    AD,
    /** Multiplication by ik in Fourier space. */
    IK
}
