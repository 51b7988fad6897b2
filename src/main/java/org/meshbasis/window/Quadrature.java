package org.meshbasis.window;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A composite Gauss-Legendre rule. */
public final class Quadrature {

    private static final Map<Integer, GaussIntegrator> RULES = new ConcurrentHashMap<>();

    private final double[] nodes;
    private final double[] weights;

    private Quadrature(double[] nodes, double[] weights) {
        this.nodes = nodes;
        this.weights = weights;
    }

    /** That many points between each two neighbouring edges. */
    public static Quadrature gauss(int points, double... edges) {
        GaussIntegrator rule = RULES.computeIfAbsent(points, n -> new GaussIntegratorFactory().legendre(n));
        double[] nodes = new double[points * (edges.length - 1)];
        double[] weights = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            double left = edges[i / points];
            double half = (edges[i / points + 1] - left) / 2;
            nodes[i] = left + half * (1 + rule.getPoint(i % points));
            weights[i] = half * rule.getWeight(i % points);
        }
        return new Quadrature(nodes, weights);
    }

    /** That many points in each of the equal panels of [from, to]. */
    public static Quadrature uniform(int points, int panels, double from, double to) {
        double[] edges = new double[panels + 1];
        Arrays.setAll(edges, i -> from + (to - from) * i / panels);
        return gauss(points, edges);
    }

    /** The rule after the substitution x = map(u). */
    public Quadrature mapped(DoubleUnaryOperator map, DoubleUnaryOperator jacobian) {
        double[] scaled = new double[size()];
        Arrays.setAll(scaled, i -> weights[i] * jacobian.applyAsDouble(nodes[i]));
        return new Quadrature(Arrays.stream(nodes).map(map).toArray(), scaled);
    }

    /** The rule for the union of both domains. */
    public Quadrature plus(Quadrature other) {
        return new Quadrature(concat(nodes, other.nodes), concat(weights, other.weights));
    }

    private static double[] concat(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    public int size() {
        return nodes.length;
    }

    public double node(int i) {
        return nodes[i];
    }

    public double weight(int i) {
        return weights[i];
    }

    public double integrate(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            sum += weights[i] * function.applyAsDouble(nodes[i]);
        }
        return sum;
    }
}
