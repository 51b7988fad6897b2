package org.meshbasis.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.window.Basis;
import org.meshbasis.window.HermiteWindow;
import org.meshbasis.window.Piecewise;

/**
 * The windows of one form that suit one scheme, as a vector space with no constraints left.
 *
 * <p>Its members are even piecewise polynomials ψ, called profiles. For ik the profile is the window. For ad the window
 * is the profile convolved with the unit box: those are exactly the windows that sum to a constant.
 */
final class WindowSpace {

    /** One coordinate: a shape at twicePlace/2 pieces from the origin, and its mirror image. */
    record Unknown(int shape, int twicePlace) {}

    private final Form form;
    private final boolean boxed;
    private final int perCell;
    private final int pieces;
    private final LocalShapes shapes;
    private final List<Unknown> unknowns = new ArrayList<>();

    WindowSpace(Form form, Scheme scheme) {
        this.form = form;
        LocalShapes ofWindow = form instanceof Form.Polynomial polynomial
                ? new LocalShapes(polynomial.continuity().matchedDerivatives(), polynomial.degree())
                : new LocalShapes(2, 3);
        // The only smooth quadratic window is the B-spline, which the cubic edge shapes cannot build.
        boxed = scheme == Scheme.AD || ofWindow.equals(new LocalShapes(2, 2));
        if (boxed && ofWindow.smoothness() == 0) {
            throw new IllegalArgumentException("Analytical differentiation needs a continuous window");
        }
        shapes = boxed ? new LocalShapes(ofWindow.smoothness() - 1, ofWindow.degree() - 1) : ofWindow;
        perCell = form instanceof Form.Hermite ? HermiteWindow.NODES_PER_CELL : 1;
        pieces = (boxed ? form.order() - 1 : form.order()) * perCell;
        for (int twicePlace = 0; twicePlace < pieces; twicePlace++) {
            boolean isEdge = (twicePlace + pieces) % 2 == 0;
            for (int k = 0; k < shapes.count(); k++) {
                if (shapes.sitsOnEdge(k) == isEdge && !(twicePlace == 0 && shapes.isOdd(k))) {
                    unknowns.add(new Unknown(k, twicePlace));
                }
            }
        }
    }

    int order() {
        return form.order();
    }

    boolean isBoxed() {
        return boxed;
    }

    int perCell() {
        return perCell;
    }

    int pieces() {
        return pieces;
    }

    LocalShapes shapes() {
        return shapes;
    }

    List<Unknown> unknowns() {
        return unknowns;
    }

    /** The coordinates of the B-spline. */
    double[] bspline() {
        return coordinates(Piecewise.bspline(pieces / perCell));
    }

    /** The coordinates of a member that is close to the given profile. */
    double[] coordinates(Piecewise profile) {
        return unknowns.stream()
                .mapToDouble(unknown -> shapes.share(
                        unknown.shape(),
                        order -> t -> profile.derivative(order, (unknown.twicePlace() / 2.0 + t) / perCell)
                                / FastMath.pow(perCell, order)))
                .toArray();
    }

    Piecewise profile(double[] coordinates) {
        double[][] polynomials = new double[shapes.count()][];
        Arrays.setAll(polynomials, shapes::polynomial);
        double[][] table = new double[pieces][shapes.degree() + 1];
        for (int i = 0; i < coordinates.length; i++) {
            int k = unknowns.get(i).shape();
            // Builds the left half, where the mirror image of an odd shape has the opposite sign.
            double amount = shapes.isOdd(k) ? -coordinates[i] : coordinates[i];
            int piece = (pieces - 1 - unknowns.get(i).twicePlace()) / 2;
            for (int power = 0; power < polynomials[k].length; power++) {
                double term = amount * polynomials[k][power];
                table[piece][power] += term;
                if (shapes.sitsOnEdge(k)) {
                    int images = 2 * (piece + 1) + 1 == pieces ? 2 : 1;
                    table[piece + 1][power] += images * ((power + k) % 2 == 0 ? term : -term);
                }
            }
        }
        return Piecewise.mirrored(table, perCell);
    }

    /** The window, with φ(0) = 1 in the Hermite form and ∫φ = 1 in the polynomial form. */
    Basis basis(double[] coordinates) {
        Piecewise window = boxed ? profile(coordinates).convolvedWithBox() : profile(coordinates);
        if (form instanceof Form.Polynomial) {
            double[][] cells = window.pieces();
            double area = 0;
            for (double[] cell : cells) {
                for (int power = 0; power < cell.length; power += 2) {
                    area += Math.scalb(cell[power], -power) / (power + 1);
                }
            }
            return form.basis(divided(cells, area));
        }
        double[][] nodes = new double[form.order() * perCell / 2 + 1][2];
        for (int i = 0; i < nodes.length - 1; i++) {
            nodes[i][0] = window.derivative(0, (double) i / perCell);
            nodes[i][1] = i == 0 ? 0 : window.derivative(1, (double) i / perCell);
        }
        return form.basis(divided(nodes, nodes[0][0]));
    }

    private static double[][] divided(double[][] table, double divisor) {
        for (double[] row : table) {
            Arrays.setAll(row, k -> row[k] / divisor);
        }
        return table;
    }
}
