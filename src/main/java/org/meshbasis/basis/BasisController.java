package org.meshbasis.basis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.meshbasis.charge.Mixture;
import org.meshbasis.job.Waiting;
import org.meshbasis.model.MixtureReader;
import org.meshbasis.model.Model;
import org.meshbasis.model.Models;
import org.meshbasis.web.Answer;
import org.meshbasis.web.AnswerCache;
import org.meshbasis.web.Json;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives a basis, or accepts a job for one. */
@RestController
class BasisController {

    private final BasisStore store;
    private final BasisWork work;
    private final Models models;
    private final Waiting waiting;
    private final AnswerCache answers;

    BasisController(BasisStore store, BasisWork work, Models models, Waiting waiting, AnswerCache answers) {
        this.store = store;
        this.work = work;
        this.models = models;
        this.waiting = waiting;
        this.answers = answers;
    }

    @GetMapping("/bases")
    CompletableFuture<ResponseEntity<Object>> basis(HttpServletRequest http) {
        Query query = Query.of(http, BasisRequest.PARAMETERS);
        BasisRequest request = BasisRequest.read(
                query, models.requested(query, http), query.flag("exact"), http.getHeader(HttpHeaders.ACCEPT));
        return answer(http, query, request.spec(), request.link(), request::answer);
    }

    @GetMapping("/comparisons")
    CompletableFuture<ResponseEntity<Object>> comparison(HttpServletRequest http) {
        Query query = Query.of(http, Comparison.PARAMETERS);
        BasisSpec spec = BasisSpec.read(query, models.requested(query, http), query.flag("exact"));
        return answer(http, query, spec, Comparison.link(spec), blend -> Answer.json(Comparison.of(blend)));
    }

    private CompletableFuture<ResponseEntity<Object>> answer(
            HttpServletRequest http, Query query, BasisSpec spec, Link link, Function<Blend, Answer> presentation) {
        Supplier<Optional<Answer>> answer = () -> store.find(spec).map(presentation);
        return waiting.answer(
                work.deferred(spec, link),
                Waiting.requested(query),
                Model.isSystem(spec.modelId()) ? answer : answers.keeping(http, answer));
    }

    @PostMapping("/jobs")
    CompletableFuture<ResponseEntity<Object>> post(HttpServletRequest http) {
        Query.none(http);
        ObjectNode body = Json.body(http);
        Query query = Query.of(body, BasisRequest.PARAMETERS);
        JsonNode given = Json.member(body, "model");
        Mixture inline = given.isContainerNode() ? MixtureReader.read(given, query.text("lengthUnit")) : null;
        BasisRequest request = BasisRequest.read(
                query, inline == null ? models.requested(query, http) : Models.of(inline), true, null);
        Duration wait = query.has("wait") ? Waiting.requested(query) : Duration.ZERO;
        if (inline != null) {
            models.store(inline);
        }
        return waiting.post(work.deferred(request.spec(), request.link()), wait);
    }
}
