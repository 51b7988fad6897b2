package org.meshbasis.job;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshbasis.store.Row;
import org.meshbasis.web.Failures;
import org.meshbasis.web.Refusal;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Takes one job from its start to its outcome. */
@Component
class JobRunner {

    /** A job has an outcome in the database. */
    record Finished(String id) {}

    /** What has become of a ticket. */
    enum Outcome {
        /** Its job has succeeded, failed or been cancelled. */
        OVER,
        /** The service is stopping, or the database failed, so it has to be tried again. */
        INTERRUPTED,
        /** It needs something solved, which this instance does not do. */
        NEEDS_A_WORKER
    }

    /** A job that keeps taking its process down must not do so for ever. */
    private static final int MAX_STARTS = 8;

    private static final long CHECK_NANOS = Duration.ofMillis(200).toNanos();

    /** Each commit grows an H2 file, so progress is written at every so many checks only. */
    private static final int CHECKS_PER_WRITE = 3;

    private final JobRepository jobs;
    private final Map<String, JobKind> workByKind;
    private final ApplicationEventPublisher events;
    private final QueueMetrics metrics;
    private volatile boolean stopping;

    @SuppressWarnings("deprecation")
    JobRunner(
            JobRepository jobs,
            List<JobKind> kinds,
            List<Work> released,
            ApplicationEventPublisher events,
            QueueMetrics metrics) {
        this.metrics = metrics;
        this.jobs = jobs;
        this.workByKind = Stream.concat(kinds.stream(), released.stream().map(WorkAsKind::new))
                .collect(Collectors.toMap(JobKind::kind, each -> each));
        this.events = events;
    }

    void setStopping(boolean stopping) {
        this.stopping = stopping;
    }

    /**
     * Runs the ticket's job, unless that has ended or been started anew.
     *
     * @param maySolve false on an instance that only serves
     */
    Outcome run(Ticket ticket, Instant queued, boolean maySolve) {
        if (stopping) {
            return Outcome.INTERRUPTED;
        }
        if (jobs.start(ticket.job(), ticket.run(), Row.now()) == 0) {
            return Outcome.OVER;
        }
        Job job = jobs.findById(ticket.job()).orElseThrow();
        metrics.started(job.lane(), Duration.between(queued, Instant.now()));
        return carryOut(ticket, job, maySolve);
    }

    private Outcome carryOut(Ticket ticket, Job job, boolean maySolve) {
        try {
            if (job.starts() > MAX_STARTS) {
                throw new Refusal(
                        HttpStatus.INTERNAL_SERVER_ERROR,
                        "The job was cut off " + MAX_STARTS
                                + " times by a crash or a database failure. Ask again to retry.");
            }
            JobKind work = requireNonNull(workByKind.get(job.kind()));
            if (maySolve) {
                work.run(job.request(), new Reporter(ticket));
            } else if (!work.runFromStore(job.request(), new Reporter(ticket))) {
                jobs.putBack(ticket.job(), ticket.run());
                return Outcome.NEEDS_A_WORKER;
            }
            if (jobs.isPosted(job.getId())) {
                keep(job);
            }
            jobs.succeed(ticket.job(), ticket.run(), Row.now());
        } catch (CancellationException stopped) {
            jobs.putBack(ticket.job(), ticket.run());
            return stopping ? Outcome.INTERRUPTED : Outcome.OVER;
        } catch (RuntimeException | OutOfMemoryError failure) {
            Refusal reason = Failures.explain(failure);
            if (reason.status() == HttpStatus.SERVICE_UNAVAILABLE.value()) {
                return Outcome.INTERRUPTED;
            }
            jobs.fail(ticket.job(), ticket.run(), reason.detail(), reason.status(), Row.now());
            metrics.failed(job.lane());
        }
        events.publishEvent(new Finished(ticket.job()));
        return Outcome.OVER;
    }

    /** A job may be posted at any point of a run that a GET began. Whichever of the two comes later keeps the result. */
    void markPosted(Job job) {
        jobs.markPosted(job.getId());
        keep(job);
    }

    private void keep(Job job) {
        requireNonNull(workByKind.get(job.kind())).keep(job.request());
    }

    private final class Reporter implements Progress {

        private final Ticket ticket;
        private long lastCheck = System.nanoTime();
        private int checks;
        private double written;

        Reporter(Ticket ticket) {
            this.ticket = ticket;
        }

        @Override
        public void report(double fraction) {
            if (stopping || (System.nanoTime() - lastCheck > CHECK_NANOS && !isStillWanted(fraction))) {
                throw new CancellationException();
            }
        }

        private boolean isStillWanted(double fraction) {
            lastCheck = System.nanoTime();
            if (++checks < CHECKS_PER_WRITE || fraction <= written) {
                return jobs.isActive(ticket.job(), ticket.run());
            }
            checks = 0;
            written = fraction;
            return jobs.advance(ticket.job(), ticket.run(), fraction) > 0;
        }
    }
}
