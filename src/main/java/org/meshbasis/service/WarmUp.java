package org.meshbasis.service;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Ladder;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.job.JobQueue;
import org.meshbasis.optimize.Form;
import org.meshbasis.settings.Settings;
import org.meshbasis.web.Failures;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Fills the Hermite ladders of the usual orders, a rung at a time, and only while no job is waiting or running. */
@Component
class WarmUp {

    private static final List<Integer> USUAL_ORDERS = List.of(4, 5, 6);
    private static final double USUAL_BETA_H = 0.37;

    private final BasisStore store;
    private final JobQueue queue;
    private final Deque<BasisSpec> pending = new ArrayDeque<>();

    WarmUp(BasisStore store, JobQueue queue, Settings settings) {
        this.store = store;
        this.queue = queue;
        if (settings.warmUp() && settings.workerCount() > 0) {
            Ladder.rungs().stream()
                    .sorted(Comparator.comparingDouble(betaH -> Math.abs(betaH - USUAL_BETA_H)))
                    .forEach(this::plan);
        }
    }

    private void plan(double betaH) {
        for (Scheme scheme : Scheme.values()) {
            USUAL_ORDERS.forEach(
                    order -> pending.add(BasisSpec.general(new Family(new Form.Hermite(order), scheme), betaH, true)));
        }
    }

    @Scheduled(initialDelay = 3000, fixedDelay = 30)
    void solveNext() {
        try {
            if (!pending.isEmpty() && queue.depth() == 0) {
                store.obtain(pending.element(), () -> {});
                pending.remove();
            }
        } catch (RuntimeException failure) {
            // Requests solve what they need anyway, and a failing store is better left alone.
            LoggerFactory.getLogger(WarmUp.class)
                    .warn(
                            "Warming up has stopped: {}",
                            Failures.explain(failure).detail());
            pending.clear();
        }
    }
}
