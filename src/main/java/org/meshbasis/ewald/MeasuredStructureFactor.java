package org.meshbasis.ewald;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.charge.ShellAverages;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Spectrum;
import org.meshbasis.window.Window;

/**
 * Measures S(m) from one configuration. Long waves are taken one by one from a mesh and averaged over shells. Short
 * waves, too many for a mesh, depend on near neighbours alone and come from the histogram of their distances.
 */
public final class MeasuredStructureFactor {

    /** In nm⁻¹. Above this the Ewald kernel has died out for any usual β. */
    private static final double LONG_WAVES = 4;

    /** Waves up to a third of the mesh's size are used: with this order their aliases hold 1e-5 of the power. */
    private static final int MESH_PER_WAVE = 3;

    private static final int ORDER = 8;
    private static final int MAX_MESH_POINTS = 1 << 23;
    private static final double SHELL_WIDTH = 0.04;

    /** Shells merge until they hold this many waves, which leaves a noise of 25%. */
    private static final int LEAST_WAVES = 32;

    private static final double SHORTEST_WAVES = 60;
    private static final double SHORT_WAVE_STEP = 0.1;

    /** A system of this many atoms is trusted half. */
    private static final double HALF_TRUSTED = 50;

    /** The peak of S stays below this in molecular liquids. It is 4 to 7 in molten salts, and tens in crystals. */
    private static final double LIQUID_PEAK = 3;

    private final DoubleStream.Builder waveNumbers = DoubleStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();

    private MeasuredStructureFactor() {}

    /** The system's composition, whose structure factor is a {@link ShellAverages}. */
    public static Composition measure(Configuration system) {
        double reach = LONG_WAVES;
        while (mesh(system.cell(), reach).points() > MAX_MESH_POINTS) {
            reach *= 0.9;
        }
        MeasuredStructureFactor measured = new MeasuredStructureFactor();
        measured.addLongWaves(system, reach);
        PairHistogram histogram = new PairHistogram(system);
        StructureFactor pairs = histogram.structureFactor();
        for (int step = 1; reach + step * SHORT_WAVE_STEP < SHORTEST_WAVES; step++) {
            measured.add(reach + step * SHORT_WAVE_STEP, pairs.at(reach + step * SHORT_WAVE_STEP));
        }
        ShellAverages shells = new ShellAverages(
                measured.waveNumbers.build().toArray(), measured.values.build().toArray());
        return new Composition(
                system.cell(),
                system.atoms(),
                system.chargeMoment(2),
                system.chargeMoment(4),
                histogram.crowding(),
                shells);
    }

    /**
     * The measured S, drawn towards 1 as far as a basis should not be fitted to it: that of a few atoms is noise, and
     * that of a crystal is not the same in all directions.
     */
    public static StructureFactor forFitting(Composition system) {
        return forFitting(system, crystallinity(system));
    }

    /**
     * The same, for a crystallinity that the caller has judged.
     *
     * @param crystallinity from 0 to 1
     */
    public static StructureFactor forFitting(Composition system, double crystallinity) {
        StructureFactor measured = requireNonNull(system.structureFactor());
        double doubt = Math.max(crystallinity, 1 / (1 + FastMath.pow(system.atoms() / HALF_TRUSTED, 2)));
        return m -> (1 - doubt) * measured.at(m) + doubt;
    }

    /** From 0 to 1 as the highest peak of S rises from 3 to 6. {@link Texture} tells whether it is a Bragg peak. */
    public static double crystallinity(Composition system) {
        double peak = system.structureFactor() instanceof ShellAverages shells
                ? Arrays.stream(shells.values()).max().orElse(0)
                : 0;
        return Math.max(0, Math.min(1, peak / LIQUID_PEAK - 1));
    }

    private static MeshSize mesh(Cell cell, double reach) {
        return MeshSize.finerThan(1 / (MESH_PER_WAVE * reach), cell);
    }

    private void add(double waveNumber, double value) {
        waveNumbers.add(waveNumber);
        values.add(value);
    }

    interface PowerVisitor {
        /** Gets m², the number of waves that this one stands for, and |Σ q e^(2πi m·r)|². */
        void visit(double squared, int multiplicity, double power);
    }

    /** Visits the waves up to that reach in nm⁻¹, but for m = 0. */
    static void forEachWave(Configuration system, double reach, PowerVisitor visitor) {
        MeshSize size = mesh(system.cell(), reach);
        MeshFft fft = new MeshFft(size);
        Window window = PolynomialWindow.bspline(ORDER);
        double[] mesh = fft.newMesh();
        new Stencils(system, window, size, fft.rowLength()).spread(mesh);
        fft.forward(mesh);
        double[][] along =
                size.sizes().stream().map(new Spectrum(window)::onMesh).toArray(double[][]::new);
        fft.forEachWave(system.cell(), (wave, na, nb, nc, m) -> {
            double squared = m[0] * m[0] + m[1] * m[1] + m[2] * m[2];
            if (wave > 0 && squared < reach * reach) {
                double damping = along[0][na] * along[1][nb] * along[2][nc];
                visitor.visit(
                        squared,
                        fft.multiplicity(nc),
                        (mesh[2 * wave] * mesh[2 * wave] + mesh[2 * wave + 1] * mesh[2 * wave + 1])
                                / (damping * damping));
            }
        });
    }

    private void addLongWaves(Configuration system, double reach) {
        int shells = (int) (reach / SHELL_WIDTH) + 1;
        double[] count = new double[shells + 1];
        double[] squares = new double[shells + 1];
        double[] power = new double[shells + 1];
        forEachWave(system, reach, (squared, multiplicity, ofWave) -> {
            int shell = (int) (Math.sqrt(squared) / SHELL_WIDTH);
            count[shell] += multiplicity;
            squares[shell] += multiplicity * squared;
            power[shell] += multiplicity * ofWave;
        });
        double sumSquared = system.chargeMoment(2);
        for (int shell = 0; shell < shells; shell++) {
            if (count[shell] >= LEAST_WAVES) {
                add(Math.sqrt(squares[shell] / count[shell]), power[shell] / (count[shell] * sumSquared));
            } else {
                count[shell + 1] += count[shell];
                squares[shell + 1] += squares[shell];
                power[shell + 1] += power[shell];
            }
        }
    }
}
