package org.meshbasis.library;

import java.util.List;
import java.util.Map;
import org.meshbasis.basis.BasisRequest;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Blend;
import org.meshbasis.basis.PairBlend;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.basis.Warnings;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.export.PairFile;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Pair;
import org.meshbasis.request.Parameters;
import org.meshbasis.window.Basis;

/**
 * Optimal windows and pairs for Java programs, computed on the spot: the very numbers that the service gives.
 *
 * <pre>{@code
 * Basis window = Bases.polynomial(0.4, 6, Scheme.AD).value();
 * }</pre>
 *
 * A value out of range throws {@link org.meshbasis.request.Refused} with the cause. Every method is safe to call from any thread.
 */
public final class Bases {
    /**
     * A window or a pair, with its error.
     *
     * @param error dimensionless; `docs/api.md` says how to turn it into a force
     * @param bsplineError the same for the B-spline of that order
     * @param warnings when it is a bad choice, and what to use instead
     */
    public record Optimal<T>(T value, double error, double bsplineError, List<String> warnings) {}

    private Bases() {}

    /** The window of one polynomial in each cell, for βh from 0.05 to 1 and an order from 3 to 12. */
    public static Optimal<Basis> polynomial(double betaH, int order, Scheme scheme) {
        return basis(betaH, order, scheme, "polynomial");
    }

    /** The same as a cubic Hermite spline. */
    public static Optimal<Basis> hermite(double betaH, int order, Scheme scheme) {
        return basis(betaH, order, scheme, "hermite");
    }

    /**
     * The split and window for a cutoff of 2.5 to 12 mesh cells and an order from 3 to 8. The split's lengths are in cells,
     * until {@code withCutoff} gives it yours.
     */
    public static Optimal<Pair> pair(double cutoffCells, int order, Scheme scheme) {
        PairSpec spec = PairSpec.read(parameters("cutoffCells", cutoffCells, order, scheme, "polynomial"), null, false);
        PairBlend blend = BasisStore.inMemory().solving(done -> {}).blend(spec);
        PairFile.Entry entry = blend.assessed(0);
        return new Optimal<>(entry.pair(), entry.error().total(), entry.error().bspline(), Warnings.of(blend, entry));
    }

    private static Optimal<Basis> basis(double betaH, int order, Scheme scheme, String form) {
        Blend blend = BasisStore.inMemory()
                .obtain(BasisSpec.read(parameters("betaH", betaH, order, scheme, form), null, false), () -> {});
        Export.Entry entry = blend.assessed(0);
        return new Optimal<>(entry.basis(), entry.error().total(), entry.error().bspline(), Warnings.of(blend, entry));
    }

    private static Parameters parameters(String name, double value, int order, Scheme scheme, String form) {
        Parameters parameters = new Parameters(BasisRequest.OF_EITHER);
        Map.of(name, Double.toString(value), "order", Integer.toString(order), "scheme", scheme.name(), "form", form)
                .forEach(parameters::add);
        return parameters;
    }
}
