package org.meshbasis.optimize;

import org.meshbasis.window.Basis;
import org.meshbasis.window.HermiteWindow;
import org.meshbasis.window.PolynomialWindow;

/** The family of windows to search, and how its coefficients are laid out. */
public sealed interface Form {

    int MIN_ORDER = 3;
    int MAX_ORDER = 12;

    /** The width 2C in cells. */
    int order();

    /** The window that has this table of coefficients. */
    Basis basis(double[][] rows);

    /** The paper's cubic Hermite spline with 40 nodes in a cell. */
    record Hermite(int order) implements Form {
        @Override
        public Basis basis(double[][] rows) {
            return new HermiteWindow(rows);
        }
    }

    /** One polynomial in each cell, of degree order − 1 or more. */
    record Polynomial(int order, int degree, Continuity continuity) implements Form {
        @Override
        public Basis basis(double[][] rows) {
            return new PolynomialWindow(rows);
        }
    }
}
