package org.meshbasis.job;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.meshbasis.settings.Settings;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/** Lets an instance that only serves answer searches from its stored rungs when no worker is left to do that. */
@Component
class StandIn {

    /** A worker that has a thread free claims a search in a quarter of this time. */
    private static final Duration UNCLAIMED = Duration.ofSeconds(2);

    private final JobRepository jobs;
    private final JobRunner runner;
    private final boolean onlyServes;

    /** The tickets that need rungs which are not stored, and so have to wait for a worker. */
    private final Set<String> tried = new HashSet<>();

    StandIn(JobRepository jobs, JobRunner runner, Settings settings) {
        this.jobs = jobs;
        this.runner = runner;
        onlyServes = settings.workerCount() == 0;
    }

    @Scheduled(fixedDelay = 250)
    void search() {
        if (!onlyServes) {
            return;
        }
        try {
            Instant now = Instant.now();
            List<String> unclaimed = jobs.unclaimedSearches(now.minus(UNCLAIMED), now.minus(Workers.SILENCE));
            tried.retainAll(Set.copyOf(unclaimed));
            unclaimed.stream()
                    .filter(instance -> !tried.contains(instance))
                    .findFirst()
                    .ifPresent(this::attempt);
        } catch (DataAccessException | TransactionException away) {
            LoggerFactory.getLogger(StandIn.class).debug("The queue cannot be read", away);
        }
    }

    private void attempt(String instance) {
        JobRunner.Outcome outcome = runner.runFromStore(Ticket.parse(instance));
        if (outcome == JobRunner.Outcome.OVER) {
            jobs.dropSearch(instance);
        } else if (outcome == JobRunner.Outcome.NEEDS_A_WORKER) {
            tried.add(instance);
        }
    }
}
