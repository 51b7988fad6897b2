package org.meshbasis.job;

/** How soon a job should run. */
public enum Urgency {
    /** A rung, which many simulations may be waiting for. */
    SHARED(Lane.QUICK, 90),
    /** Seconds of work at most. */
    QUICK(Lane.QUICK, 50),
    /** Up to minutes of work. */
    LONG(Lane.LONG, 50),
    /** A second of work, or a minute if the rungs that it tries are not stored yet. */
    SEARCH(Lane.SEARCH, 50);

    private final Lane lane;
    private final int priority;

    Urgency(Lane lane, int priority) {
        this.lane = lane;
        this.priority = priority;
    }

    Lane lane() {
        return lane;
    }

    int priority() {
        return priority;
    }
}
