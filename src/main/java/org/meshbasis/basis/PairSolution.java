package org.meshbasis.basis;

import org.meshbasis.optimize.Pair;

/** An optimal pair with its error ε, and that of the optimal window and of the B-spline, each with the Gaussian at its best β. */
public record PairSolution(Pair pair, double total, double gaussian, double bspline, boolean converged)
        implements Spec.Solved {}
