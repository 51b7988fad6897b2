package org.meshbasis.job;

import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Query;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** How every route with long work behaves: it answers if it can within {@code wait} seconds, and else with the job. */
@Component
public class Waiting {

    /** Those of every route that can wait. */
    public static final List<String> PARAMETERS = List.of("wait");

    private static final int DEFAULT_SECONDS = 20;
    private static final int MAX_SECONDS = 60;
    private static final int THREADS = 2;

    private final JobQueue queue;
    private final JobWatch watch;

    /** A thousand clients that queue work at once, or are released at once, must not take the server's own threads. */
    private final ExecutorService submitters = Executors.newFixedThreadPool(THREADS);

    private final ExecutorService responders = Executors.newFixedThreadPool(THREADS);

    Waiting(JobQueue queue, JobWatch watch) {
        this.queue = queue;
        this.watch = watch;
    }

    public static Duration requested(Query query) {
        return Duration.ofMillis(
                query.has("wait") ? Math.round(1000 * query.number("wait", 0, MAX_SECONDS)) : 1000 * DEFAULT_SECONDS);
    }

    /** The answer, which the supplier gives once all that it needs is stored, or else a 202. */
    public CompletableFuture<ResponseEntity<Object>> answer(
            Deferred work, Duration wait, Supplier<Optional<Answer>> answer) {
        Optional<Answer> atOnce = answer.get();
        if (atOnce.isPresent()) {
            return CompletableFuture.completedFuture(atOnce.get().toResponse());
        }
        Supplier<List<? extends Deferred>> awaited = wait.isZero() ? List::of : work::parts;
        return after(awaited, wait, ends -> answer.get().map(Answer::toResponse).orElseGet(() -> accepted(work, ends)));
    }

    /** A 202 with the job, once it has ended or the wait is over. */
    public CompletableFuture<ResponseEntity<Object>> post(Deferred work, Duration wait) {
        return after(() -> wait.isZero() ? List.of() : List.of(work), wait, ends -> accepted(work, ends));
    }

    /** Submits the parts, and responds when their jobs have ended or the wait is over. */
    private CompletableFuture<ResponseEntity<Object>> after(
            Supplier<List<? extends Deferred>> parts,
            Duration wait,
            Function<List<CompletableFuture<Job>>, ResponseEntity<Object>> response) {
        long deadline = System.nanoTime() + wait.toNanos();
        return CompletableFuture.supplyAsync(
                        () -> parts.get().stream()
                                .map(part -> watch.end(part, wait))
                                .toList(),
                        submitters)
                .thenCompose(ends -> CompletableFuture.allOf(ends.toArray(CompletableFuture<?>[]::new))
                        .orTimeout(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
                        .handleAsync((ended, timedOut) -> response.apply(ends), responders));
    }

    private static void throwIfFailed(CompletableFuture<Job> end) {
        try {
            if (end.isDone() && end.join().status() != JobStatus.SUCCEEDED) {
                throw end.join().refusal();
            }
        } catch (CompletionException notSubmitted) {
            if (!(notSubmitted.getCause() instanceof TimeoutException)) {
                throw notSubmitted;
            }
        }
    }

    private ResponseEntity<Object> accepted(Deferred work, List<CompletableFuture<Job>> awaited) {
        awaited.forEach(Waiting::throwIfFailed);
        JobView job = queue.submit(work).view();
        return ResponseEntity.accepted()
                .header(HttpHeaders.LOCATION, job.url())
                .header(HttpHeaders.RETRY_AFTER, "1")
                .contentType(MediaType.APPLICATION_JSON)
                .body(job);
    }

    @PreDestroy
    void close() {
        submitters.shutdown();
        responders.shutdown();
    }
}
