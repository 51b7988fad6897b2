package org.meshbasis.job;

import java.util.UUID;

/**
 * One run of a job, as db-scheduler knows it. A retry gets a new ticket, since the old one may still be in a worker's
 * hands.
 */
record Ticket(String job, int run) {

    static final String TASK = "job";

    /** An instance that only serves does not know this name, and so passes over a ticket that it has renamed. */
    static final String WORKERS_TASK = "job-for-a-worker";

    static Ticket parse(String instance) {
        int split = instance.indexOf(':');
        return new Ticket(
                instance.substring(0, split),
                Integer.parseInt(instance.substring(split + 1, instance.lastIndexOf(':'))));
    }

    /** Unique even if the job is cleaned up and asked for again while an old ticket is still queued. */
    String newInstance() {
        return job + ":" + run + ":" + UUID.randomUUID();
    }
}
