package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Ladder;
import org.meshbasis.basis.SplitKind;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.optimize.PairOptimizer;
import org.meshbasis.web.ApiKey;
import org.meshbasis.web.Link;
import org.meshbasis.web.Listing;
import org.meshbasis.web.Query;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Lists the stored entries. */
@RestController
class CatalogController {

    private static final List<String> PARAMETERS =
            List.of("C", "order", "scheme", "form", "model", "betaH", "split", "cutoffCells", "page", "size");

    /** That of the index basis_in_catalog. */
    private static final Sort ORDER = Sort.by("isPair", "scheme", "width", "betaH", "id");

    private final BasisRepository rows;
    private final GuardedModels models;
    private final ApiKey apiKey;

    CatalogController(BasisRepository rows, GuardedModels models, ApiKey apiKey) {
        this.rows = rows;
        this.models = models;
        this.apiKey = apiKey;
    }

    @GetMapping("/catalog")
    Listing<StoredBasis.Summary> list(HttpServletRequest http) {
        Query query = Query.of(http, PARAMETERS);
        Integer order = query.has("C") || query.has("order") ? Family.order(query) : null;
        Scheme scheme = query.has("scheme") ? query.choice("scheme", Scheme.AD) : null;
        Family.FormName form = query.has("form") ? query.choice("form", Family.FormName.HERMITE) : null;
        boolean ofPairs = SplitKind.isOptimal(query);
        query.forbid(
                List.of(ofPairs ? "betaH" : "cutoffCells"),
                "is for the other split",
                "betaH with split=gaussian, or cutoffCells with split=optimal");
        Double cells = query.has("cutoffCells")
                ? Ladder.rounded(query.number("cutoffCells", PairOptimizer.MIN_CELLS, PairOptimizer.MAX_CELLS))
                : null;
        Double betaH = query.has("betaH")
                ? Ladder.rounded(query.number("betaH", Optimizer.MIN_BETA_H, Optimizer.MAX_BETA_H))
                : null;
        String model = Optional.ofNullable(models.requested(query, http))
                .map(Model::id)
                .orElse(null);
        Specification<StoredBasis> filter = Specification.allOf(
                equal("width", order),
                equal("scheme", scheme),
                equal("isPair", ofPairs),
                equal("betaH", ofPairs ? cells : betaH),
                equal("model", model),
                form == null
                        ? Specification.unrestricted()
                        : form == Family.FormName.HERMITE ? absent("degree") : Specification.not(absent("degree")),
                apiKey.admits(http) ? Specification.unrestricted() : ofNoSystem());
        Link link = Link.to("/catalog")
                .with("order", order)
                .with("scheme", scheme)
                .with("form", form)
                .with("model", model)
                .with("betaH", betaH)
                .with("split", ofPairs ? SplitKind.OPTIMAL : null)
                .with("cutoffCells", cells);
        return Listing.of(
                rows.findAll(filter, Listing.requested(query).withSort(ORDER)).map(StoredBasis::summary), link);
    }

    private static Specification<StoredBasis> equal(String field, @Nullable Object value) {
        return value == null
                ? Specification.unrestricted()
                : (row, query, builder) -> builder.equal(row.get(field), value);
    }

    /** Not as "is null", for which H2 would take the foreign key's index and then sort every row. */
    private static Specification<StoredBasis> ofNoSystem() {
        return (row, query, builder) -> builder.equal(builder.coalesce(row.get("snapshot"), ""), "");
    }

    private static Specification<StoredBasis> absent(String field) {
        return (row, query, builder) -> builder.isNull(row.get(field));
    }
}
