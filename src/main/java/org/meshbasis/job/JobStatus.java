package org.meshbasis.job;

import java.util.List;

/** Where a job is in its life. */
enum JobStatus {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED;

    static final List<JobStatus> ACTIVE = List.of(QUEUED, RUNNING);
    static final List<JobStatus> FINISHED = List.of(SUCCEEDED, FAILED, CANCELLED);
}
