package org.meshbasis.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.estimate.AliasWeights;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Spectrum;

/**
 * The transform of a window and its weighted aliases, as linear functions of its coordinates in a {@link WindowSpace}.
 *
 * <p>With P pieces in a cell, the aliases l and l + P see the pieces at the same phases. The infinite sum over each such
 * class is therefore a quadratic form in one number for each shape, and folds into that many rows.
 */
final class AliasRows {

    /** The sum over a class beyond the aliases taken one by one is an integral over u = start/m. */
    private static final Quadrature TAIL = Quadrature.gauss(4, 0, 1);

    private final WindowSpace space;
    private final int[] shapeOf;
    private final int[] placeOf;
    private final boolean[] isOdd;
    private final int perCell;
    private final double[] classCos;
    private final double[] classSin;

    AliasRows(WindowSpace space) {
        this.space = space;
        shapeOf = space.unknowns().stream().mapToInt(WindowSpace.Unknown::shape).toArray();
        placeOf = space.unknowns().stream()
                .mapToInt(WindowSpace.Unknown::twicePlace)
                .toArray();
        isOdd = new boolean[shapeOf.length];
        for (int i = 0; i < isOdd.length; i++) {
            isOdd[i] = space.shapes().isOdd(shapeOf[i]);
        }
        perCell = space.perCell();
        classCos = new double[2 * perCell];
        classSin = new double[2 * perCell];
        Arrays.setAll(classCos, turn -> FastMath.cos(Math.PI * turn / perCell));
        Arrays.setAll(classSin, turn -> FastMath.sin(Math.PI * turn / perCell));
    }

    /** The squared aliasing error, as a list that the caller may add to. */
    List<GaussNewton.Term> terms(List<AliasWeights> nodes) {
        return nodes.stream()
                .map(node -> new GaussNewton.Term(aliases(node), transform(node.mu()), 1))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The row whose product with the coordinates is φ̃(μ), up to a constant factor. */
    double[] transform(double mu) {
        double a = Math.PI * mu / perCell;
        double[] shapes = new double[space.shapes().count()];
        space.shapes().transform(a, FastMath.sin(a), FastMath.cos(a), shapes);
        double box = space.isBoxed() ? FastMath.sin(Math.PI * mu) / (Math.PI * mu) : 1;
        Arrays.setAll(shapes, k -> shapes[k] * box);
        return row(shapes, phases(bandPhases(mu), 0));
    }

    /** Rows whose products with the coordinates, squared, add up to Σ weight(l)·φ̃(μ + l)² over all l ≠ 0. */
    private double[][] aliases(AliasWeights node) {
        int count = space.shapes().count();
        double[][] bandPhases = bandPhases(node.mu());
        double[][] rows = new double[perCell * count][];
        for (int index = 0; index < perCell; index++) {
            int first = index - perCell / 2;
            double[] phases = phases(bandPhases, first);
            StreamingQr folded = foldClass(node, first);
            for (int k = 0; k < count; k++) {
                rows[index * count + k] = row(folded.row(k), phases);
            }
        }
        return rows;
    }

    private StreamingQr foldClass(AliasWeights node, int first) {
        int explicit = 3 + Spectrum.RESOLVED_ALIASES / perCell;
        double sin = FastMath.sin(Math.PI * (node.mu() + first) / perCell);
        double cos = FastMath.cos(Math.PI * (node.mu() + first) / perCell);
        double boxNumerator = FastMath.sin(Math.PI * node.mu()) / Math.PI;
        double[][] terms =
                new double[2 * (explicit + TAIL.size()) + 1][space.shapes().count()];
        for (int i = 0; i < terms.length; i++) {
            int signed = i - terms.length / 2;
            int beyond = Math.abs(signed) - explicit - 1;
            double m = beyond < 0 ? signed : Math.copySign((explicit + 0.5) / TAIL.node(beyond), signed);
            double multiplicity = beyond < 0 ? 1 : Math.abs(m) * TAIL.weight(beyond) / TAIL.node(beyond);
            double l = first + m * perCell;
            if (l != 0) {
                double frequency = node.mu() + l;
                space.shapes().transform(Math.PI * frequency / perCell, sin, cos, terms[i]);
                double scale =
                        Math.sqrt(multiplicity * node.weight(l)) * (space.isBoxed() ? boxNumerator / frequency : 1);
                for (int k = 0; k < terms[i].length; k++) {
                    terms[i][k] *= scale;
                }
            }
        }
        StreamingQr folded = new StreamingQr(space.shapes().count());
        folded.absorb(terms, terms.length);
        return folded;
    }

    /** cos and sin of 2πμx at each place x. */
    private double[][] bandPhases(double mu) {
        double[][] phases = new double[2][space.pieces()];
        Arrays.setAll(phases[0], twicePlace -> FastMath.cos(Math.PI * mu * twicePlace / perCell));
        Arrays.setAll(phases[1], twicePlace -> FastMath.sin(Math.PI * mu * twicePlace / perCell));
        return phases;
    }

    /** What each unknown's place, and that of its mirror image, contributes at μ + l. */
    private double[] phases(double[][] band, int l) {
        double[] phases = new double[shapeOf.length];
        for (int i = 0; i < phases.length; i++) {
            int place = placeOf[i];
            int turn = Math.floorMod(l * place, classCos.length);
            phases[i] = isOdd[i]
                    ? -2 * (band[1][place] * classCos[turn] + band[0][place] * classSin[turn])
                    : (place == 0 ? 1 : 2) * (band[0][place] * classCos[turn] - band[1][place] * classSin[turn]);
        }
        return phases;
    }

    private double[] row(double[] byShape, double[] phases) {
        double[] row = new double[phases.length];
        for (int i = 0; i < row.length; i++) {
            row[i] = byShape[shapeOf[i]] * phases[i];
        }
        return row;
    }
}
