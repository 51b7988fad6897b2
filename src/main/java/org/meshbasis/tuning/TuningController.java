package org.meshbasis.tuning;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.io.Decimals;
import org.meshbasis.job.Deferred;
import org.meshbasis.job.JobOrder;
import org.meshbasis.job.Progress;
import org.meshbasis.job.Urgency;
import org.meshbasis.job.Waiting;
import org.meshbasis.job.Work;
import org.meshbasis.model.Models;
import org.meshbasis.system.Systems;
import org.meshbasis.web.Answer;
import org.meshbasis.web.AnswerCache;
import org.meshbasis.web.ApiKey;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.meshbasis.web.Turnstile;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives settings for an accuracy, and is the job that solves for the rungs which the search needs. */
@RestController
class TuningController implements Work {

    private static final String KIND = "parameters";

    private final Systems systems;
    private final Models models;
    private final BasisStore bases;
    private final Waiting waiting;
    private final AnswerCache answers;
    private final ApiKey apiKey;
    private final Turnstile searches =
            new Turnstile(Runtime.getRuntime().availableProcessors(), 32, "searches for parameters");

    TuningController(
            Systems systems, Models models, BasisStore bases, Waiting waiting, AnswerCache answers, ApiKey apiKey) {
        this.systems = systems;
        this.models = models;
        this.bases = bases;
        this.waiting = waiting;
        this.answers = answers;
        this.apiKey = apiKey;
    }

    @GetMapping("/parameters")
    CompletableFuture<ResponseEntity<Object>> parameters(HttpServletRequest http) {
        Query query = Query.of(http, Goal.PARAMETERS);
        if (query.has("system")) {
            apiKey.require(http);
        }
        Goal goal = Goal.read(query, systems, models.requested(query, http));
        Supplier<Optional<Answer>> answer = () -> fromStore(goal).map(TuningController::answer);
        return waiting.answer(
                Deferred.of(
                        JobOrder.of(KIND, goal.link(), Urgency.LONG, goal.restricted()),
                        () -> fromStore(goal).isPresent(),
                        () -> {}),
                Waiting.requested(query),
                goal.restricted() ? answer : answers.keeping(http, answer));
    }

    /** The search is deterministic, so after the job it meets stored rungs alone. */
    private Optional<Advice> fromStore(Goal goal) {
        try {
            return Optional.of(searches.pass(() ->
                    new Tuner(goal, spec -> bases.find(spec).orElseThrow(MissingRung::new)).advise(done -> {})));
        } catch (MissingRung missing) {
            return Optional.empty();
        }
    }

    private static Answer answer(Advice advice) {
        if (advice.candidates().isEmpty()) {
            Advice.OutOfReach best =
                    Collections.min(advice.unreachable(), Comparator.comparingDouble(Advice.OutOfReach::bestAccuracy));
            throw new Refusal(
                            HttpStatus.UNPROCESSABLE_ENTITY,
                            "No order from 3 to 8 reaches accuracy=" + Decimals.exact(advice.accuracy())
                                    + " with this cutoff. The best that can be reached is "
                                    + Decimals.exact(best.bestAccuracy()) + " kJ/mol/nm, at order " + best.order() + "."
                                    + (advice.form().equals("hermite") ? " form=polynomial can go further." : ""))
                    .with("field", "accuracy")
                    .with("bestAccuracy", best.bestAccuracy());
        }
        return Answer.json(advice);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(JsonNode request, Progress progress) {
        Query query = Query.of(request, Goal.PARAMETERS);
        double[] done = {0};
        new Tuner(Goal.read(query, systems, models.requested(query)), spec -> bases.obtain(spec, progress.at(done[0])))
                .advise(share -> done[0] = share);
    }

    private static final class MissingRung extends RuntimeException {}
}
