package org.meshbasis.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Optional;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.JobOrder;
import org.meshbasis.job.Progress;
import org.meshbasis.job.Urgency;
import org.meshbasis.job.Work;
import org.meshbasis.model.Models;
import org.meshbasis.request.Refused;
import org.meshbasis.system.Systems;
import org.meshbasis.tuning.TuningRequest;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Query;
import org.meshbasis.web.Turnstile;
import org.springframework.stereotype.Service;

/** The job that solves for the entries which a search needs. The search is deterministic, so it then meets stored ones alone. */
@Service
class TuningWork implements Work {
    private static final long MAX_BYTES = 8 << 20;

    private final Systems systems;
    private final Models models;
    private final BasisStore bases;
    private final Turnstile searches =
            new Turnstile(Runtime.getRuntime().availableProcessors(), 32, "searches for parameters");

    /** By canonical URL: the clients that wait for a job get its answer, and none of them searches again. */
    private final Cache<String, Answer> found = Caffeine.newBuilder()
            .maximumWeight(MAX_BYTES)
            .weigher((String url, Answer answer) -> url.length() + answer.size())
            .build();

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
        Query query = Query.of(request, TuningRequest.PARAMETERS);
        TuningRequest tuning = new TuningRequest(query, systems, models.named(query));
        try {
            found.put(tuning.link().url(), Answer.json(tuning.run(bases.solving(progress::report))));
        } catch (Refused refused) {
            // An accuracy out of reach is an answer too. A failed job would lose the one within reach that it names.
            if (!refused.members().containsKey("bestAccuracy")) {
                throw refused;
            }
        }
    }

    Deferred deferred(TuningRequest request, boolean restricted) {
        return Deferred.of(
                JobOrder.of(kind(), request.link(), Urgency.LONG, restricted),
                () -> fromStore(request).isPresent(),
                () -> {});
    }

    /** Empty if the search comes to an entry that is not stored. */
    Optional<Answer> fromStore(TuningRequest request) {
        String url = request.link().url();
        return Optional.ofNullable(found.getIfPresent(url)).or(() -> {
            Optional<Answer> answer =
                    searches.pass(() -> bases.ifStored(request::run)).map(Answer::json);
            answer.ifPresent(made -> found.put(url, made));
            return answer;
        });
    }
}
