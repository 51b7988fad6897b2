package org.meshbasis.service;

import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.TableRequest;
import org.meshbasis.export.ExportFormat;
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

/** The job that fills a ladder. */
@Service
class TableWork implements JobKind {
    private final BasisStore store;
    private final BasisShelf shelf;
    private final Models models;

    TableWork(BasisStore store, BasisShelf shelf, Models models) {
        this.store = store;
        this.shelf = shelf;
        this.models = models;
    }

    @Override
    public String kind() {
        return "table";
    }

    @Override
    public void run(JsonNode request, Progress progress) {
        Query query = Query.of(request, TableRequest.PARAMETERS);
        TableRequest.read(query, models.named(query), ExportFormat.TEXT).gather(store.solving(progress::report));
    }

    /** @param result the link that gives the table */
    Deferred deferred(TableRequest request, Link result) {
        // A polynomial ladder takes seconds, and LAMMPS waits for one at start-up.
        Urgency urgency = request.family().polynomial() == null ? Urgency.LONG : Urgency.QUICK;
        return Deferred.of(
                new JobOrder(
                        kind(), request.link().parameters(), result.url(), urgency, Model.isSystem(request.modelId())),
                () -> store.ifStored(request::gather).isPresent(),
                () -> shelf.requireRoom(request.rungs().get(0), request.rungs().size()));
    }
}
