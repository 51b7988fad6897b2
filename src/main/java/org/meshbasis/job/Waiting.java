package org.meshbasis.job;

import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.meshbasis.store.Availability;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Failures;
import org.meshbasis.web.Query;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** How every route with long work behaves: it answers if it can within {@code wait} seconds, and else with the job. */
@Component
public class Waiting {
    /** Those of every route that can wait. */
    public static final List<String> PARAMETERS = List.of("wait", "pending");

    private static final int DEFAULT_SECONDS = 20;
    private static final int MAX_SECONDS = 60;
    private static final int THREADS = 2;

    /** More than the searches for parameters that may be under way, which are the only slow lookups. */
    private static final int LOOKUP_THREADS = 48;

    private static final long WATCH_NANOS = Duration.ofMillis(100).toNanos();

    private final JobQueue queue;
    private final JobWatch watch;
    private final JobRunner runner;
    private final Availability store;
    private final ExecutorService lookups = Executors.newFixedThreadPool(LOOKUP_THREADS);

    /**
     * A thousand clients that queue work at once, or are released at once, must not take the threads of those whose answers
     * are stored. Each lane has its own, since checking a long job's result can itself take a second.
     */
    private final Map<Lane, ExecutorService> submitters = poolsByLane();

    private final Map<Lane, ExecutorService> responders = poolsByLane();

    Waiting(JobQueue queue, JobWatch watch, JobRunner runner, Availability store) {
        this.queue = queue;
        this.watch = watch;
        this.runner = runner;
        this.store = store;
    }

    private static Map<Lane, ExecutorService> poolsByLane() {
        return Arrays.stream(Lane.values())
                .collect(Collectors.toMap(lane -> lane, lane -> Executors.newFixedThreadPool(THREADS)));
    }

    public static Duration requested(Query query) {
        return Duration.ofMillis(
                query.has("wait") ? Math.round(1000 * query.number("wait", 0, MAX_SECONDS)) : 1000 * DEFAULT_SECONDS);
    }

    /** The answer, which the supplier gives once all that it needs is stored, or else a 202. */
    public CompletableFuture<ResponseEntity<Object>> answer(
            Deferred work, Duration wait, Supplier<Optional<Answer>> answer) {
        Client client = new Client(work, wait);
        Supplier<Optional<ResponseEntity<Object>>> response = () -> answer.get().map(Answer::toResponse);
        return client.finish(CompletableFuture.supplyAsync(response, lookups)
                .thenCompose(atOnce -> atOnce.map(CompletableFuture::completedFuture)
                        .orElseGet(() -> client.await(
                                work::parts,
                                allEnded -> (allEnded ? response.get() : Optional.<ResponseEntity<Object>>empty())
                                        .orElseGet(() -> accepted(queue.submit(work)))))));
    }

    /** A 202 with the job, once it has ended or the wait is over. */
    public CompletableFuture<ResponseEntity<Object>> post(Deferred work, Duration wait) {
        Client client = new Client(work, wait);
        return client.finish(client.await(() -> List.of(work), allEnded -> {
            Job job = queue.submit(work);
            runner.markPosted(job);
            return accepted(job);
        }));
    }

    /** Runs what reads the database on the way to a request's work, and gives up as a waiting client does. */
    public <T> T lookUp(Duration wait, Supplier<T> lookup) {
        CompletableFuture<T> found = CompletableFuture.supplyAsync(lookup, lookups);
        watchStore(found, wait);
        try {
            return found.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    /** Fails the outcome if the wait runs out while the database is away and its driver has not yet given up. */
    private void watchStore(CompletableFuture<?> outcome, Duration wait) {
        CompletableFuture<?> unused = outcome.copy()
                .orTimeout(wait.toNanos() + WATCH_NANOS, TimeUnit.NANOSECONDS)
                .whenComplete((made, late) -> {
                    if (!outcome.isDone() && store.isAway()) {
                        outcome.completeExceptionally(Failures.storeAway());
                    } else if (!outcome.isDone()) {
                        watchStore(outcome, Duration.ZERO);
                    }
                });
    }

    /** One request that waits. */
    private final class Client {
        private final Lane lane;
        private final boolean waits;
        private final long deadline;
        private final CompletableFuture<ResponseEntity<Object>> outcome = new CompletableFuture<>();

        Client(Deferred work, Duration wait) {
            lane = work.order().urgency().lane();
            waits = !wait.isZero();
            deadline = System.nanoTime() + wait.toNanos();
        }

        private Duration left() {
            return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
        }

        /** Submits the parts, and responds when their jobs have ended or the wait is over. */
        CompletableFuture<ResponseEntity<Object>> await(
                Supplier<List<? extends Deferred>> parts, Function<Boolean, ResponseEntity<Object>> response) {
            return CompletableFuture.supplyAsync(
                            () -> (waits && !outcome.isDone() ? parts.get() : List.<Deferred>of())
                                    .stream()
                                            .map(part -> watch.end(part, left()))
                                            .toList(),
                            submitters.get(lane))
                    .thenCompose(ends -> CompletableFuture.allOf(ends.toArray(CompletableFuture<?>[]::new))
                            .orTimeout(left().toNanos(), TimeUnit.NANOSECONDS)
                            .handle((ended, unfinished) -> waits && unfinished == null)
                            .thenComposeAsync(
                                    allEnded -> {
                                        if (outcome.isDone()) {
                                            return outcome;
                                        }
                                        // Whoever cancelled a job cannot speak for the others who wait for it.
                                        boolean cancelled = ends.stream()
                                                        .filter(Waiting::wasCancelled)
                                                        .count()
                                                > 0;
                                        return cancelled && !left().isZero()
                                                ? await(parts, response)
                                                : CompletableFuture.completedFuture(response.apply(allEnded));
                                    },
                                    responders.get(lane)));
        }

        CompletableFuture<ResponseEntity<Object>> finish(CompletableFuture<ResponseEntity<Object>> response) {
            CompletableFuture<?> unused = response.whenComplete((made, failure) -> {
                if (failure == null) {
                    outcome.complete(made);
                } else {
                    outcome.completeExceptionally(failure);
                }
            });
            watchStore(outcome, left());
            return outcome;
        }
    }

    /** Throws if the job failed, or could not be submitted. */
    private static boolean wasCancelled(CompletableFuture<Job> end) {
        try {
            if (end.isDone() && end.join().status() == JobStatus.FAILED) {
                throw end.join().refusal();
            }
            return end.isDone() && end.join().status() == JobStatus.CANCELLED;
        } catch (CompletionException notSubmitted) {
            if (notSubmitted.getCause() instanceof TimeoutException) {
                return false;
            }
            throw notSubmitted;
        }
    }

    private static ResponseEntity<Object> accepted(Job job) {
        return ResponseEntity.accepted()
                .header(HttpHeaders.LOCATION, job.view().url())
                .header(HttpHeaders.RETRY_AFTER, "1")
                .contentType(MediaType.APPLICATION_JSON)
                .body(job.view());
    }

    @PreDestroy
    void close() {
        lookups.shutdown();
        submitters.values().forEach(ExecutorService::shutdown);
        responders.values().forEach(ExecutorService::shutdown);
    }
}
