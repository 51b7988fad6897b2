package org.meshbasis.job;

import com.fasterxml.jackson.databind.JsonNode;

/** One kind of job. After a crash it is run again from the start, so it must be safe to repeat. */
public interface Work {

    String kind();

    /** Stores whatever the job's result needs. A {@link org.meshbasis.web.Refusal} fails the job with its reason. */
    void run(JsonNode request, Progress progress);

    /** For a posted job: exempts from eviction as much of its result as is stored by now. */
    default void keep(JsonNode request) {}
}
