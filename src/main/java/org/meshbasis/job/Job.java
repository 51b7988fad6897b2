package org.meshbasis.job;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.meshbasis.store.Row;
import org.meshbasis.web.Json;
import org.meshbasis.web.Link;
import org.meshbasis.web.Refusal;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;

/** A row of the job table. It changes only through the conditional updates of {@link JobRepository}. */
@Entity
class Job extends Row {

    private Instant updated;
    private String kind;
    private String request;
    private String result;
    private boolean restricted;

    @Enumerated(EnumType.STRING)
    private JobStatus status;

    @Enumerated(EnumType.STRING)
    private Lane lane;

    private int run;

    private int starts;

    private double progress;
    private @Nullable String error;
    private @Nullable Integer errorStatus;

    @SuppressWarnings("NullAway.Init")
    protected Job() {}

    Job(JobOrder order) {
        super(order.id());
        updated = created();
        kind = order.kind();
        request = Json.text(order.request());
        result = order.result();
        restricted = order.restricted();
        status = JobStatus.QUEUED;
        lane = order.urgency().lane();
    }

    String kind() {
        return kind;
    }

    JsonNode request() {
        return Json.stored(request, JsonNode.class);
    }

    boolean isRestricted() {
        return restricted;
    }

    JobStatus status() {
        return status;
    }

    Lane lane() {
        return lane;
    }

    Instant updated() {
        return updated;
    }

    int run() {
        return run;
    }

    int starts() {
        return starts;
    }

    /** What to tell a client who waited for this job, which has failed. */
    Refusal refusal() {
        return refusal("");
    }

    /** The same, with a remark after the cause. */
    Refusal refusal(String remark) {
        return new Refusal(HttpStatus.valueOf(requireNonNull(errorStatus)), error + remark).with("job", view().url());
    }

    JobView view() {
        return new JobView(
                getId(),
                Link.word(status),
                kind,
                request(),
                progress,
                status == JobStatus.SUCCEEDED ? result : null,
                error,
                created(),
                updated,
                "/jobs/" + getId());
    }
}
