package org.meshbasis.estimate;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.split.Splitting;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Spectrum;

/**
 * Hockney and Eastwood's mean square force error ("Computer Simulation Using Particles", chapter 8), with a structure
 * factor, for any window, split, deconvolution, scheme and cell:
 *
 * <pre>(4/V) Σₘ Σₗ,ₗ′ S(νₗ′) |g·zₗ·zₗ′·γ(m)·Dₗ/m² − δₗₗ′·γ(νₗ)·νₗ/νₗ²|²</pre>
 *
 * It is for unit charges at unit density. m runs over the mesh's waves, and νₗ over their aliases, whose amplitudes are zₗ.
 * Dₗ is νₗ for ad and m for ik, and g is the deconvolution's factor over the plain one's. `docs/method.md` derives it.
 */
public final class ErrorFunctional {
    /** Gets a sphere of waves beyond the nearest aliases, which adds weight·γ². */
    public interface ShellVisitor {
        void visit(double squared, double weight);
    }

    /** Five to a period of a Legendre split's γ. */
    private static final int SHELLS = 300;

    private static final Quadrature ACROSS_FACE = Quadrature.gauss(6, -1, 1);
    /** Forty-eight to a period of a Legendre split's γ at R = 12, which interpolates to 0.2% of its size nearby. */
    private static final int TABLE_SIZE = 1024;

    private final WaveGrid grid;
    private final Scheme scheme;
    private final Correlation correlation;
    private final double unit;
    private final AxisAliases[][] axes = new AxisAliases[3][];

    ErrorFunctional(
            WaveGrid grid,
            Spectrum spectrum,
            Scheme scheme,
            Deconvolution deconvolution,
            Correlation correlation,
            double unit) {
        this.grid = grid;
        this.scheme = scheme;
        this.correlation = correlation;
        this.unit = unit;
        for (int axis = 0; axis < 3; axis++) {
            double step = WaveGrid.dot(grid.steps[axis], grid.steps[axis]);
            int size = grid.size.along(axis);
            boolean isLikeLast = axis > 0
                    && size == grid.size.along(axis - 1)
                    && step == WaveGrid.dot(grid.steps[axis - 1], grid.steps[axis - 1])
                    && grid.nodes.get(axis).equals(grid.nodes.get(axis - 1));
            axes[axis] = isLikeLast
                    ? axes[axis - 1]
                    : grid.nodes.get(axis).stream()
                            .map(node -> new AxisAliases(
                                    node,
                                    size,
                                    spectrum,
                                    scheme,
                                    deconvolution,
                                    multiple -> correlation.atSquared(multiple * multiple * step, unit)))
                            .toArray(AxisAliases[]::new);
        }
    }

    /** For a large cubic mesh, gently deconvolved, in units of its spacing. The nodes are along one axis. */
    public static ErrorFunctional ofLargeCube(Spectrum spectrum, Scheme scheme, Correlation correlation, int nodes) {
        return new ErrorFunctional(WaveGrid.continuum(nodes), spectrum, scheme, Deconvolution.GENTLE, correlation, 1);
    }

    public double squared(Splitting split) {
        return squared(split, (wave, inBand) -> {});
    }

    /** @param observer gets each wave too, with its γ. Those of different orientations may come at the same time. */
    double squared(Splitting split, ObjDoubleConsumer<WaveTerms> observer) {
        DoubleUnaryOperator transform =
                new TransformTable(split, Math.min(split.reach(), Math.sqrt(grid.farthestSquared())), TABLE_SIZE);
        double[] parts = IntStream.range(0, grid.orientations())
                .parallel()
                .mapToDouble(orientation -> {
                    double[] part = {0};
                    forEachWave(orientation, wave -> {
                        double inBand = transform.applyAsDouble(wave.squared);
                        part[0] += wave.sum(inBand, transform);
                        observer.accept(wave, inBand);
                    });
                    return part[0];
                })
                .toArray();
        // In order, so that the sum's bits do not depend on the threads.
        double[] sum = {Arrays.stream(parts).reduce(0, Double::sum)};
        forEachShell(split.reach(), (squared, weight) -> sum[0] += weight * FastMath.pow(split.transform(squared), 2));
        return Math.max(0, sum[0]);
    }

    /** A wave and its mirror image count as one, and so do all that a right-angled or cubic mesh makes alike. */
    public void forEachWave(Consumer<WaveTerms> visitor) {
        IntStream.range(0, grid.orientations()).forEach(orientation -> forEachWave(orientation, visitor));
    }

    private void forEachWave(int orientation, Consumer<WaveTerms> visitor) {
        WaveTerms terms = new WaveTerms(scheme, correlation, unit);
        double scale = 4 * grid.volume();
        int[] signs = {1 - 2 * (orientation & 1), 1 - (orientation & 2), 1};
        terms.orientation = orientation;
        terms.orient(grid.steps, signs);
        for (int i = 0; i < axes[0].length; i++) {
            for (int j = grid.isCubic ? i : 0; j < axes[1].length; j++) {
                double weight = scale * share(axes[0][i], signs[0]) * share(axes[1][j], signs[1]);
                terms.axes[0] = axes[0][i];
                terms.axes[1] = axes[1][j];
                for (int k = grid.isCubic ? j : 0; weight > 0 && k < axes[2].length; k++) {
                    terms.axes[2] = axes[2][k];
                    terms.weight =
                            weight * axes[2][k].weight * (!grid.isCubic || i == k ? 1 : i == j || j == k ? 3 : 6);
                    if (terms.fill()) {
                        visitor.accept(terms);
                    }
                }
            }
        }
    }

    /** The index K/2 is positive, as in the PME engine, and 0 has no sign. */
    private double share(AxisAliases plane, int sign) {
        if (grid.isOrthogonal) {
            return plane.weight;
        }
        return plane.mu == 0 || plane.mu == 0.5 ? (sign > 0 ? plane.weight : 0) : plane.weight / 2;
    }

    /** The nearest aliases fill a cell of twice the band's size. Beyond it the waves are a continuum, up to the reach. */
    public void forEachShell(double reach, ShellVisitor visitor) {
        int perFace = ACROSS_FACE.size() * ACROSS_FACE.size();
        double[] exits = new double[3 * perFace];
        double[] angles = new double[exits.length];
        double volume = grid.volume();
        for (int ray = 0; ray < exits.length; ray++) {
            int face = ray / perFace;
            int i = ray % ACROSS_FACE.size();
            int j = ray % perFace / ACROSS_FACE.size();
            double[] point = new double[3];
            Arrays.setAll(
                    point,
                    d -> grid.steps[face][d]
                            + ACROSS_FACE.node(i) * grid.steps[(face + 1) % 3][d]
                            + ACROSS_FACE.node(j) * grid.steps[(face + 2) % 3][d]);
            exits[ray] = Math.sqrt(WaveGrid.dot(point, point));
            angles[ray] = 2 * ACROSS_FACE.weight(i) * ACROSS_FACE.weight(j) * volume / FastMath.pow(exits[ray], 3);
        }
        double start = Arrays.stream(exits).min().orElseThrow();
        double width = (reach - start) / SHELLS;
        for (int shell = 0; width > 0 && shell < SHELLS; shell++) {
            double radius = start + (shell + 0.5) * width;
            double angle = 0;
            for (int ray = 0; ray < exits.length; ray++) {
                angle += exits[ray] < radius ? angles[ray] : 0;
            }
            visitor.visit(radius * radius, 4 * angle * width * correlation.atSquared(radius * radius, unit));
        }
    }
}
