package org.meshbasis.ewald;

import java.util.function.IntFunction;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.window.Spectrum;
import org.meshbasis.window.Window;

/** Particle-mesh Ewald with any window, in one cell. */
public final class Pme {

    private final Cell cell;
    private final MeshSize size;
    private final double beta;
    private final Window window;
    private final MeshFft fft;
    private final double[] influence;

    /** Deconvolves with the window's Fourier transform, as the error estimate assumes. */
    public Pme(Cell cell, MeshSize size, double beta, Window window) {
        this(cell, size, beta, window, new Spectrum(window)::onMesh);
    }

    /** @param transform gives, for a size K, what to deconvolve with at m = 0..⌊K/2⌋ */
    Pme(Cell cell, MeshSize size, double beta, Window window, IntFunction<double[]> transform) {
        this.cell = cell;
        this.size = size;
        this.beta = beta;
        this.window = window;
        fft = new MeshFft(size);
        influence = new double[size.a() * size.b() * fft.rowLength() / 2];
        double[][] along = size.sizes().stream().map(transform::apply).toArray(double[][]::new);
        double volume = cell.volume();
        fft.forEachWave(cell, (wave, na, nb, nc, m) -> {
            double damping = along[0][na] * along[1][nb] * along[2][nc];
            double squared = m[0] * m[0] + m[1] * m[1] + m[2] * m[2];
            influence[wave] = wave == 0 ? 0 : Reciprocal.kernel(squared, beta, volume) / (damping * damping);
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
            return new Reciprocal(system, beta, energy, stencils.gatherGradient(mesh));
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
        return new Reciprocal(system, beta, energy, stencils.gatherField(field[0], field[1], field[2]));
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
