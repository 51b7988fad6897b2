package org.meshbasis.job;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Tells when jobs end. However many clients wait for one, they share a future and hold no thread. */
@Component
class JobWatch {

    private static final int IDS_PER_QUERY = 500;

    private static final class Watched {
        final CompletableFuture<Job> end = new CompletableFuture<>();
        volatile long wantedUntil;

        /** Until then the table may still show the outcome of an earlier run. */
        volatile boolean submitted;

        void letGo() {
            end.completeExceptionally(new TimeoutException());
        }
    }

    private final JobQueue queue;
    private final JobRepository jobs;
    private final Map<String, Watched> watched = new ConcurrentHashMap<>();
    private volatile boolean isClosing;

    JobWatch(JobQueue queue, JobRepository jobs) {
        this.queue = queue;
        this.jobs = jobs;
    }

    /** Submits the order, and completes with its job if that ends while someone still waits. */
    CompletableFuture<Job> end(Deferred work, Duration wait) {
        JobOrder order = work.order();
        Watched fresh = new Watched();
        long until = System.currentTimeMillis() + wait.toMillis();
        Watched entry = watched.compute(order.id(), (id, known) -> {
            Watched kept = known == null ? fresh : known;
            kept.wantedUntil = Math.max(kept.wantedUntil, until);
            return kept;
        });
        if (entry.equals(fresh)) {
            try {
                Job job = queue.submit(work);
                entry.submitted = true;
                if (JobStatus.FINISHED.contains(job.status())) {
                    complete(job);
                }
            } catch (RuntimeException refused) {
                watched.remove(order.id());
                entry.end.completeExceptionally(refused);
            }
        }
        if (isClosing) {
            entry.letGo();
        }
        return entry.end;
    }

    @EventListener
    void finishedHere(JobRunner.Finished event) {
        if (watched.containsKey(event.id())) {
            jobs.findByIdInAndStatusIn(List.of(event.id()), JobStatus.FINISHED).forEach(this::complete);
        }
    }

    /** Finds the jobs that ended on another instance, or were cancelled. */
    @Scheduled(fixedDelay = 200)
    void poll() {
        long now = System.currentTimeMillis();
        watched.keySet()
                .forEach(id -> watched.computeIfPresent(id, (key, entry) -> entry.wantedUntil < now ? null : entry));
        List<String> ids = watched.entrySet().stream()
                .filter(entry -> entry.getValue().submitted)
                .map(Map.Entry::getKey)
                .toList();
        for (int from = 0; from < ids.size(); from += IDS_PER_QUERY) {
            jobs.findByIdInAndStatusIn(
                            ids.subList(from, Math.min(ids.size(), from + IDS_PER_QUERY)), JobStatus.FINISHED)
                    .forEach(this::complete);
        }
    }

    /** Lets the waiting clients go with a 202, and those that still come, so that they do not hold up the shutdown. */
    @EventListener(ContextClosedEvent.class)
    void release() {
        isClosing = true;
        watched.values().forEach(Watched::letGo);
    }

    private void complete(Job job) {
        Watched entry = watched.remove(job.getId());
        if (entry != null) {
            entry.end.complete(job);
        }
    }
}
