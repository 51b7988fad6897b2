package org.meshbasis.job;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import org.meshbasis.web.Link;
import org.springframework.stereotype.Component;

/** What an operator sees of the queue and of each lane. */
@Component
class QueueMetrics {
    private final MeterRegistry meters;

    QueueMetrics(MeterRegistry meters, JobRepository jobs) {
        this.meters = meters;
        Gauge.builder("meshbasis.queue.depth", jobs::countActive)
                .description("Queued and running jobs, on all instances")
                .register(meters);
        for (Lane lane : Lane.values()) {
            Gauge.builder("meshbasis.queue.length", () -> jobs.countQueuedIn(lane.name()))
                    .description("Jobs that wait for a thread, on all instances")
                    .tag("lane", Link.word(lane))
                    .register(meters);
            // A series that appeared only with its first event would hide that event from a rate.
            waits(lane);
            failures(lane);
        }
    }

    void started(Lane lane, Duration wait) {
        waits(lane).record(wait);
    }

    void failed(Lane lane) {
        failures(lane).increment();
    }

    private Timer waits(Lane lane) {
        return Timer.builder("meshbasis.queue.wait")
                .description("How long the jobs that this instance started had waited")
                .tag("lane", Link.word(lane))
                .register(meters);
    }

    private Counter failures(Lane lane) {
        return Counter.builder("meshbasis.queue.failures")
                .description("Jobs that failed on this instance")
                .tag("lane", Link.word(lane))
                .register(meters);
    }
}
