package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.Waiting;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Answer;
import org.meshbasis.web.AnswerCache;
import org.meshbasis.web.Deliveries;
import org.meshbasis.web.Delivery;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** What the routes of operations share: their extra parameters, the cache, and waiting for a job. */
@Component
class Routes {
    private static final List<String> PENDING = List.of("202", "503");
    private static final String PIN = "solverVersion";

    /** The longest time that caches are expected to honour. */
    private static final Duration FOR_GOOD = Duration.ofDays(365);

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

    /** A GET that takes these parameters, and those of waiting. */
    Call get(HttpServletRequest http, List<String> parameters) {
        Query query = Query.of(http, Parameters.union(parameters, Waiting.PARAMETERS));
        return new Call(http, query, Waiting.requested(query));
    }

    /** These parameters, and the one that pins the solver's version. */
    static List<String> pinnable(List<String> parameters) {
        return Parameters.union(parameters, List.of(PIN));
    }

    /** One request to a route. */
    final class Call {
        final Query query;
        final Waiting.Client client;
        private final HttpServletRequest http;

        Call(HttpServletRequest http, Query query, Duration wait) {
            this.http = http;
            this.query = query;
            client = waiting.new Client(wait);
            models.requireAccess(query, http);
            String version = Integer.toString(Optimizer.VERSION);
            if (query.has(PIN) && query.number(PIN, version) != Optimizer.VERSION) {
                throw query.refuse(PIN, "is not a version that this service can give", version);
            }
        }

        /** The link to this request's answer. A pin stays in it, since the service may be upgraded before it is followed. */
        Link result(Link answer) {
            return answer.with(PIN, query.has(PIN) ? Integer.valueOf(Optimizer.VERSION) : null);
        }

        private CacheControl caching(boolean isRestricted) {
            CacheControl rule = query.has(PIN) ? CacheControl.maxAge(FOR_GOOD).immutable() : CacheControl.noCache();
            return isRestricted ? rule.cachePrivate() : rule.cachePublic();
        }

        /** Reads the request. If it names a system or a posted model, the database's time is a part of its wait. */
        <T> T read(Supplier<T> reader) {
            String model = query.text("model");
            return query.has("system")
                            || (model != null && WaterModel.named(model).isEmpty())
                    ? client.lookUp(reader)
                    : reader.get();
        }

        /** The model that the request names, if there is one. */
        @Nullable
        Model model() {
            return read(() -> models.named(query));
        }

        /** See {@link Waiting.Client#answer}. */
        CompletableFuture<ResponseEntity<Object>> answer(
                Deferred work, boolean isCostly, Supplier<Optional<Answer>> answer) {
            String pending = Objects.requireNonNullElse(query.text("pending"), "202");
            if (!PENDING.contains(pending)) {
                throw query.refuse("pending", "is not a status for unfinished work", String.join(", ", PENDING));
            }
            Delivery delivery = deliveries.of(http);
            CacheControl caching = caching(work.order().restricted());
            Supplier<Optional<Answer>> delivered =
                    () -> answer.get().map(made -> made.cached(caching).as(delivery));
            return client.answer(
                            work,
                            isCostly,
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
}
