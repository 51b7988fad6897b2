package org.meshbasis.service;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Entries;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.JobKind;
import org.meshbasis.job.JobOrder;
import org.meshbasis.job.Progress;
import org.meshbasis.job.Urgency;
import org.meshbasis.model.Model;
import org.meshbasis.model.Models;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.request.ContentIds;
import org.meshbasis.request.Refused;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Row;
import org.meshbasis.system.Systems;
import org.meshbasis.tuning.TuningRequest;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Query;
import org.springframework.stereotype.Service;
import tools.jackson.databind.JsonNode;

/** The job that searches for parameters, and stores the outcome for every instance to serve. */
@Service
class TuningWork implements JobKind {

    /** So many outcomes are kept beyond a full queue's. They take from 1 kB to 150 kB each, and the oldest make room. */
    private static final int KEPT_BEYOND_QUEUE = 1000;

    private final Systems systems;
    private final Models models;
    private final BasisStore bases;
    private final AdviceRepository advice;
    private final long kept;

    TuningWork(Systems systems, Models models, BasisStore bases, AdviceRepository advice, Settings settings) {
        this.systems = systems;
        this.models = models;
        this.bases = bases;
        this.advice = advice;
        kept = (long) settings.maxQueuedJobs() + KEPT_BEYOND_QUEUE;
    }

    @Override
    public String kind() {
        return "parameters";
    }

    @Override
    public void run(JsonNode request, Progress progress) {
        store(search(request, bases.solving(progress::report)));
    }

    @Override
    public boolean runFromStore(JsonNode request, Progress progress) {
        Optional<StoredAdvice> outcome = bases.ifStored(progress::report, entries -> search(request, entries));
        outcome.ifPresent(this::store);
        return outcome.isPresent();
    }

    private void store(StoredAdvice outcome) {
        Row.insertedFirst(() -> advice.save(outcome), () -> advice.existsById(outcome.getId()));
        long excess = advice.count() - kept;
        if (excess > 0) {
            advice.oldest(excess).forEach(advice::remove);
        }
    }

    private StoredAdvice search(JsonNode parameters, Entries entries) {
        Query query = Query.of(parameters, TuningRequest.PARAMETERS);
        TuningRequest request = new TuningRequest(query, systems, models.named(query));
        try {
            return new StoredAdvice(id(request), system(request), null, request.run(entries));
        } catch (Refused refused) {
            if (refused.reason() != Refused.Reason.IMPOSSIBLE) {
                throw refused;
            }
            // Another search would end in the same way, so this is its outcome.
            StoredAdvice outcome = new StoredAdvice(id(request), system(request), refused.detail(), refused.members());
            // An accuracy out of reach is no failure. A failed job would lose the one within reach that it names.
            if (refused.members().containsKey("bestAccuracy")) {
                return outcome;
            }
            store(outcome);
            throw refused;
        }
    }

    /** A release may correct its predictions without a new solver, so it does not serve the advice of another. */
    private static String id(TuningRequest request) {
        return ContentIds.of(TuningWork.class.getPackage().getImplementationVersion() + " " + Optimizer.VERSION + " "
                + request.link().url());
    }

    /** The uploaded system that it is about, or else the one that is its model. */
    private static @Nullable String system(TuningRequest request) {
        return Stream.of("system", "model")
                .map(name -> String.valueOf(request.link().parameters().get(name)))
                .filter(Model::isSystem)
                .findFirst()
                .orElse(null);
    }

    Deferred deferred(TuningRequest request) {
        return Deferred.of(
                JobOrder.of(kind(), request.link(), Urgency.SEARCH, system(request) != null),
                () -> advice.existsById(id(request)),
                () -> {});
    }

    Optional<Answer> stored(TuningRequest request) {
        return advice.findById(id(request)).map(StoredAdvice::answer);
    }
}
