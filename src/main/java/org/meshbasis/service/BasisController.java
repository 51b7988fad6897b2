package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.meshbasis.basis.BasisRequest;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.ComparisonRequest;
import org.meshbasis.basis.Exported;
import org.meshbasis.basis.Operation;
import org.meshbasis.basis.SplitKind;
import org.meshbasis.basis.TableRequest;
import org.meshbasis.charge.Mixture;
import org.meshbasis.export.ExportFormat;
import org.meshbasis.job.Waiting;
import org.meshbasis.model.MixtureReader;
import org.meshbasis.model.Model;
import org.meshbasis.model.Models;
import org.meshbasis.request.JsonText;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Json;
import org.meshbasis.web.Query;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Gives a basis or a pair, its comparison or its ladder, or accepts a job for one. */
@RestController
class BasisController {
    private final BasisStore store;
    private final BasisWork work;
    private final TableWork tables;
    private final Models models;
    private final Routes routes;

    BasisController(BasisStore store, BasisWork work, TableWork tables, Models models, Routes routes) {
        this.store = store;
        this.work = work;
        this.tables = tables;
        this.models = models;
        this.routes = routes;
    }

    @GetMapping("/bases")
    CompletableFuture<ResponseEntity<Object>> basis(HttpServletRequest http) {
        return export(http, routes.get(http, Routes.pinnable(BasisRequest.OF_BASIS)), false);
    }

    @GetMapping("/splits")
    CompletableFuture<ResponseEntity<Object>> pair(HttpServletRequest http) {
        return export(http, routes.get(http, Routes.pinnable(BasisRequest.OF_PAIR)), true);
    }

    private CompletableFuture<ResponseEntity<Object>> export(
            HttpServletRequest http, Routes.Call call, boolean isPair) {
        BasisRequest request = BasisRequest.read(
                call.query, isPair, call.model(), false, Negotiation.accepted(call.query, http, BasisRequest.FORMATS));
        return call.answer(
                work.deferred(request.spec(), call.result(request.link())),
                false,
                () -> file(request, request.format()));
    }

    private Optional<Answer> file(Operation<Exported> request, ExportFormat format) {
        return store.ifStored(request::run).map(exported -> Negotiation.answer(exported, format));
    }

    @GetMapping("/comparisons")
    CompletableFuture<ResponseEntity<Object>> comparison(HttpServletRequest http) {
        Routes.Call call = routes.get(http, ComparisonRequest.PARAMETERS);
        ComparisonRequest request = ComparisonRequest.read(call.query, call.model());
        return call.answer(
                work.deferred(request.spec(), request.link()),
                true,
                () -> store.ifStored(request::run).map(Answer::json));
    }

    @GetMapping("/tables")
    CompletableFuture<ResponseEntity<Object>> table(HttpServletRequest http) {
        Routes.Call call = routes.get(http, Routes.pinnable(TableRequest.PARAMETERS));
        TableRequest request = TableRequest.read(
                call.query, call.model(), Negotiation.accepted(call.query, http, TableRequest.FORMATS));
        return call.answer(
                tables.deferred(request, call.result(request.link())), true, () -> file(request, request.format()));
    }

    @PostMapping("/jobs")
    CompletableFuture<ResponseEntity<Object>> post(HttpServletRequest http) {
        Query.none(http);
        ObjectNode body = Json.object(http);
        Query query = Query.of(body, Parameters.union(Routes.pinnable(BasisRequest.OF_EITHER), List.of("wait")));
        JsonNode given = JsonText.member(body, "model");
        Mixture inline = given.isContainer() ? MixtureReader.mixture(given, query.text("lengthUnit")) : null;
        Routes.Call call = routes.new Call(http, query, query.has("wait") ? Waiting.requested(query) : Duration.ZERO);
        BasisRequest request = call.read(() -> {
            Model model = inline == null ? models.named(query) : Models.of(inline);
            BasisRequest read = BasisRequest.read(query, SplitKind.isOptimal(query), model, true, ExportFormat.JSON);
            if (inline != null) {
                models.store(inline);
            }
            return read;
        });
        return call.client.post(work.deferred(request.spec(), call.result(request.link())));
    }
}
