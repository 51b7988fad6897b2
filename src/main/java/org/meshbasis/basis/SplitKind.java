package org.meshbasis.basis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.model.Model;
import org.meshbasis.request.Parameters;

/** The parameter {@code split}. */
public enum SplitKind {
    GAUSSIAN,
    OPTIMAL;

    public static boolean isOptimal(Parameters query) {
        return query.choice("split", GAUSSIAN) == OPTIMAL;
    }

    /** Reads a pair's spec or a basis's, and refuses the parameters of the other. */
    public static Spec<?> spec(Parameters query, boolean isPair, @Nullable Model model, boolean exact) {
        if (isPair) {
            query.forbid(
                    List.of("betaH", "beta"),
                    "contradicts split=optimal, which has no beta",
                    "cutoffCells, or cutoff and h");
            return PairSpec.read(query, model, exact);
        }
        query.forbid(List.of("cutoffCells", "cutoff"), "is for a pair", "it with split=optimal");
        return BasisSpec.read(query, model, exact);
    }
}
