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
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Neighbours;
import org.meshbasis.ewald.Pme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.ewald.Reference;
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

    /** Over atoms, of their three components each. */
    public static double rms(double[] components) {
        return Math.sqrt(3 * Arrays.stream(components).map(f -> f * f).average().orElseThrow());
    }

    /** The same for a candidate of GET /parameters, with the basis that it names. */
    public static double ofCandidate(Api api, Configuration system, JsonNode advice, JsonNode candidate) {
        JsonNode mesh = candidate.get("mesh");
        return total(
                system,
                candidate.get("beta").asDouble(),
                advice.get("cutoff").asDouble(),
                new MeshSize(
                        mesh.get(0).asInt(), mesh.get(1).asInt(), mesh.get(2).asInt()),
                Served.basis(api.fetch(candidate.get("basis").asText()).json()),
                Scheme.valueOf(advice.get("scheme").asText().toUpperCase(Locale.ROOT)));
    }
}
