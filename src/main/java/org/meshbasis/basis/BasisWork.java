package org.meshbasis.basis;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.JobOrder;
import org.meshbasis.job.Progress;
import org.meshbasis.job.Urgency;
import org.meshbasis.job.Work;
import org.meshbasis.model.Model;
import org.meshbasis.model.Models;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;
import org.springframework.stereotype.Service;

/** The job that solves for what one request for a basis lacks. */
@Service
class BasisWork implements Work {

    private final BasisStore store;
    private final Models models;

    BasisWork(BasisStore store, Models models) {
        this.store = store;
        this.models = models;
    }

    @Override
    public String kind() {
        return "basis";
    }

    @Override
    public void run(JsonNode request, Progress progress) {
        Query query = Query.of(request, BasisRequest.PARAMETERS);
        store.obtainAll(
                BasisSpec.read(query, models.requested(query), query.flag("exact"))
                        .entries(),
                progress);
    }

    /** @param result the link that gives the answer which needs this basis */
    Deferred deferred(BasisSpec spec, Link result) {
        return new Deferred() {
            @Override
            public JobOrder order() {
                return new JobOrder(
                        kind(),
                        spec.link().parameters(),
                        result.url(),
                        spec.isCustom() ? Urgency.QUICK : Urgency.SHARED,
                        Model.isSystem(spec.modelId()));
            }

            @Override
            public boolean isReady() {
                return store.find(spec).isPresent();
            }

            @Override
            public void requireRoom() {
                store.requireRoom(spec);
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
