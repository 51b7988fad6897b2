package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.CompletableFuture;
import org.meshbasis.system.Systems;
import org.meshbasis.tuning.TuningRequest;
import org.meshbasis.web.ApiKey;
import org.meshbasis.web.Query;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives settings for an accuracy. */
@RestController
class TuningController {
    private final Systems systems;
    private final GuardedModels models;
    private final TuningWork work;
    private final Routes routes;
    private final ApiKey apiKey;

    TuningController(Systems systems, GuardedModels models, TuningWork work, Routes routes, ApiKey apiKey) {
        this.systems = systems;
        this.models = models;
        this.work = work;
        this.routes = routes;
        this.apiKey = apiKey;
    }

    @GetMapping("/parameters")
    CompletableFuture<ResponseEntity<Object>> parameters(HttpServletRequest http) {
        Query query = Routes.query(http, TuningRequest.PARAMETERS);
        if (query.has("system")) {
            apiKey.require(http);
        }
        models.requireAccess(query, http);
        TuningRequest request =
                routes.lookUp(http, query, () -> new TuningRequest(query, systems, models.named(query)));
        return routes.answer(http, query, work.deferred(request), () -> work.stored(request));
    }
}
