package org.meshbasis.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerBuilder;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.meshbasis.settings.Settings;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * This instance's worker threads: a db-scheduler for each lane, or on an instance that only serves, one for searches on stored rungs.
 * The library's Spring starter is of no use here, because it makes only one scheduler.
 */
@Component
class Workers implements SmartLifecycle {

    private static final Duration POLL = Duration.ofMillis(500);

    /** A dead instance's jobs are taken over after 15 to 21 s. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(3);

    private static final int MISSED_HEARTBEATS = 5;
    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(5);

    /** The clock of an instance that only serves is late by this, which lets a worker with a free thread come first. */
    private static final Duration WORKERS_LEAD = Duration.ofSeconds(2);

    /** The library deletes the tickets of a task that it does not know after this time. */
    private static final Duration NEVER = Duration.ofDays(100 * 365);

    private final DataSource database;
    private final JobRunner runner;
    private final int workers;
    private final Map<Lane, Scheduler> schedulers = new ConcurrentHashMap<>();

    Workers(DataSource database, JobRunner runner, Settings settings) {
        this.database = database;
        this.runner = runner;
        this.workers = settings.workerCount();
    }

    @Override
    public void start() {
        runner.setStopping(false);
        if (workers == 0) {
            start(
                    Lane.SEARCH,
                    Scheduler.create(database, task(Ticket.TASK))
                            .threads(1)
                            .clock(() -> Instant.now().minus(WORKERS_LEAD)));
            return;
        }
        for (Lane lane : Lane.values()) {
            start(
                    lane,
                    Scheduler.create(database, task(Ticket.TASK), task(Ticket.WORKERS_TASK))
                            .threads(lane.threads(workers)));
        }
    }

    private void start(Lane lane, SchedulerBuilder builder) {
        Scheduler scheduler = builder.tableName(lane.table())
                .enablePriority()
                .pollingInterval(POLL)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .deleteUnresolvedAfter(NEVER)
                .shutdownMaxWait(SHUTDOWN_WAIT)
                .build();
        scheduler.start();
        schedulers.put(lane, scheduler);
    }

    private Task<Void> task(String name) {
        return Tasks.custom(name, Void.class)
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY))
                .onDeadExecutionRevive()
                .execute((instance, context) -> execute(instance.getId(), context.getExecution().executionTime));
    }

    private CompletionHandler<Void> execute(String ticket, Instant queued) {
        return switch (runner.run(Ticket.parse(ticket), queued, workers > 0)) {
            case OVER -> new CompletionHandler.OnCompleteRemove<>();
            case INTERRUPTED ->
                (complete, operations) ->
                        operations.reschedule(complete, Instant.now().plus(RETRY));
            case NEEDS_A_WORKER ->
                (complete, operations) -> operations.removeAndScheduleNew(
                        TaskDescriptor.of(Ticket.WORKERS_TASK).instance(ticket).scheduledTo(queued));
        };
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
