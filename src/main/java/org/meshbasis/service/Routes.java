package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.Waiting;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Answer;
import org.meshbasis.web.AnswerCache;
import org.meshbasis.web.Deliveries;
import org.meshbasis.web.Delivery;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** What the routes of operations share: their extra parameters, the cache, and waiting for a job. */
@Component
class Routes {
    private static final List<String> PENDING = List.of("202", "503");

    private final Waiting waiting;
    private final AnswerCache answers;
    private final Deliveries deliveries;

    Routes(Waiting waiting, AnswerCache answers, Deliveries deliveries) {
        this.waiting = waiting;
        this.answers = answers;
        this.deliveries = deliveries;
    }

    static Query query(HttpServletRequest http, List<String> parameters) {
        return Query.of(http, Parameters.union(parameters, Waiting.PARAMETERS));
    }

    /** @param answer gives it if all that it needs is stored */
    CompletableFuture<ResponseEntity<Object>> answer(
            HttpServletRequest http, Query query, Deferred work, Supplier<Optional<Answer>> answer) {
        String pending = Objects.requireNonNullElse(query.text("pending"), "202");
        if (!PENDING.contains(pending)) {
            throw query.refuse("pending", "is not a status for unfinished work", String.join(", ", PENDING));
        }
        Delivery delivery = deliveries.of(http);
        Supplier<Optional<Answer>> delivered = () -> answer.get().map(made -> made.as(delivery));
        return waiting.answer(
                        work,
                        Waiting.requested(query),
                        work.order().restricted() ? delivered : answers.keeping(http, delivered, work.onUse()))
                .thenApply(response -> {
                    String job = response.getHeaders().getFirst(HttpHeaders.LOCATION);
                    if (job != null && pending.equals("503")) {
                        throw new Refusal(HttpStatus.SERVICE_UNAVAILABLE, "The answer is not ready yet. Ask again.")
                                .retryAfter(1)
                                .with("job", job);
                    }
                    return response;
                });
    }
}
