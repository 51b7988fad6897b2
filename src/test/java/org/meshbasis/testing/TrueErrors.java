package org.meshbasis.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Neighbours;
import org.meshbasis.ewald.Pme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.ewald.Reference;
import org.meshbasis.split.Gaussian;
import org.meshbasis.split.LegendreSplit;
import org.meshbasis.window.Window;

/** Force errors by computation instead of estimate. */
public final class TrueErrors {

    private TrueErrors() {}

    /** Converged reciprocal forces. */
    public static Reciprocal reference(Configuration system, double beta) {
        Composition uncorrelated =
                new Composition(system.cell(), system.atoms(), system.chargeMoment(2), system.chargeMoment(4), 1, null);
        return Reference.compute(system, uncorrelated, beta, 1e-5, mesh -> {}, () -> {})
                .result();
    }

    /** The forces of the pairs beyond the cutoff, out to where they have fallen another thousandfold. */
    public static double[] beyondCutoff(Configuration system, double beta, double cutoff) {
        Neighbours neighbours = new Neighbours(system, Math.sqrt(cutoff * cutoff + 7 / (beta * beta)));
        DoubleUnaryOperator exact = r -> Configuration.COULOMB
                * (Erf.erfc(beta * r) / r + 2 * beta / Math.sqrt(Math.PI) * Math.exp(-beta * beta * r * r))
                / (r * r);
        double step = 1e-5;
        double[] table = IntStream.range(0, (int) (3 / beta / step))
                .mapToDouble(i -> exact.applyAsDouble(cutoff + (i + 0.5) * step))
                .toArray();
        double[] forces = new double[3 * system.atoms()];
        IntStream.range(0, system.atoms())
                .parallel()
                .forEach(atom -> neighbours.around(atom, (other, r, x, y, z) -> {
                    double push = r < cutoff
                            ? 0
                            : system.charge(atom) * system.charge(other) * table[(int) ((r - cutoff) / step)];
                    forces[3 * atom] += push * x;
                    forces[3 * atom + 1] += push * y;
                    forces[3 * atom + 2] += push * z;
                }));
        return forces;
    }

    /** The RMS error of real and reciprocal space together. */
    public static double total(
            Configuration system, double beta, double cutoff, MeshSize mesh, Window window, Scheme scheme) {
        Reciprocal computed = new Pme(system.cell(), mesh, beta, window).compute(system, scheme);
        Reciprocal exact = reference(system, beta);
        double[] missed = beyondCutoff(system, beta, cutoff);
        return rms(IntStream.range(0, missed.length)
                .mapToDouble(i -> computed.force(i / 3, i % 3) - exact.force(i / 3, i % 3) - missed[i])
                .toArray());
    }

    /** The same for a split that ends at its cutoff, with both sums over pairs taken term by term. */
    public static double total(Configuration system, LegendreSplit split, MeshSize mesh, Window window, Scheme scheme) {
        double beta = 4.4 / split.cutoff();
        Reciprocal computed = new Pme(system.cell(), mesh, split, window, Deconvolution.GENTLE).compute(system, scheme);
        Reciprocal exact = reference(system, beta);
        Gaussian ewald = Gaussian.uncut(beta);
        int points = 200_000;
        double step = split.cutoff() / points;
        double[] table = IntStream.rangeClosed(0, points + 1)
                .parallel()
                .mapToDouble(i -> Math.max(i, 1) * step)
                .map(r -> Configuration.COULOMB * (split.force(r) - ewald.force(r)) / r)
                .toArray();
        double[] errors = IntStream.range(0, 3 * system.atoms())
                .mapToDouble(i -> computed.force(i / 3, i % 3) - exact.force(i / 3, i % 3))
                .toArray();
        Neighbours neighbours = new Neighbours(system, split.cutoff());
        IntStream.range(0, system.atoms())
                .parallel()
                .forEach(atom -> neighbours.around(atom, (other, r, x, y, z) -> {
                    int i = (int) (r / step);
                    double push = system.charge(atom)
                            * system.charge(other)
                            * (table[i] + (r / step - i) * (table[i + 1] - table[i]));
                    errors[3 * atom] += push * x;
                    errors[3 * atom + 1] += push * y;
                    errors[3 * atom + 2] += push * z;
                }));
        return rms(errors);
    }

    /** Over atoms, of their three components each. */
    public static double rms(double[] components) {
        return Math.sqrt(3 * Arrays.stream(components).map(f -> f * f).average().orElseThrow());
    }

    /** The same for a candidate of GET /parameters, with the basis that it names. */
    public static double ofCandidate(Api api, Configuration system, JsonNode advice, JsonNode candidate) {
        JsonNode basis = api.fetch(candidate.get("basis").asText()).json();
        double cutoff = candidate.get("cutoff").asDouble();
        MeshSize mesh = Served.mesh(candidate.get("mesh"));
        Scheme scheme = Scheme.valueOf(advice.get("scheme").asText().toUpperCase(Locale.ROOT));
        return basis.has("split")
                ? total(system, Served.split(basis, cutoff), mesh, Served.basis(basis), scheme)
                : total(system, candidate.get("beta").asDouble(), cutoff, mesh, Served.basis(basis), scheme);
    }
}
