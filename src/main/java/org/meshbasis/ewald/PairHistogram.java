package org.meshbasis.ewald;

import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.StructureFactor;

/** The charges within 1 nm of a sample of the atoms, by distance. */
final class PairHistogram {

    private static final double RADIUS = 1.0;
    private static final int BINS = 2000;
    private static final int MAX_CENTRES = 50_000;
    private static final long MAX_CANDIDATES = 300_000_000;

    private final Configuration system;
    private final double[] products = new double[BINS + 1];
    private double sumSquared;
    private double outerProducts;

    PairHistogram(Configuration system) {
        this.system = system;
        Neighbours neighbours = new Neighbours(system, RADIUS);
        int[] centres = IntStream.range(0, system.atoms())
                .filter(atom -> system.charge(atom) != 0)
                .toArray();
        // A seeded shuffle makes the centres a fair sample wherever the budget ends.
        MathArrays.shuffle(centres, new Well512a(1));
        long candidates = 0;
        for (int i = 0; i < Math.min(centres.length, MAX_CENTRES) && candidates < MAX_CANDIDATES; i++) {
            double charge = system.charge(centres[i]);
            sumSquared += charge * charge;
            candidates += neighbours.around(
                    centres[i], (other, distance, x, y, z) -> add(distance, charge * system.charge(other)));
        }
    }

    private void add(double distance, double product) {
        products[(int) Math.round(distance / RADIUS * BINS)] += product;
        outerProducts += distance > RADIUS / 2 ? product * product : 0;
    }

    /** Right for waves much shorter than the radius. */
    StructureFactor structureFactor() {
        double[] distances = new double[products.length];
        double[] shares = new double[products.length];
        for (int bin = 0; bin < shares.length; bin++) {
            distances[bin] = bin * RADIUS / BINS;
            // The outer half is tapered: a sharp cut through molecules would ring in S.
            shares[bin] = products[bin]
                    * FastMath.pow(FastMath.sin(Math.PI * Math.max(0.5, (double) bin / BINS)), 2)
                    / sumSquared;
        }
        return StructureFactor.ofPairs(distances, shares);
    }

    /** See {@link Composition#crowding()}. It is taken in the outer half, beyond an atom's own molecule. */
    double crowding() {
        double shell = 4 * Math.PI / 3 * RADIUS * RADIUS * RADIUS * 7 / 8;
        return Math.max(1, outerProducts / (sumSquared * shell) * system.cell().volume() / system.chargeMoment(2));
    }
}
