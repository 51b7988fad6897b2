package org.meshbasis.service;

import java.util.List;
import org.meshbasis.basis.BasisRequest;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Spec;
import org.meshbasis.basis.SplitKind;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.JobKind;
import org.meshbasis.job.JobOrder;
import org.meshbasis.job.Progress;
import org.meshbasis.job.Urgency;
import org.meshbasis.model.Model;
import org.meshbasis.model.Models;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;
import org.springframework.stereotype.Service;
import tools.jackson.databind.JsonNode;

/** The job that solves for what one request for a basis or a pair lacks. */
@Service
class BasisWork implements JobKind {

    private final BasisStore store;
    private final Models models;

    private final BasisShelf shelf;

    BasisWork(BasisStore store, Models models, BasisShelf shelf) {
        this.shelf = shelf;
        this.store = store;
        this.models = models;
    }

    @Override
    public String kind() {
        return "basis";
    }

    @Override
    public void run(JsonNode request, Progress progress) {
        store.solving(progress::report).of(spec(request));
    }

    @Override
    public void keep(JsonNode request) {
        spec(request).entries().forEach(shelf::keep);
    }

    private Spec<?> spec(JsonNode request) {
        Query query = Query.of(request, BasisRequest.OF_EITHER);
        return SplitKind.spec(query, SplitKind.isOptimal(query), models.named(query), query.flag("exact"));
    }

    /** @param result the link that gives the answer which needs this basis */
    Deferred deferred(Spec<?> spec, Link result) {
        return new Deferred() {
            @Override
            public JobOrder order() {
                return new JobOrder(
                        kind(),
                        spec.withSplit(spec.link()).parameters(),
                        result.url(),
                        spec.isCustom() ? Urgency.QUICK : Urgency.SHARED,
                        Model.isSystem(spec.modelId()));
            }

            @Override
            public boolean isReady() {
                return spec.entries().stream()
                        .allMatch(entry -> shelf.find(entry).isPresent());
            }

            @Override
            public void requireRoom() {
                shelf.requireRoom(spec, spec.entries().size());
            }

            @Override
            public Runnable onUse() {
                return spec.isCustom() ? () -> spec.entries().forEach(shelf::noteUse) : () -> {};
            }

            @Override
            public List<Deferred> parts() {
                return spec.entries().stream()
                        .map(entry -> deferred(entry, entry.link()))
                        .filter(part -> !part.isReady())
                        .toList();
            }
        };
    }
}
