package org.meshbasis.job;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.meshbasis.web.Refusal;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Accepts jobs, within the bound of each lane, and clears finished ones away. */
@Component
public class JobQueue {

    /** A job was committed to this lane. */
    record Queued(Lane lane) {}

    static final int RETRY_SECONDS = 5;

    /** No client that polls for an answer pauses for longer. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);

    private final JobRepository jobs;
    private final TransactionTemplate transaction;
    private final ApplicationEventPublisher events;
    private final Settings settings;
    private final Capacity capacity;
    private final Map<Lane, SchedulerClient> lanes = new EnumMap<>(Lane.class);

    JobQueue(
            JobRepository jobs,
            TransactionTemplate transaction,
            ApplicationEventPublisher events,
            Settings settings,
            Capacity capacity,
            DataSource database) {
        this.jobs = jobs;
        this.transaction = transaction;
        this.events = events;
        this.settings = settings;
        this.capacity = capacity;
        for (Lane lane : Lane.values()) {
            // The proxy puts the ticket into the same transaction as the job's row.
            lanes.put(
                    lane,
                    SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(database))
                            .tableName(lane.table())
                            .enablePriority()
                            .build());
        }
    }

    /** Queued and running jobs, on all instances. */
    public long depth() {
        return jobs.countActive();
    }

    /**
     * Finds the order's job or makes it. A failed or cancelled one starts again, and so does a succeeded one whose
     * result has been deleted since.
     */
    Job submit(Deferred work) {
        JobOrder order = work.order();
        Job known = jobs.findById(order.id()).orElse(null);
        if (known != null
                && (JobStatus.ACTIVE.contains(known.status())
                        || (known.status() == JobStatus.SUCCEEDED && work.isReady()))) {
            return known;
        }
        work.requireRoom();
        // One at a time, so that requests to this instance cannot overshoot a lane's bound together.
        SchedulerClient lane = requireNonNull(lanes.get(order.urgency().lane()));
        synchronized (lane) {
            admit(order, known, lane);
        }
        Job queued = jobs.findById(order.id()).orElseThrow();
        events.publishEvent(new Queued(order.urgency().lane()));
        return queued;
    }

    /** The order's job, if that has failed since a client who polls for its result can last have asked. */
    Optional<Job> recentFailure(JobOrder order) {
        return jobs.findById(order.id())
                .filter(job -> job.status() == JobStatus.FAILED
                        && job.updated().isAfter(Instant.now().minus(LONGEST_PAUSE)));
    }

    private void admit(JobOrder order, @Nullable Job finished, SchedulerClient lane) {
        if (finished == null && jobs.existsById(order.id())) {
            return;
        }
        if (jobs.countActiveIn(order.urgency().lane().name()) >= settings.maxQueuedJobs()) {
            throw new Refusal(
                            HttpStatus.TOO_MANY_REQUESTS,
                            "The queue is full: it holds " + settings.maxQueuedJobs()
                                    + " jobs like this one. Try again shortly.")
                    .retryAfter(RETRY_SECONDS);
        }
        capacity.requireDisk(0);
        Row.insertedFirst(
                () -> transaction.executeWithoutResult(status -> enqueue(order, finished, lane)),
                () -> jobs.existsById(order.id()));
    }

    private void enqueue(JobOrder order, @Nullable Job finished, SchedulerClient lane) {
        if (finished == null) {
            jobs.saveAndFlush(new Job(order));
        } else if (jobs.restart(order.id(), finished.run(), Row.now()) == 0) {
            return;
        }
        Ticket ticket = new Ticket(order.id(), finished == null ? 0 : finished.run() + 1);
        lane.scheduleIfNotExists(TaskDescriptor.of(Ticket.TASK)
                .instance(ticket.newInstance())
                .priority(order.urgency().priority())
                .scheduledTo(Row.now()));
    }

    @Scheduled(initialDelay = 10, fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
    void cleanUp() {
        Instant expired = Instant.now().minus(settings.jobRetention());
        jobs.deleteFinishedUpTo(jobs.newestFinishedBeyond(settings.maxFinishedJobs())
                .map(Job::updated)
                .filter(expired::isBefore)
                .orElse(expired));
    }
}
