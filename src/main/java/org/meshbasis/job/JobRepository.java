package org.meshbasis.job;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.transaction.annotation.Transactional;

/**
 * Each update names the run and the status that it expects, so a stale worker cannot undo a newer change. The queries
 * are SQL because the parsers of JPQL would add a second to the start.
 */
interface JobRepository extends JpaRepository<Job, String> {

    String THIS_ACTIVE_RUN = " where id = :id and run = :run and status in ('QUEUED', 'RUNNING')";
    String FINISHED = " from job where status not in ('QUEUED', 'RUNNING')";

    @Override
    @NativeQuery("select count(*) > 0 from job where id = :id")
    boolean existsById(String id);

    /** From the index alone: a derived query would count ids, and read every row for them. */
    @NativeQuery("select count(*) from job where status in ('QUEUED', 'RUNNING')")
    long countActive();

    @NativeQuery("select count(*) from job where lane = :lane and status in ('QUEUED', 'RUNNING')")
    long countActiveIn(String lane);

    @NativeQuery("select count(*) from job where lane = :lane and status = 'QUEUED'")
    long countQueuedIn(String lane);

    List<Job> findByIdInAndStatusIn(Collection<String> ids, Collection<JobStatus> statuses);

    Page<Job> findByStatusInAndRestrictedIn(
            Collection<JobStatus> statuses, Collection<Boolean> restricted, Pageable page);

    Page<Job> findByStatusInAndRestrictedInAndResultNotLike(
            Collection<JobStatus> statuses, Collection<Boolean> restricted, String result, Pageable page);

    @NativeQuery("select count(*) > 0 from job" + THIS_ACTIVE_RUN)
    boolean isActive(String id, int run);

    @NativeQuery("select count(*) > 0 from job where id = :id and posted = true")
    boolean isPosted(String id);

    @Transactional
    @Modifying
    @NativeQuery("update job set posted = true where id = :id and posted = false")
    void markPosted(String id);

    @Transactional
    @Modifying
    @NativeQuery("update job set status = 'RUNNING', starts = starts + 1, updated = :now" + THIS_ACTIVE_RUN)
    int start(String id, int run, Instant now);

    @Transactional
    @Modifying
    @NativeQuery("update job set status = 'QUEUED', starts = 0, progress = 0" + THIS_ACTIVE_RUN)
    void putBack(String id, int run);

    @Transactional
    @Modifying
    @NativeQuery("update job set progress = :progress" + THIS_ACTIVE_RUN)
    int advance(String id, int run, double progress);

    @Transactional
    @Modifying
    @NativeQuery("update job set status = 'SUCCEEDED', progress = 1, updated = :now" + THIS_ACTIVE_RUN)
    void succeed(String id, int run, Instant now);

    @Transactional
    @Modifying
    @NativeQuery("update job set status = 'FAILED', error = :error, error_status = :errorStatus, updated = :now"
            + THIS_ACTIVE_RUN)
    void fail(String id, int run, String error, int errorStatus, Instant now);

    @Transactional
    @Modifying
    @NativeQuery("update job set status = 'CANCELLED', updated = :now" + THIS_ACTIVE_RUN)
    void cancel(String id, int run, Instant now);

    @Modifying
    @NativeQuery("update job set status = 'QUEUED', run = run + 1, starts = 0, progress = 0, error = null,"
            + " error_status = null, updated = :now where id = :id and run = :run")
    int restart(String id, int run, Instant now);

    /** Not a subquery of the deletion: H2 would run that again for each row while other jobs are being written. */
    @NativeQuery("select *" + FINISHED + " order by updated desc limit 1 offset :kept")
    Optional<Job> newestFinishedBeyond(int kept);

    @Transactional
    @Modifying
    @NativeQuery("delete" + FINISHED + " and updated <= :limit")
    void deleteFinishedUpTo(Instant limit);
}
