package org.meshbasis.basis;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.meshbasis.web.Link;

/** The members of an answer that say which basis it is about. */
public record BasisIdentity(
        double betaH,
        @JsonProperty("C") BigDecimal halfWidth,
        int order,
        String scheme,
        String form,
        @Nullable String model,
        @Nullable Double h) {

    static BasisIdentity of(BasisSpec spec) {
        return of(spec.family(), spec.betaH(), spec.modelId(), spec.spacing());
    }

    public static BasisIdentity of(Family family, double betaH, @Nullable String model, @Nullable Double spacing) {
        return new BasisIdentity(
                betaH,
                family.halfWidth(),
                family.order(),
                Link.word(family.scheme()),
                family.formName(),
                model,
                spacing);
    }
}
