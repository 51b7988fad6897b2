package org.meshbasis.tuning;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.meshbasis.io.Decimals;
import org.meshbasis.job.Waiting;
import org.meshbasis.model.Models;
import org.meshbasis.system.Systems;
import org.meshbasis.web.Answer;
import org.meshbasis.web.AnswerCache;
import org.meshbasis.web.ApiKey;
import org.meshbasis.web.Query;
import org.meshbasis.web.Refusal;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives settings for an accuracy. */
@RestController
class TuningController {

    private final Systems systems;
    private final Models models;
    private final TuningWork work;
    private final Waiting waiting;
    private final AnswerCache answers;
    private final ApiKey apiKey;

    TuningController(
            Systems systems, Models models, TuningWork work, Waiting waiting, AnswerCache answers, ApiKey apiKey) {
        this.systems = systems;
        this.models = models;
        this.work = work;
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
        Supplier<Optional<Answer>> answer = () -> work.fromStore(goal).map(TuningController::answer);
        return waiting.answer(
                work.deferred(goal),
                Waiting.requested(query),
                goal.restricted() ? answer : answers.keeping(http, answer));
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
}
