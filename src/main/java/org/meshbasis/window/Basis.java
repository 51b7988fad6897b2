package org.meshbasis.window;

/** A window given by a table of coefficients: what the service stores, interpolates and exports. */
public sealed interface Basis extends Window permits HermiteWindow, PolynomialWindow {

    /** A copy of the table: a row for each Hermite node (value, derivative) or for each cell (ascending powers). */
    double[][] rows();

    /** The window of the same form with another table. */
    Basis withRows(double[][] rows);

    /** The linear interpolation a + weight·(b − a) of each coefficient, from this window (a) to another (b). */
    default Basis towards(Basis other, double weight) {
        double[][] rows = rows();
        double[][] target = other.rows();
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < rows[i].length; k++) {
                rows[i][k] += weight * (target[i][k] - rows[i][k]);
            }
        }
        return withRows(rows);
    }
}
