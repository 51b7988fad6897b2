package org.meshbasis.basis;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.meshbasis.web.Link;

/** The members of an answer that say which pair it is about. The cutoff is in nm, if there is a model. */
public record PairIdentity(
        double cutoffCells,
        @JsonProperty("C") BigDecimal halfWidth,
        int order,
        String scheme,
        String form,
        @Nullable String model,
        @Nullable Double cutoff) {
    static PairIdentity of(PairSpec spec) {
        return of(spec.family(), spec.cells(), spec.modelId(), spec.cutoff());
    }

    public static PairIdentity of(Family family, double cells, @Nullable String model, @Nullable Double cutoff) {
        return new PairIdentity(
                cells,
                family.halfWidth(),
                family.order(),
                Link.word(family.scheme()),
                family.formName(),
                model,
                cutoff);
    }
}
