package org.meshbasis.system;

import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.CompletableFuture;
import org.meshbasis.charge.Composition;
import org.meshbasis.job.Waiting;
import org.meshbasis.model.Models;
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
    private final Waiting waiting;

    ErrorsController(Systems systems, Models models, ErrorsWork work, Waiting waiting) {
        this.systems = systems;
        this.models = models;
        this.work = work;
        this.waiting = waiting;
    }

    @GetMapping("/systems/{id}/errors")
    CompletableFuture<ResponseEntity<Object>> errors(@PathVariable String id, HttpServletRequest http) {
        Query query = Query.of(http, Trial.PARAMETERS);
        Snapshot snapshot = systems.require(id);
        Composition composition = snapshot.composition();
        Trial trial = Trial.read(query, snapshot.getId(), composition, models.requested(query));
        return waiting.answer(work.deferred(trial, composition), Waiting.requested(query), () -> work.stored(trial));
    }
}
