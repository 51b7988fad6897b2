package org.meshbasis.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.meshbasis.cli.Cli;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.library.Bases;
import org.meshbasis.optimize.Pair;
import org.meshbasis.web.Json;
import org.meshbasis.window.Basis;

/** Calls of the command line and of the library, written as one line each so that a recording can hold them. */
public final class Calls {
    /** What a command leaves behind. */
    public record Outcome(int status, String out, String err) {}

    private Calls() {}

    public static Outcome command(String line) {
        return command(List.of(line.split(" ", -1)));
    }

    public static Outcome command(List<String> words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new Cli(new PrintWriter(out), new PrintWriter(err), false).run(words.toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    /** Takes a method of {@link Bases} and its three arguments, as in "pair 4.05 4 IK", and returns JSON. */
    public static String library(String line) {
        String[] words = line.split(" ", -1);
        double value = Double.parseDouble(words[1]);
        int order = Integer.parseInt(words[2]);
        Scheme scheme = Scheme.valueOf(words[3]);
        Bases.Optimal<?> optimal = switch (words[0]) {
            case "polynomial" -> Bases.polynomial(value, order, scheme);
            case "hermite" -> Bases.hermite(value, order, scheme);
            default -> Bases.pair(value, order, scheme);
        };
        Object coefficients = optimal.value() instanceof Pair pair
                ? Map.of(
                        "legendre",
                        pair.split().legendre(),
                        "window",
                        pair.window().rows())
                : ((Basis) optimal.value()).rows();
        return Json.text(
                Map.of("coefficients", coefficients, "error", optimal.error(), "bsplineError", optimal.bsplineError()));
    }
}
