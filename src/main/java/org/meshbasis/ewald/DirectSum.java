package org.meshbasis.ewald;

import java.util.Arrays;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.split.Gaussian;

/** The reciprocal Ewald sum, wave by wave, converged to round-off. */
public final class DirectSum {

    private final Configuration system;
    private final Gaussian split;
    private final double[] fractions;
    private final double[] forces;
    private double energy;

    private DirectSum(Configuration system, double beta) {
        this.system = system;
        split = Gaussian.uncut(beta);
        fractions = system.fractions();
        forces = new double[fractions.length];
    }

    /** The number of terms: atoms times waves in the box that holds the half sphere. */
    static double cost(Composition system, double beta) {
        double waves = 0.5;
        for (int axis = 0; axis < 3; axis++) {
            waves *= 2 * Gaussian.uncut(beta).reach() * system.cell().length(axis) + 1;
        }
        return waves * (system.atoms() + 16);
    }

    /** Runs the checkpoint now and then, which may throw to stop the sum. */
    public static Reciprocal compute(Configuration system, double beta, Runnable checkpoint) {
        DirectSum sum = new DirectSum(system, beta);
        int[] reach = new int[3];
        Arrays.setAll(reach, axis -> (int) (sum.split.reach() * system.cell().length(axis)));
        for (int na = 0; na <= reach[0]; na++) {
            for (int nb = na == 0 ? 0 : -reach[1]; nb <= reach[1]; nb++) {
                checkpoint.run();
                sum.addLine(na, nb, na == 0 && nb == 0 ? 1 : -reach[2], reach[2]);
            }
        }
        return new Reciprocal(system, sum.split, sum.energy, sum.forces);
    }

    /** Adds the waves (na, nb, from..to) within reach, and their mirror images. */
    private void addLine(int na, int nb, int from, int to) {
        double[][] reciprocal = system.cell().reciprocal();
        double volume = system.cell().volume();
        double[] m = new double[3];
        Phases phases = null;
        for (int nc = from; nc <= to; nc++) {
            for (int d = 0; d < 3; d++) {
                m[d] = na * reciprocal[0][d] + nb * reciprocal[1][d] + nc * reciprocal[2][d];
            }
            double squared = m[0] * m[0] + m[1] * m[1] + m[2] * m[2];
            if (squared <= split.reach() * split.reach()) {
                // A sphere is convex, so the waves within it follow one another along the line.
                phases = phases == null ? new Phases(na, nb, nc) : phases.advanced();
                addWave(m, Reciprocal.kernel(squared, split, volume), phases);
            }
        }
    }

    private void addWave(double[] m, double kernel, Phases phases) {
        double re = 0;
        double im = 0;
        for (int atom = 0; atom < phases.re.length; atom++) {
            re += phases.re[atom];
            im += phases.im[atom];
        }
        energy += kernel * (re * re + im * im);
        for (int atom = 0; atom < phases.re.length; atom++) {
            double push = 4 * Math.PI * kernel * (phases.im[atom] * re - phases.re[atom] * im);
            forces[3 * atom] += push * m[0];
            forces[3 * atom + 1] += push * m[1];
            forces[3 * atom + 2] += push * m[2];
        }
    }

    /** q·e^(2πi m·r) for each atom, stepped along the last index by rotation. */
    private final class Phases {
        final double[] re = new double[system.atoms()];
        final double[] im = new double[re.length];
        final double[] stepCos = new double[re.length];
        final double[] stepSin = new double[re.length];

        Phases(int na, int nb, int nc) {
            for (int atom = 0; atom < re.length; atom++) {
                double turns = na * fractions[3 * atom] + nb * fractions[3 * atom + 1] + nc * fractions[3 * atom + 2];
                re[atom] = system.charge(atom) * Math.cos(2 * Math.PI * turns);
                im[atom] = system.charge(atom) * Math.sin(2 * Math.PI * turns);
                stepCos[atom] = Math.cos(2 * Math.PI * fractions[3 * atom + 2]);
                stepSin[atom] = Math.sin(2 * Math.PI * fractions[3 * atom + 2]);
            }
        }

        Phases advanced() {
            for (int atom = 0; atom < re.length; atom++) {
                double rotated = re[atom] * stepCos[atom] - im[atom] * stepSin[atom];
                im[atom] = re[atom] * stepSin[atom] + im[atom] * stepCos[atom];
                re[atom] = rotated;
            }
            return this;
        }
    }
}
