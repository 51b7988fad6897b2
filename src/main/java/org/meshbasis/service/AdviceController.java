package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.CompletableFuture;
import org.meshbasis.model.Models;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Measurement;
import org.meshbasis.system.Systems;
import org.meshbasis.system.Trial;
import org.meshbasis.tuning.TuningRequest;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Gives a system's measured errors, and settings for an accuracy. */
@RestController
class AdviceController {

    private final Systems systems;
    private final Models models;
    private final ErrorsWork measurements;
    private final TuningWork searches;
    private final Routes routes;

    AdviceController(Systems systems, Models models, ErrorsWork measurements, TuningWork searches, Routes routes) {
        this.systems = systems;
        this.models = models;
        this.measurements = measurements;
        this.searches = searches;
        this.routes = routes;
    }

    @GetMapping("/systems/{id}/errors")
    CompletableFuture<ResponseEntity<Object>> errors(@PathVariable String id, HttpServletRequest http) {
        Routes.Call call = routes.get(http, Trial.PARAMETERS);
        Measurement measurement = call.client.lookUp(() -> {
            KnownSystem system = systems.require(id);
            return new Measurement(Trial.read(call.query, system, models.named(call.query)), system);
        });
        return call.answer(measurements.deferred(measurement), false, () -> measurements.stored(measurement.trial()));
    }

    @GetMapping("/parameters")
    CompletableFuture<ResponseEntity<Object>> parameters(HttpServletRequest http) {
        Routes.Call call = routes.get(http, TuningRequest.PARAMETERS);
        TuningRequest request = call.read(() -> new TuningRequest(call.query, systems, models.named(call.query)));
        return call.answer(searches.deferred(request), false, () -> searches.stored(request));
    }
}
