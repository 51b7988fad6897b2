package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.CompletableFuture;
import org.meshbasis.model.Models;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Measurement;
import org.meshbasis.system.Systems;
import org.meshbasis.system.Trial;
import org.meshbasis.web.Query;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Gives a system's measured errors. */
@RestController
class ErrorsController {
    private final Systems systems;
    private final Models models;
    private final ErrorsWork work;
    private final Routes routes;

    ErrorsController(Systems systems, Models models, ErrorsWork work, Routes routes) {
        this.systems = systems;
        this.models = models;
        this.work = work;
        this.routes = routes;
    }

    @GetMapping("/systems/{id}/errors")
    CompletableFuture<ResponseEntity<Object>> errors(@PathVariable String id, HttpServletRequest http) {
        Query query = Routes.query(http, Trial.PARAMETERS);
        Measurement measurement = routes.lookUp(http, query, () -> {
            KnownSystem system = systems.require(id);
            return new Measurement(Trial.read(query, system, models.named(query)), system);
        });
        return routes.answer(http, query, work.deferred(measurement), () -> work.stored(measurement.trial()));
    }
}
