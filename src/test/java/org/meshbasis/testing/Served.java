package org.meshbasis.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.split.LegendreSplit;
import org.meshbasis.window.Basis;
import org.meshbasis.window.HermiteWindow;
import org.meshbasis.window.PolynomialWindow;

/** Reads the service's JSON as a client would. */
public final class Served {

    private Served() {}

    public static Basis basis(JsonNode answer) {
        if (answer.has("polynomial")) {
            return new PolynomialWindow(answer.at("/polynomial/coefficients")
                    .valueStream()
                    .map(Served::numbers)
                    .toArray(double[][]::new));
        }
        double[] values = numbers(answer.at("/hermite/values"));
        double[] derivatives = numbers(answer.at("/hermite/derivatives"));
        return new HermiteWindow(IntStream.range(0, values.length)
                .mapToObj(i -> new double[] {values[i], derivatives[i]})
                .toArray(double[][]::new));
    }

    /** The split of an answer of /splits, at that cutoff in nm. */
    public static LegendreSplit split(JsonNode answer, double cutoff) {
        return new LegendreSplit(cutoff, numbers(answer.at("/split/legendre")));
    }

    public static MeshSize mesh(JsonNode sizes) {
        return new MeshSize(
                sizes.get(0).asInt(), sizes.get(1).asInt(), sizes.get(2).asInt());
    }

    public static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }
}
