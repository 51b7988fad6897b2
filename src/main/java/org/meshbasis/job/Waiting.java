package org.meshbasis.job;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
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
import org.meshbasis.web.Refusal;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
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

    /** How often a request whose wait is over looks whether the database is away. */
    private static final long WATCH_NANOS = Duration.ofMillis(100).toNanos();

    /** A costly answer whose turn comes this long after its deadline is refused. */
    private static final long LATEST_TURN_NANOS = Duration.ofSeconds(30).toNanos();

    private final JobQueue queue;
    private final JobWatch watch;
    private final JobRunner runner;
    private final Availability store;

    /** For answers that are stored. Most of these threads are needed only while the database is slow. */
    private final ExecutorService lookups = Executors.newFixedThreadPool(32);

    /** A thousand clients may queue work at once, or be released at once, and must hold up no lookup or other lane. */
    private final Map<Lane, ExecutorService> queueing = Arrays.stream(Lane.values())
            .collect(Collectors.toMap(lane -> lane, lane -> Executors.newFixedThreadPool(lane == Lane.QUICK ? 4 : 2)));

    /** Nor must the answers that take long to work out from what is stored. */
    private final ExecutorService calculations =
            Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());

    Waiting(JobQueue queue, JobWatch watch, JobRunner runner, Availability store) {
        this.queue = queue;
        this.watch = watch;
        this.runner = runner;
        this.store = store;
    }

    public static Duration requested(Query query) {
        return Duration.ofMillis(
                query.has("wait") ? Math.round(1000 * query.number("wait", 0, MAX_SECONDS)) : 1000 * DEFAULT_SECONDS);
    }

    /** @deprecated use {@link Client#answer} */
    @Deprecated
    public CompletableFuture<ResponseEntity<Object>> answer(
            Deferred work, Duration wait, Supplier<Optional<Answer>> answer) {
        return new Client(wait).answer(work, false, answer);
    }

    /** @deprecated use {@link Client#post} */
    @Deprecated
    public CompletableFuture<ResponseEntity<Object>> post(Deferred work, Duration wait) {
        return new Client(wait).post(work);
    }

    /** @deprecated use {@link Client#lookUp} */
    @Deprecated
    public <T> T lookUp(Duration wait, Supplier<T> lookup) {
        return new Client(wait).lookUp(lookup);
    }

    /** One request. All its steps share the deadline that is set when it is made. */
    public final class Client {
        private final boolean waits;
        private final long deadline;
        private final CompletableFuture<ResponseEntity<Object>> outcome = new CompletableFuture<>();

        public Client(Duration wait) {
            waits = !wait.isZero();
            deadline = System.nanoTime() + wait.toNanos();
        }

        private long nanosLeft() {
            return Math.max(0, deadline - System.nanoTime());
        }

        /** Runs what reads the database on the way to the request's work. */
        public <T> T lookUp(Supplier<T> lookup) {
            CompletableFuture<T> found = CompletableFuture.supplyAsync(lookup, lookups);
            watchStore(found);
            try {
                return found.join();
            } catch (CompletionException failure) {
                throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
            }
        }

        /**
         * The answer, which the supplier gives once all that it needs is stored, or else a 202.
         *
         * @param isCostly whether the supplier can take more than a few milliseconds
         */
        public CompletableFuture<ResponseEntity<Object>> answer(
                Deferred work, boolean isCostly, Supplier<Optional<Answer>> answer) {
            Supplier<Optional<ResponseEntity<Object>>> response = () -> {
                if (isCostly && System.nanoTime() - deadline > LATEST_TURN_NANOS) {
                    throw new Refusal(
                                    HttpStatus.TOO_MANY_REQUESTS,
                                    "The service is busy with comparisons and tables. Try again shortly.")
                            .retryAfter(JobQueue.RETRY_SECONDS);
                }
                return answer.get().map(Answer::toResponse);
            };
            Executor queues = queueingOf(work);
            Runnable viaJobs = () -> {
                Optional<Job> failed = queue.recentFailure(work.order());
                await(
                        work::parts,
                        queues,
                        isCostly ? calculations : queues,
                        allEnded -> (allEnded ? response.get() : Optional.<ResponseEntity<Object>>empty())
                                .orElseGet(() -> unfinished(work, failed)));
            };
            step(
                    isCostly ? calculations : lookups,
                    () -> response.get().ifPresentOrElse(outcome::complete, () -> step(queues, viaJobs)));
            watchStore(outcome);
            return outcome;
        }

        /** Asking starts a failed job anew, so a client whose wait is shorter than the job would poll for ever. */
        private ResponseEntity<Object> unfinished(Deferred work, Optional<Job> failed) {
            Job job = queue.submit(work);
            if (failed.isPresent()) {
                throw failed.get().refusal(" That ended the last attempt, and the job has been started anew.");
            }
            return accepted(job);
        }

        /** A 202 with the job, once it has ended or the wait is over. */
        public CompletableFuture<ResponseEntity<Object>> post(Deferred work) {
            await(() -> List.of(work), queueingOf(work), queueingOf(work), allEnded -> {
                Job job = queue.submit(work);
                runner.markPosted(job);
                return accepted(job);
            });
            watchStore(outcome);
            return outcome;
        }

        /** Submits the parts on the first pool, and responds on the second when their jobs have ended or the wait is over. */
        private void await(
                Supplier<List<? extends Deferred>> parts,
                Executor queues,
                Executor pool,
                Function<Boolean, ResponseEntity<Object>> response) {
            step(queues, () -> {
                List<CompletableFuture<Job>> ends = !waits
                        ? List.of()
                        : parts.get().stream()
                                .map(part -> watch.end(part, Duration.ofNanos(nanosLeft())))
                                .toList();
                CompletableFuture<?> unused = CompletableFuture.allOf(ends.toArray(CompletableFuture<?>[]::new))
                        .orTimeout(nanosLeft(), TimeUnit.NANOSECONDS)
                        .whenComplete((ended, unfinished) -> step(pool, () -> {
                            // Whoever cancelled a job cannot speak for the others who wait for it.
                            if (ends.stream().filter(Waiting::wasCancelled).count() > 0 && nanosLeft() > 0) {
                                await(parts, queues, pool, response);
                            } else {
                                outcome.complete(response.apply(waits && unfinished == null));
                            }
                        }));
            });
        }

        /** A step is skipped once the request has its outcome, and a step's failure becomes the outcome. */
        private void step(Executor pool, Runnable step) {
            pool.execute(() -> {
                try {
                    if (!outcome.isDone()) {
                        step.run();
                    }
                } catch (RuntimeException | Error failure) {
                    outcome.completeExceptionally(failure);
                }
            });
        }

        /** Fails it if the wait runs out while the database is away and its driver has not yet given up. */
        private void watchStore(CompletableFuture<?> result) {
            CompletableFuture<?> unused = result.copy()
                    .orTimeout(nanosLeft() + WATCH_NANOS, TimeUnit.NANOSECONDS)
                    .whenComplete((made, late) -> {
                        if (!result.isDone() && store.isAway()) {
                            result.completeExceptionally(Failures.storeAway());
                        } else if (!result.isDone()) {
                            watchStore(result);
                        }
                    });
        }
    }

    private Executor queueingOf(Deferred work) {
        return requireNonNull(queueing.get(work.order().urgency().lane()));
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
                .cacheControl(CacheControl.noStore())
                .contentType(MediaType.APPLICATION_JSON)
                .body(job.view());
    }

    @PreDestroy
    void close() {
        List.of(lookups, calculations).forEach(ExecutorService::shutdown);
        queueing.values().forEach(ExecutorService::shutdown);
    }
}
