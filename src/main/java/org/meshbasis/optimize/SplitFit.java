package org.meshbasis.optimize;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.estimate.ErrorFunctional;
import org.meshbasis.estimate.WaveTerms;
import org.meshbasis.split.LegendreSplit;

/**
 * The best split for a fixed window. The squared error is a sum of squares that are linear in the Legendre coefficients, so
 * this is linear least squares. It goes by QR, since the columns are all but dependent where the error is small.
 */
final class SplitFit {
    /** P₀ to P₂₆. */
    static final int TERMS = 14;

    /** χ = (P₀ − P₂)/2 + Σ cₖ(P₂ₖ − P₂ₖ₋₂) over k ≥ 2 has the integral 1 and ends at 0, so that the force has no jump. */
    private static final int UNKNOWNS = TERMS - 2;

    private static final int BLOCK_ROWS = 64;

    private final double cells;
    private final double reach;

    /** The columns at each wave number, in the order of the visits, which is the same for every window. */
    private final List<double[]> columns = new ArrayList<>();

    private final double[][] block = new double[BLOCK_ROWS][UNKNOWNS + 1];

    private StreamingQr factor = new StreamingQr(UNKNOWNS + 1);
    private int visited;
    private int filled;

    /** @param cells the cutoff in mesh cells */
    SplitFit(double cells) {
        this.cells = cells;
        reach = new LegendreSplit(cells, new double[0]).reach();
    }

    /** In mesh cells. The functionals given to one instance must have the same nodes. */
    LegendreSplit fit(ErrorFunctional functional) {
        factor = new StreamingQr(UNKNOWNS + 1);
        visited = 0;
        functional.forEachWave(wave -> {
            double[] inBand = columnsAt(wave.squared);
            addRow(wave.weight * wave.own, inBand, 0, inBand);
            for (int l = 0; l < WaveTerms.ALIASES; l++) {
                addRow(wave.weight * wave.aliasWeight[l], columnsAt(wave.aliasSquared[l]), wave.coupling[l], inBand);
            }
        });
        functional.forEachShell(reach, (squared, weight) -> {
            double[] beyond = columnsAt(squared);
            addRow(weight, beyond, 0, beyond);
        });
        flush();
        double[] c = factor.leastSquares();
        double[] legendre = new double[TERMS];
        legendre[0] = 0.5;
        legendre[1] = -0.5;
        for (int k = 0; k < UNKNOWNS; k++) {
            legendre[k + 2] += c[k];
            legendre[k + 1] -= c[k];
        }
        return new LegendreSplit(cells, legendre);
    }

    /** The squared error that the last fit left. */
    double residual() {
        return FastMath.pow(factor.row(UNKNOWNS)[UNKNOWNS], 2);
    }

    private double[] columnsAt(double squared) {
        if (visited == columns.size()) {
            double[] terms = LegendreSplit.transforms(TERMS, 2 * Math.PI * cells * Math.sqrt(squared));
            double[] row = new double[UNKNOWNS + 1];
            for (int k = 0; k < UNKNOWNS; k++) {
                row[k] = terms[k + 2] - terms[k + 1];
            }
            row[UNKNOWNS] = (terms[1] - terms[0]) / 2;
            columns.add(row);
        }
        return columns.get(visited++);
    }

    private void addRow(double weight, double[] wave, double coupling, double[] coupled) {
        double root = Math.sqrt(Math.max(0, weight));
        for (int k = 0; k <= UNKNOWNS; k++) {
            block[filled][k] = root * (wave[k] - coupling * coupled[k]);
        }
        if (++filled == BLOCK_ROWS) {
            flush();
        }
    }

    private void flush() {
        factor.absorb(block, filled);
        filled = 0;
    }
}
