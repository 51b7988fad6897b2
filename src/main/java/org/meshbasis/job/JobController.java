package org.meshbasis.job;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import org.meshbasis.request.ContentIds;
import org.meshbasis.store.Row;
import org.meshbasis.web.ApiKey;
import org.meshbasis.web.Json;
import org.meshbasis.web.Link;
import org.meshbasis.web.Listing;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Lists, shows and cancels jobs. */
@RestController
@RequestMapping("/jobs")
class JobController {

    private final JobRepository jobs;
    private final ApiKey apiKey;

    JobController(JobRepository jobs, ApiKey apiKey) {
        this.jobs = jobs;
        this.apiKey = apiKey;
    }

    @GetMapping
    Listing<JobView> list(HttpServletRequest request) {
        Query query = Query.of(request, List.of("status", "comparisons", "page", "size"));
        JobStatus status = query.has("status") ? query.choice("status", JobStatus.QUEUED) : null;
        boolean hasComparisons = !query.has("comparisons") || query.flag("comparisons");
        List<JobStatus> statuses = status == null ? List.of(JobStatus.values()) : List.of(status);
        List<Boolean> restricted = List.of(false, apiKey.admits(request));
        PageRequest newest = Listing.requested(query).withSort(Sort.Direction.DESC, "created", "id");
        Page<Job> page = hasComparisons
                ? jobs.findByStatusInAndRestrictedIn(statuses, restricted, newest)
                : jobs.findByStatusInAndRestrictedInAndResultNotLike(statuses, restricted, "/comparisons%", newest);
        return Listing.of(
                page.map(Job::view),
                Link.to("/jobs").with("status", status).with("comparisons", hasComparisons ? null : "false"));
    }

    @GetMapping("/{id}")
    JobView show(@PathVariable String id, HttpServletRequest request) {
        return find(id, request).view();
    }

    /** A running job stops at its next checkpoint; a queued one is skipped when its turn comes. */
    @DeleteMapping(
            path = "/{id}",
            produces = {MediaType.APPLICATION_JSON_VALUE, Json.ANY_DIALECT})
    JobView cancel(@PathVariable String id, HttpServletRequest request) {
        jobs.cancel(id, find(id, request).run(), Row.now());
        Job job = find(id, request);
        if (job.status() == JobStatus.SUCCEEDED || job.status() == JobStatus.FAILED) {
            throw new Refusal(
                    HttpStatus.CONFLICT,
                    "The job has already " + Link.word(job.status())
                            + ". Only a queued or running job can be cancelled.");
        }
        return job.view();
    }

    private Job find(String id, HttpServletRequest request) {
        Query.none(request);
        Job job = Optional.of(id)
                .filter(ContentIds::isId)
                .flatMap(jobs::findById)
                .orElseThrow(() -> Refusal.notFound("job", id, "/jobs"));
        if (job.isRestricted()) {
            apiKey.require(request);
        }
        return job;
    }
}
