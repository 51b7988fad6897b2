package org.meshbasis.ewald;

import java.util.function.IntFunction;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.split.Gaussian;
import org.meshbasis.split.Splitting;
import org.meshbasis.window.Spectrum;
import org.meshbasis.window.Window;

/** The reciprocal part of particle-mesh Ewald (Essmann et al., J. Chem. Phys. 103, 8577, 1995) with any window and split, in one cell. */
public final class Pme {

    private final Cell cell;
    private final MeshSize size;
    private final Splitting split;
    private final Window window;
    private final MeshFft fft;
    private final double[] influence;

    /** With the Gaussian, plainly deconvolved. */
    public Pme(Cell cell, MeshSize size, double beta, Window window) {
        this(cell, size, Gaussian.uncut(beta), window, Deconvolution.PLAIN);
    }

    public Pme(Cell cell, MeshSize size, Splitting split, Window window, Deconvolution deconvolution) {
        this(cell, size, split, window, points -> deconvolution.onMesh(new Spectrum(window), points));
    }

    /** @param transform gives, for a size K, what to deconvolve with at m = 0..⌊K/2⌋ */
    Pme(Cell cell, MeshSize size, double beta, Window window, IntFunction<double[]> transform) {
        this(cell, size, Gaussian.uncut(beta), window, transform);
    }

    private Pme(Cell cell, MeshSize size, Splitting split, Window window, IntFunction<double[]> transform) {
        this.cell = cell;
        this.size = size;
        this.split = split;
        this.window = window;
        fft = new MeshFft(size);
        influence = new double[size.a() * size.b() * fft.rowLength() / 2];
        double[][] along = size.sizes().stream().map(transform::apply).toArray(double[][]::new);
        double volume = cell.volume();
        fft.forEachWave(cell, (wave, na, nb, nc, m) -> {
            double damping = along[0][na] * along[1][nb] * along[2][nc];
            double squared = m[0] * m[0] + m[1] * m[1] + m[2] * m[2];
            influence[wave] = wave == 0 ? 0 : Reciprocal.kernel(squared, split, volume) / (damping * damping);
        });
    }

    /** The memory that the meshes of one evaluation take. */
    public static long bytes(MeshSize size, Scheme scheme) {
        return (long) size.a() * size.b() * (size.c() + 2) * (scheme == Scheme.IK ? 28 : 12);
    }

    /** The energy and forces of a system in this cell. The ad forces are the exact gradient of the energy. */
    public Reciprocal compute(Configuration system, Scheme scheme) {
        Stencils stencils = new Stencils(system, window, size, fft.rowLength());
        double[] mesh = fft.newMesh();
        stencils.spread(mesh);
        fft.forward(mesh);
        double energy = toPotential(mesh);
        if (scheme == Scheme.AD) {
            fft.inverse(mesh);
            return new Reciprocal(system, split, energy, stencils.gatherGradient(mesh));
        }
        double[][] field = {fft.newMesh(), fft.newMesh(), mesh};
        double[][] reciprocal = cell.reciprocal();
        fft.forEachWave(cell, (wave, na, nb, nc, m) -> {
            // The index K/2 stands for −K/2 as well, so it has no direction along its axis.
            int edgeA = 2 * na == size.a() ? na : 0;
            int edgeB = 2 * nb == size.b() ? nb : 0;
            int edgeC = 2 * nc == size.c() ? nc : 0;
            double re = 2 * Math.PI * mesh[2 * wave];
            double im = 2 * Math.PI * mesh[2 * wave + 1];
            for (int d = 0; d < 3; d++) {
                double component =
                        m[d] - (edgeA * reciprocal[0][d] + edgeB * reciprocal[1][d] + edgeC * reciprocal[2][d]);
                field[d][2 * wave] = component * im;
                field[d][2 * wave + 1] = -component * re;
            }
        });
        for (double[] component : field) {
            fft.inverse(component);
        }
        return new Reciprocal(system, split, energy, stencils.gatherField(field[0], field[1], field[2]));
    }

    /** −∂E/∂ε in kJ/mol, for a strain ε of the cell and the atoms under a fixed split (Essmann et al., equation 2.7). */
    public double[][] virial(Configuration system) {
        double[] mesh = fft.newMesh();
        new Stencils(system, window, size, fft.rowLength()).spread(mesh);
        fft.forward(mesh);
        double[][] virial = new double[3][3];
        fft.forEachWave(cell, (wave, na, nb, nc, m) -> {
            double squared = m[0] * m[0] + m[1] * m[1] + m[2] * m[2];
            double energy = wave == 0
                    ? Reciprocal.background(system, split)
                    : fft.multiplicity(nc)
                            * influence[wave]
                            * (mesh[2 * wave] * mesh[2 * wave] + mesh[2 * wave + 1] * mesh[2 * wave + 1])
                            / 2;
            double bend = influence[wave] == 0
                    ? 0
                    : 2 * (split.transformSlope(squared) / split.transform(squared) - 1 / squared);
            for (int i = 0; i < 9; i++) {
                virial[i / 3][i % 3] += energy * ((i / 3 == i % 3 ? 1 : 0) + bend * m[i / 3] * m[i % 3]);
            }
        });
        return virial;
    }

    /** Turns the charges' spectrum into the potential's, scaled for the inverse transform, and returns the energy. */
    private double toPotential(double[] spectrum) {
        int wavesInRow = fft.rowLength() / 2;
        double energy = 0;
        for (int row = 0; row < influence.length; row += wavesInRow) {
            double inRow = 0;
            for (int nc = 0; nc < wavesInRow; nc++) {
                int re = 2 * (row + nc);
                double factor = influence[row + nc];
                inRow += fft.multiplicity(nc)
                        * factor
                        * (spectrum[re] * spectrum[re] + spectrum[re + 1] * spectrum[re + 1]);
                spectrum[re] *= factor * size.c();
                spectrum[re + 1] *= factor * size.c();
            }
            energy += inRow / 2;
        }
        return energy;
    }
}
