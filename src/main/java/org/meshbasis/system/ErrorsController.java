package org.meshbasis.system;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Reference;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.JobOrder;
import org.meshbasis.job.Progress;
import org.meshbasis.job.Urgency;
import org.meshbasis.job.Waiting;
import org.meshbasis.job.Work;
import org.meshbasis.model.Models;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.meshbasis.web.Query;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Gives a system's measured errors, and is the job that measures them. */
@RestController
class ErrorsController implements Work {

    private static final String KIND = "errors";
    private static final String SYSTEM = "system";

    private final Systems systems;
    private final ReportRepository reports;
    private final BasisStore bases;
    private final Models models;
    private final Waiting waiting;
    private final Capacity capacity;
    private final int maxReports;

    ErrorsController(
            Systems systems,
            ReportRepository reports,
            BasisStore bases,
            Models models,
            Waiting waiting,
            Capacity capacity,
            Settings settings) {
        this.systems = systems;
        this.reports = reports;
        this.bases = bases;
        this.models = models;
        this.waiting = waiting;
        this.capacity = capacity;
        this.maxReports = settings.maxReports();
    }

    @GetMapping("/systems/{id}/errors")
    CompletableFuture<ResponseEntity<Object>> errors(@PathVariable String id, HttpServletRequest http) {
        Query query = Query.of(http, Trial.PARAMETERS);
        Snapshot snapshot = systems.require(id);
        Composition composition = snapshot.composition();
        Trial trial = Trial.read(query, snapshot.getId(), composition, models.requested(query));
        JobOrder order = new JobOrder(
                KIND,
                trial.link().with(SYSTEM, trial.system()).parameters(),
                trial.link().url(),
                Urgency.LONG,
                true);
        return waiting.answer(
                Deferred.of(order, () -> reports.existsById(trial.id()), () -> requireRoom(trial, composition)),
                Waiting.requested(query),
                () -> reports.findById(trial.id()).map(Report::answer));
    }

    private void requireRoom(Trial trial, Composition composition) {
        capacity.requireRoom(reports.count() + 1, maxReports, "error reports", "max-reports");
        Trial.requireMemory(trial.mesh(), trial.family().scheme(), "The mesh");
        MeshSize reference = Reference.coarsestMesh(composition, trial.beta());
        if (reference != null) {
            Trial.requireMemory(reference, Scheme.AD, "The reference's mesh");
        }
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(JsonNode request, Progress progress) {
        Query query = Query.of(
                request,
                Stream.concat(Trial.PARAMETERS.stream(), Stream.of(SYSTEM)).toList());
        String id = requireNonNull(query.text(SYSTEM));
        Composition composition = systems.composition(id);
        Trial trial = Trial.read(query, id, composition, models.requested(query));
        if (!reports.existsById(trial.id())) {
            requireRoom(trial, composition);
            ErrorReport report =
                    new Measurement(trial, composition, progress).run(systems.atoms(id, composition), bases);
            Row.insertedFirst(() -> reports.save(new Report(trial, report)), () -> reports.existsById(trial.id()));
        }
    }
}
