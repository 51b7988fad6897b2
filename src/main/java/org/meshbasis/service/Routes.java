package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.Waiting;
import org.meshbasis.model.Model;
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

    private static final String BEGUN = Routes.class.getName() + ".begun";

    private final Waiting waiting;
    private final GuardedModels models;
    private final AnswerCache answers;
    private final Deliveries deliveries;

    Routes(Waiting waiting, AnswerCache answers, Deliveries deliveries, GuardedModels models) {
        this.models = models;
        this.waiting = waiting;
        this.answers = answers;
        this.deliveries = deliveries;
    }

    static Query query(HttpServletRequest http, List<String> parameters) {
        return Query.of(http, Parameters.union(parameters, Waiting.PARAMETERS));
    }

    /** Looks up a system or a model. The time that this takes is a part of the request's wait. */
    <T> T lookUp(HttpServletRequest http, Query query, Supplier<T> lookup) {
        http.setAttribute(BEGUN, System.nanoTime());
        return waiting.lookUp(Waiting.requested(query), lookup);
    }

    /** The model that the request names, if there is one and this client may use it. */
    @Nullable
    Model model(HttpServletRequest http, Query query) {
        models.requireAccess(query, http);
        return query.has("model") ? lookUp(http, query, () -> models.named(query)) : null;
    }

    /** A wait that is used up still has the work queued in its parts, unlike one of zero. */
    private static Duration left(HttpServletRequest http, Query query) {
        Duration wait = Waiting.requested(query);
        return http.getAttribute(BEGUN) instanceof Long begun && !wait.isZero()
                ? Duration.ofNanos(Math.max(1, wait.toNanos() - (System.nanoTime() - begun)))
                : wait;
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
                        left(http, query),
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
