package org.meshbasis.system;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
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
import org.meshbasis.job.Work;
import org.meshbasis.model.Models;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Query;
import org.springframework.stereotype.Service;

/** The job that measures a system's errors and stores the report. */
@Service
class ErrorsWork implements Work {

    private static final String SYSTEM = "system";

    private final Systems systems;
    private final ReportRepository reports;
    private final BasisStore bases;
    private final Models models;
    private final Capacity capacity;
    private final int maxReports;

    ErrorsWork(
            Systems systems,
            ReportRepository reports,
            BasisStore bases,
            Models models,
            Capacity capacity,
            Settings settings) {
        this.systems = systems;
        this.reports = reports;
        this.bases = bases;
        this.models = models;
        this.capacity = capacity;
        this.maxReports = settings.maxReports();
    }

    @Override
    public String kind() {
        return "errors";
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

    Deferred deferred(Trial trial, Composition composition) {
        JobOrder order = new JobOrder(
                kind(),
                trial.link().with(SYSTEM, trial.system()).parameters(),
                trial.link().url(),
                Urgency.LONG,
                true);
        return Deferred.of(order, () -> reports.existsById(trial.id()), () -> requireRoom(trial, composition));
    }

    Optional<Answer> stored(Trial trial) {
        return reports.findById(trial.id()).map(Report::answer);
    }

    private void requireRoom(Trial trial, Composition composition) {
        capacity.requireRoom(reports.count() + 1, maxReports, "error reports", "max-reports");
        Trial.requireMemory(trial.mesh(), trial.family().scheme(), "The mesh");
        MeshSize reference = Reference.coarsestMesh(composition, trial.beta());
        if (reference != null) {
            Trial.requireMemory(reference, Scheme.AD, "The reference's mesh");
        }
    }
}
