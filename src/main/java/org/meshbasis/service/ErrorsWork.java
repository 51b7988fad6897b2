package org.meshbasis.service;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.JobKind;
import org.meshbasis.job.JobOrder;
import org.meshbasis.job.Progress;
import org.meshbasis.job.Urgency;
import org.meshbasis.model.Models;
import org.meshbasis.request.Parameters;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.meshbasis.system.ErrorReport;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Measurement;
import org.meshbasis.system.Systems;
import org.meshbasis.system.Trial;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Query;
import org.springframework.stereotype.Service;
import tools.jackson.databind.JsonNode;

/** The job that measures a system's errors and stores the report. */
@Service
class ErrorsWork implements JobKind {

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
        Query query = Query.of(request, Parameters.union(Trial.PARAMETERS, List.of(SYSTEM)));
        KnownSystem system = systems.require(requireNonNull(query.text(SYSTEM)));
        Trial trial = Trial.read(query, system, models.named(query));
        if (!reports.existsById(trial.id())) {
            requireRoom();
            ErrorReport report = new Measurement(trial, system).run(bases.solving(progress::report));
            Row.insertedFirst(
                    () -> reports.save(new StoredReport(trial, report)), () -> reports.existsById(trial.id()));
        }
    }

    Deferred deferred(Measurement measurement) {
        Trial trial = measurement.trial();
        JobOrder order = new JobOrder(
                kind(),
                trial.link().with(SYSTEM, trial.system()).parameters(),
                trial.link().url(),
                Urgency.LONG,
                true);
        return Deferred.of(order, () -> reports.existsById(trial.id()), () -> {
            requireRoom();
            measurement.requireFeasible();
        });
    }

    Optional<Answer> stored(Trial trial) {
        return reports.findById(trial.id()).map(StoredReport::answer);
    }

    private void requireRoom() {
        capacity.requireRoom(reports.count() + 1, maxReports, "error reports", "max-reports");
    }
}
