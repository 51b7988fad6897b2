package org.meshbasis.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;
import org.meshbasis.request.JsonText;
import org.meshbasis.request.Refused;
import org.meshbasis.store.Row;
import org.meshbasis.web.Answer;
import tools.jackson.databind.JsonNode;

/** A row of the advice table: the outcome of a search for parameters. */
@Entity
@Table(name = "advice")
class StoredAdvice extends Row {

    @SuppressWarnings("UnusedVariable") // The database deletes a system's advice through it.
    private @Nullable String snapshot;

    private @Nullable String refusal;
    private byte[] body;

    @SuppressWarnings("NullAway.Init")
    protected StoredAdvice() {}

    /** @param body the report, or else the members of the refusal */
    StoredAdvice(String id, @Nullable String system, @Nullable String refusal, Object body) {
        super(id);
        snapshot = system;
        this.refusal = refusal;
        this.body = JsonText.of(body).getBytes(UTF_8);
    }

    /** Throws the refusal, if that was the outcome. */
    Answer answer() {
        String json = new String(body, UTF_8);
        if (refusal != null) {
            Refused refused = new Refused(Refused.Reason.IMPOSSIBLE, refusal);
            JsonText.read(json, JsonNode.class).forEachEntry(refused::with);
            throw refused;
        }
        return Answer.ofJsonText(json);
    }
}
