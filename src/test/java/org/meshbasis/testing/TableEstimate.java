package org.meshbasis.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Pair;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Spectrum;

/**
 * A pair's ε as reference-splits.csv estimates it: with the model's S at a wave and its seven nearest aliases, and S = 1 at
 * the farther aliases of the window. It is Hockney and Eastwood's sum, written apart from the product's estimate.
 */
final class TableEstimate {

    /** Of 10 to 24 nodes, 14 best reproduce the table's rows without a model at R = 8, where the count still matters. */
    private static final Quadrature HALF_BAND = Quadrature.gauss(14, 0, 0.5);

    /** The window's power at μ and at μ − 1, and the sums over the other aliases of the power and of ν² times it. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Axis(double mu, double weight, double[] near, double far, double farSlope) {
        static Axis of(Spectrum window, int node) {
            double mu = HALF_BAND.node(node);
            Spectrum.Aliases aliases = window.valueAliases(mu);
            double[] near = {Math.pow(aliases.amplitude(0), 2), Math.pow(aliases.amplitude(-1), 2)};
            double farSlope = window.slopeAliases(mu).power() - near[1] * (mu - 1) * (mu - 1);
            return new Axis(mu, HALF_BAND.weight(node), near, aliases.power() - near[1], farSlope);
        }
    }

    private final Pair pair;
    private final Scheme scheme;
    private final StructureFactor perCell;

    /** @param perCell takes wave numbers per mesh cell */
    TableEstimate(Pair pair, Scheme scheme, StructureFactor perCell) {
        this.pair = pair;
        this.scheme = scheme;
        this.perCell = perCell;
    }

    double total() {
        Spectrum window = new Spectrum(pair.window());
        Axis[] axes = IntStream.range(0, HALF_BAND.size())
                .mapToObj(node -> Axis.of(window, node))
                .toArray(Axis[]::new);
        double sum = beyondTheNearest();
        for (Axis x : axes) {
            for (Axis y : axes) {
                for (Axis z : axes) {
                    sum += 8 * x.weight * y.weight * z.weight * wave(x, y, z);
                }
            }
        }
        return Math.sqrt(4 * pair.split().cutoff() * sum);
    }

    /** Only positive terms are added, since ε² is too small to be left by a difference. */
    private double wave(Axis... axes) {
        double[] power = new double[8];
        double[][] waves = new double[8][3];
        for (int l = 0; l < 8; l++) {
            power[l] = 1;
            for (int a = 0; a < 3; a++) {
                power[l] *= axes[a].near[l >> a & 1];
                waves[l][a] = axes[a].mu - (l >> a & 1);
            }
        }
        double far = 0;
        double farGathered = 0;
        for (int a = 0; a < 3; a++) {
            double others = Arrays.stream(axes[(a + 1) % 3].near).sum()
                    * Arrays.stream(axes[(a + 2) % 3].near).sum();
            far += axes[a].far * others;
            double sideways = dot(waves[0], waves[0]) - (scheme == Scheme.AD ? axes[a].mu * axes[a].mu : 0);
            farGathered += others * (axes[a].far * sideways + (scheme == Scheme.AD ? axes[a].farSlope : 0));
        }
        double squared = dot(waves[0], waves[0]);
        double kernel = pair.split().transform(squared)
                / squared
                * power[0]
                / Math.pow(Arrays.stream(power).sum() + far, 2);
        double[] weights = new double[8];
        Arrays.setAll(weights, l -> power[l] * perCell.at(Math.sqrt(dot(waves[l], waves[l]))));
        double sum = kernel * kernel * farGathered * (Arrays.stream(weights).sum() + far);
        for (int l = 0; l < 8; l++) {
            double[] gathered = waves[scheme == Scheme.AD ? l : 0];
            double spreadByOthers = far;
            for (int other = 0; other < 8; other++) {
                spreadByOthers += other == l ? 0 : weights[other];
            }
            sum += kernel * kernel * power[l] * dot(gathered, gathered) * spreadByOthers;
            double exact = pair.split().transform(dot(waves[l], waves[l])) / dot(waves[l], waves[l]);
            for (int a = 0; a < 3; a++) {
                sum += weights[l] / power[l] * Math.pow(kernel * power[l] * gathered[a] - exact * waves[l][a], 2);
            }
        }
        return sum;
    }

    /** The waves outside the cube of the nearest aliases, which the mesh leaves out: along rays through one of its faces. */
    private double beyondTheNearest() {
        double step = 0.002;
        double[] outwards = new double[(int) (pair.split().reach() / step) + 1000];
        for (int i = outwards.length - 2; i >= 0; i--) {
            double radius = (i + 0.5) * step;
            outwards[i] = outwards[i + 1]
                    + step * perCell.at(radius) * Math.pow(pair.split().transform(radius * radius), 2);
        }
        double sum = 0;
        for (int i = 0; i < HALF_BAND.size(); i++) {
            for (int j = 0; j < HALF_BAND.size(); j++) {
                double exit = Math.hypot(1, 2 * Math.hypot(HALF_BAND.node(i), HALF_BAND.node(j)));
                sum += 96
                        * HALF_BAND.weight(i)
                        * HALF_BAND.weight(j)
                        / Math.pow(exit, 3)
                        * outwards[(int) Math.round(exit / step)];
            }
        }
        return sum;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
