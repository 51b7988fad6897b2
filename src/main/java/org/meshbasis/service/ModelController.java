package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Mixture;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.model.MixtureReader;
import org.meshbasis.model.Models;
import org.meshbasis.web.Json;
import org.meshbasis.web.Link;
import org.meshbasis.web.Listing;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Lists, shows and accepts models. */
@RestController
@RequestMapping("/models")
class ModelController {

    /** @param name null for a posted model */
    record View(String id, @Nullable String name, boolean builtIn, List<Mixture.Molecule> molecules, String url) {
        static View of(String id, Mixture mixture) {
            Optional<WaterModel> water = WaterModel.named(id);
            String canonical = water.map(WaterModel::id).orElse(id);
            return new View(
                    canonical,
                    water.map(WaterModel::title).orElse(null),
                    water.isPresent(),
                    mixture.molecules(),
                    "/models/" + canonical);
        }
    }

    private final Models models;
    private final ModelRepository posted;

    ModelController(Models models, ModelRepository posted) {
        this.models = models;
        this.posted = posted;
    }

    /** The built-in models, then the posted ones from the oldest. */
    @GetMapping
    Listing<View> list(HttpServletRequest request) {
        PageRequest page = Listing.requested(Query.of(request, List.of("page", "size")));
        int builtIn = WaterModel.values().length;
        List<View> items = Arrays.stream(WaterModel.values())
                .skip(page.getOffset())
                .limit(page.getPageSize())
                .map(water -> View.of(water.id(), water.mixture()))
                .collect(Collectors.toCollection(ArrayList::new));
        posted.slice(Math.max(0, page.getOffset() - builtIn), page.getPageSize() - items.size())
                .forEach(row -> items.add(View.of(row.getId(), row.mixture())));
        return Listing.of(new PageImpl<>(items, page, builtIn + posted.count()), Link.to("/models"));
    }

    @GetMapping("/{id}")
    View show(@PathVariable String id, HttpServletRequest request) {
        Query.none(request);
        String lower = id.toLowerCase(Locale.ROOT);
        return View.of(lower, models.mixture(lower).orElseThrow(() -> Refusal.notFound("model", id, "/models")));
    }

    @PostMapping(produces = {MediaType.APPLICATION_JSON_VALUE, Json.ANY_DIALECT})
    ResponseEntity<View> post(HttpServletRequest request) {
        Mixture mixture = MixtureReader.mixture(
                Json.object(request), Query.of(request, List.of("lengthUnit")).text("lengthUnit"));
        View view = View.of(Models.of(mixture).id(), mixture);
        return ResponseEntity.status(models.store(mixture) ? HttpStatus.CREATED : HttpStatus.OK)
                .header(HttpHeaders.LOCATION, view.url())
                .body(view);
    }
}
