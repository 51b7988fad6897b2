package org.meshbasis.job;

import com.fasterxml.jackson.databind.JsonNode;

/** One kind of job. After a crash it is run again from the start, so it must be safe to repeat. */
public interface Work {

    String kind();

    /** Stores whatever the job's result needs. A {@link org.meshbasis.web.Refusal} fails the job with its reason. */
    void run(JsonNode request, Progress progress);
}
