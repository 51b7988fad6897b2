package org.meshbasis.job;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

/** Each update names the run and the status that it expects, so a stale worker cannot undo a newer change. */
interface JobRepository extends JpaRepository<Job, String> {

    String THIS_ACTIVE_RUN = " where j.id = :id and j.run = :run and j.status in (QUEUED, RUNNING)";

    long countByStatusIn(Collection<JobStatus> statuses);

    List<Job> findByIdInAndStatusIn(Collection<String> ids, Collection<JobStatus> statuses);

    @Query(
            "select j from Job j where j.status in :statuses and (j.restricted = false or :withRestricted = true) order by j.created desc, j.id")
    Page<Job> list(Collection<JobStatus> statuses, boolean withRestricted, Pageable page);

    @Query("select count(j) > 0 from Job j" + THIS_ACTIVE_RUN)
    boolean isActive(String id, int run);

    @Transactional
    @Modifying
    @Query("update Job j set j.status = RUNNING, j.starts = j.starts + 1, j.updated = :now" + THIS_ACTIVE_RUN)
    int start(String id, int run, Instant now);

    @Transactional
    @Modifying
    @Query("update Job j set j.status = QUEUED, j.starts = 0, j.progress = 0" + THIS_ACTIVE_RUN)
    void putBack(String id, int run);

    @Transactional
    @Modifying
    @Query("update Job j set j.progress = :progress" + THIS_ACTIVE_RUN)
    int advance(String id, int run, double progress);

    @Transactional
    @Modifying
    @Query("update Job j set j.status = SUCCEEDED, j.progress = 1, j.updated = :now" + THIS_ACTIVE_RUN)
    void succeed(String id, int run, Instant now);

    @Transactional
    @Modifying
    @Query("update Job j set j.status = FAILED, j.error = :error, j.errorStatus = :errorStatus, j.updated = :now"
            + THIS_ACTIVE_RUN)
    void fail(String id, int run, String error, int errorStatus, Instant now);

    @Transactional
    @Modifying
    @Query("update Job j set j.status = CANCELLED, j.updated = :now" + THIS_ACTIVE_RUN)
    void cancel(String id, int run, Instant now);

    @Modifying
    @Query("update Job j set j.status = QUEUED, j.run = j.run + 1, j.starts = 0, j.progress = 0, j.error = null,"
            + " j.errorStatus = null, j.updated = :now where j.id = :id and j.run = :run")
    int restart(String id, int run, Instant now);

    @Query("select j.updated from Job j where j.status not in (QUEUED, RUNNING) order by j.updated desc")
    List<Instant> finishTimes(Pageable page);

    @Transactional
    @Modifying
    @Query("delete from Job j where j.status not in (QUEUED, RUNNING) and j.updated <= :limit")
    void deleteFinishedBy(Instant limit);
}
