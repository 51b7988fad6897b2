package org.meshbasis.window;

/** The paper's form: a cubic Hermite spline through values and derivatives at x = 0, 1/40, …, C. */
public final class HermiteWindow implements Basis {

    public static final int NODES_PER_CELL = 40;

    private final double[][] nodes;

    /** @param nodes φ and φ′ at each of the 40C + 1 nodes */
    public HermiteWindow(double[][] nodes) {
        this.nodes = Piecewise.copy(nodes);
    }

    @Override
    public int order() {
        return 2 * (nodes.length - 1) / NODES_PER_CELL;
    }

    @Override
    public double value(double x) {
        double position = Math.abs(x) * NODES_PER_CELL;
        int i = (int) position;
        if (i >= nodes.length - 1) {
            return 0;
        }
        double u = position - i;
        double rise = nodes[i + 1][0] - nodes[i][0];
        double bend = u * (1 - u) * ((1 - u) * nodes[i][1] - u * nodes[i + 1][1]) / NODES_PER_CELL;
        return nodes[i][0] + u * u * (3 - 2 * u) * rise + bend;
    }

    @Override
    public double slope(double x) {
        double position = Math.abs(x) * NODES_PER_CELL;
        int i = (int) position;
        if (i >= nodes.length - 1) {
            return 0;
        }
        double u = position - i;
        double secant = (nodes[i + 1][0] - nodes[i][0]) * NODES_PER_CELL;
        double slope =
                6 * u * (1 - u) * secant + (1 - u) * (1 - 3 * u) * nodes[i][1] + u * (3 * u - 2) * nodes[i + 1][1];
        return x < 0 ? -slope : slope;
    }

    @Override
    public double[][] rows() {
        return Piecewise.copy(nodes);
    }

    @Override
    public HermiteWindow withRows(double[][] rows) {
        return new HermiteWindow(rows);
    }
}
