package org.meshbasis.ewald;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.split.Gaussian;
import org.meshbasis.split.Splitting;

/**
 * Measures the whole Coulomb error of a split and its mesh, against a converged Ewald sum. The two have the same singular
 * part, so only the smooth difference of their pair terms is summed.
 */
public final class TotalError {
    /**
     * Forces are in kJ/mol/nm, and the energy is in kJ/mol.
     *
     * @param largest the error of the worst atom
     * @param energy the error of the energy, if every atom is measured
     */
    public record Measured(double rms, double largest, double energy) {}

    /** Errors add in squares, so this share changes a measured one by 0.005%. */
    private static final double SHARE = 0.01;

    private final Configuration system;
    private final Gaussian converged;
    private final Reciprocal reference;
    private final AtomSample sample;
    private final int[] atoms;
    private final int tablePoints;
    private final Neighbours neighbours;
    private final Map<Splitting, double[]> pairTerms = new HashMap<>();

    /**
     * @param converged from {@link #converged}
     * @param reference the converged reciprocal part at its β
     * @param smallest the least error to be measured, in kJ/mol/nm
     * @param mostAtoms more atoms than this are measured by a fair sample
     */
    public TotalError(Configuration system, Gaussian converged, Reciprocal reference, double smallest, int mostAtoms) {
        this(system, converged, reference, smallest, AtomSample.ofCharges(system, mostAtoms));
    }

    /** The same over a given sample. */
    public TotalError(
            Configuration system, Gaussian converged, Reciprocal reference, double smallest, AtomSample sample) {
        this.sample = sample;
        this.system = system;
        this.converged = converged;
        this.reference = reference;
        atoms = sample.atoms;
        // Cubic interpolation on 512 points errs by 5e-6 kJ/mol/nm in water, and by the fourth power of the step.
        tablePoints = (int) Math.max(64, Math.min(4096, 512 * Math.pow(5e-5 / (SHARE * smallest), 0.25)));
        neighbours = new Neighbours(system, converged.cutoff());
    }

    /** The Gaussian whose pairs go on beyond that cutoff until what they leave out is far below the smallest error. */
    public static Gaussian converged(Composition system, double beta, double cutoff, double smallest) {
        Gaussian split = new Gaussian(beta, cutoff + 0.1 / beta);
        while (beta * split.cutoff() < 6 && system.forceScale(split.tail(null)) > SHARE * smallest) {
            split = new Gaussian(beta, split.cutoff() + 0.1 / beta);
        }
        return split;
    }

    /**
     * Measures one split.
     *
     * @param mesh the reciprocal part that was computed with this split
     */
    public Measured of(Splitting split, Reciprocal mesh, Runnable checkpoint) {
        double[] pairs = pairTerms.computeIfAbsent(split, key -> pairTerms(split, checkpoint));
        DoubleSummaryStatistics squares = sample.squares(i -> new Vector3D(IntStream.range(0, 3)
                .mapToDouble(d -> mesh.force(atoms[i], d) - reference.force(atoms[i], d) + pairs[3 * i + d])
                .toArray()));
        double self = Configuration.COULOMB * system.chargeMoment(2) * (split.selfEnergy() - converged.selfEnergy());
        return new Measured(
                Math.sqrt(squares.getAverage()),
                Math.sqrt(squares.getMax()),
                mesh.energy() - reference.energy() + pairs[pairs.length - 1] - self);
    }

    /** The differences of the atoms' forces, and then that of the energy. */
    private double[] pairTerms(Splitting split, Runnable checkpoint) {
        double cutoff = split.cutoff();
        PairTable within = new PairTable(
                0, cutoff, r -> split.energy(r) - converged.energy(r), r -> (split.force(r) - converged.force(r)) / r);
        PairTable beyond =
                new PairTable(cutoff, converged.cutoff(), r -> -converged.energy(r), r -> -converged.force(r) / r);
        double[] sums = new double[3 * atoms.length + 1];
        for (int i = 0; i < atoms.length; i++) {
            int first = 3 * i;
            double charge = Configuration.COULOMB * system.charge(atoms[i]);
            checkpoint.run();
            neighbours.around(atoms[i], (other, r, x, y, z) -> {
                PairTable table = r < cutoff ? within : beyond;
                double product = charge * system.charge(other);
                double push = product * table.at(table.forces, r);
                sums[first] += push * x;
                sums[first + 1] += push * y;
                sums[first + 2] += push * z;
                sums[sums.length - 1] += product * table.at(table.energies, r) / 2;
            });
        }
        return sums;
    }

    /** At the middles of equal steps, which keeps clear of r = 0 and of the jump at the cutoff. */
    private final class PairTable {
        final double[] energies = new double[tablePoints];
        final double[] forces = new double[tablePoints];

        private final double from;
        private final double perStep;

        PairTable(double from, double to, DoubleUnaryOperator energy, DoubleUnaryOperator forceOverR) {
            this.from = from;
            perStep = tablePoints / (to - from);
            Arrays.setAll(energies, i -> energy.applyAsDouble(from + (i + 0.5) / perStep));
            Arrays.setAll(forces, i -> forceOverR.applyAsDouble(from + (i + 0.5) / perStep));
        }

        double at(double[] values, double r) {
            double position = (r - from) * perStep - 0.5;
            int i = Math.max(1, Math.min(values.length - 3, (int) position));
            double u = position - i;
            return u * (u - 1) * ((u + 1) * values[i + 2] - (u - 2) * values[i - 1]) / 6
                    + (u + 1) * (u - 2) * ((u - 1) * values[i] - u * values[i + 1]) / 2;
        }
    }
}
