package org.meshbasis.tuning;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.JobOrder;
import org.meshbasis.job.Progress;
import org.meshbasis.job.Urgency;
import org.meshbasis.job.Work;
import org.meshbasis.model.Models;
import org.meshbasis.system.Systems;
import org.meshbasis.web.Query;
import org.meshbasis.web.Turnstile;
import org.springframework.stereotype.Service;

/** The job that solves for the rungs which a search needs. The search is deterministic, so it then meets stored ones alone. */
@Service
class TuningWork implements Work {

    private static final class MissingRung extends RuntimeException {}

    private final Systems systems;
    private final Models models;
    private final BasisStore bases;
    private final Turnstile searches =
            new Turnstile(Runtime.getRuntime().availableProcessors(), 32, "searches for parameters");

    TuningWork(Systems systems, Models models, BasisStore bases) {
        this.systems = systems;
        this.models = models;
        this.bases = bases;
    }

    @Override
    public String kind() {
        return "parameters";
    }

    @Override
    public void run(JsonNode request, Progress progress) {
        Query query = Query.of(request, Goal.PARAMETERS);
        double[] done = {0};
        new Tuner(Goal.read(query, systems, models.requested(query)), spec -> bases.obtain(spec, progress.at(done[0])))
                .advise(share -> done[0] = share);
    }

    Deferred deferred(Goal goal) {
        return Deferred.of(
                JobOrder.of(kind(), goal.link(), Urgency.LONG, goal.restricted()),
                () -> fromStore(goal).isPresent(),
                () -> {});
    }

    /** Empty if the search comes to a rung that is not stored. */
    Optional<Advice> fromStore(Goal goal) {
        try {
            return Optional.of(searches.pass(() ->
                    new Tuner(goal, spec -> bases.find(spec).orElseThrow(MissingRung::new)).advise(done -> {})));
        } catch (MissingRung missing) {
            return Optional.empty();
        }
    }
}
