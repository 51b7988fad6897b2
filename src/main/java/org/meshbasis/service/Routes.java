package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.Waiting;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Answer;
import org.meshbasis.web.AnswerCache;
import org.meshbasis.web.Query;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** What the routes of operations share: their extra parameters, the cache, and waiting for a job. */
@Component
class Routes {
    private final Waiting waiting;
    private final AnswerCache answers;

    Routes(Waiting waiting, AnswerCache answers) {
        this.waiting = waiting;
        this.answers = answers;
    }

    static Query query(HttpServletRequest http, List<String> parameters) {
        return Query.of(http, Parameters.union(parameters, Waiting.PARAMETERS));
    }

    /** @param answer gives it if all that it needs is stored */
    CompletableFuture<ResponseEntity<Object>> answer(
            HttpServletRequest http, Query query, Deferred work, Supplier<Optional<Answer>> answer) {
        return waiting.answer(
                work, Waiting.requested(query), work.order().restricted() ? answer : answers.keeping(http, answer));
    }
}
