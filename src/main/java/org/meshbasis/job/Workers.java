package org.meshbasis.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.meshbasis.settings.Settings;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** This instance's worker threads: a db-scheduler for each lane, or none on a serve-only node. */
@Component
class Workers implements SmartLifecycle {

    private static final Duration POLL = Duration.ofMillis(500);

    /** A dead instance's jobs are taken over after 15 to 21 s. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(3);

    private static final int MISSED_HEARTBEATS = 5;
    static final Duration SILENCE = HEARTBEAT.multipliedBy(MISSED_HEARTBEATS);
    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(5);

    private final DataSource database;
    private final JobRunner runner;
    private final int workers;
    private final Map<Lane, Scheduler> schedulers = new ConcurrentHashMap<>();

    Workers(DataSource database, JobRunner runner, Settings settings, JobQueue queue, MeterRegistry meters) {
        this.database = database;
        this.runner = runner;
        this.workers = settings.workerCount();
        Gauge.builder("meshbasis.queue.depth", queue::depth)
                .description("Queued and running jobs, on all instances")
                .register(meters);
    }

    @Override
    public void start() {
        runner.setStopping(false);
        Task<Void> task = Tasks.custom(Ticket.TASK, Void.class)
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY))
                .onDeadExecutionRevive()
                .execute((instance, context) -> runner.run(Ticket.parse(instance.getId()))
                        ? new CompletionHandler.OnCompleteRemove<>()
                        : (complete, operations) ->
                                operations.reschedule(complete, Instant.now().plus(RETRY)));
        for (Lane lane : workers == 0 ? List.<Lane>of() : List.of(Lane.values())) {
            Scheduler scheduler = Scheduler.create(database, task)
                    .tableName(lane.table())
                    .threads(lane.threads(workers))
                    .enablePriority()
                    .pollingInterval(POLL)
                    .heartbeatInterval(HEARTBEAT)
                    .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                    .shutdownMaxWait(SHUTDOWN_WAIT)
                    .build();
            scheduler.start();
            schedulers.put(lane, scheduler);
        }
    }

    @EventListener
    void wake(JobQueue.Queued event) {
        Scheduler scheduler = schedulers.get(event.lane());
        if (scheduler != null) {
            scheduler.triggerCheckForDueExecutions();
        }
    }

    /** Running jobs stop at their next checkpoint and go back into the queue. */
    @Override
    public void stop() {
        runner.setStopping(true);
        schedulers.values().forEach(Scheduler::stop);
        schedulers.clear();
    }

    @Override
    public boolean isRunning() {
        return !schedulers.isEmpty();
    }
}
