package org.meshbasis.job;

import tools.jackson.databind.JsonNode;

/** One kind of job. After a crash it is run again from the start, so it must be safe to repeat. */
public interface JobKind {

    String kind();

    /** Stores whatever the job's result needs. A {@link org.meshbasis.web.Refusal} fails the job with its reason. */
    void run(JsonNode request, Progress progress);

    /** The same without solving anything, for a store that has no workers. Returns false if that is not enough. */
    default boolean runFromStore(JsonNode request, Progress progress) {
        return false;
    }

    /** For a posted job: exempts from eviction as much of its result as is stored by now. */
    default void keep(JsonNode request) {}
}
