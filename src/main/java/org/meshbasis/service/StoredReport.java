package org.meshbasis.service;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.meshbasis.store.Row;
import org.meshbasis.system.ErrorReport;
import org.meshbasis.system.Trial;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Json;

/** A row of the report table: a finished answer of the errors route. */
@Entity
@Table(name = "report")
class StoredReport extends Row {

    @SuppressWarnings("UnusedVariable") // The database deletes a system's reports through it.
    private String snapshot;

    private String body;

    @SuppressWarnings("NullAway.Init")
    protected StoredReport() {}

    StoredReport(Trial trial, ErrorReport report) {
        super(trial.id());
        snapshot = trial.system();
        body = Json.text(report);
    }

    Answer answer() {
        return Answer.ofJsonText(body);
    }
}
