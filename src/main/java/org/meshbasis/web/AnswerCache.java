package org.meshbasis.web;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Answers that anyone may see and that never change, by the exact request that got them. */
@Component
public class AnswerCache {

    private static final long MAX_BYTES = 32 << 20;
    private static final int BYTES_PER_ENTRY = 512;

    private record Kept(Answer answer, Runnable onUse) {}

    private record Asked(
            String path, String query, @Nullable String accept, Delivery delivery) {
        int size() {
            return query.length()
                    + String.valueOf(accept).length()
                    + delivery.prefix().length();
        }
    }

    private final Cache<Asked, Kept> answers = Caffeine.newBuilder()
            .maximumWeight(MAX_BYTES)
            .weigher((Asked asked, Kept kept) ->
                    BYTES_PER_ENTRY + asked.size() + kept.answer().size())
            .executor(Runnable::run)
            .recordStats()
            .build();

    private final Deliveries deliveries;

    AnswerCache(MeterRegistry meters, Deliveries deliveries) {
        this.deliveries = deliveries;
        CaffeineCacheMetrics.monitor(meters, answers, "answers");
    }

    /** @deprecated pass what to call on each use too */
    @Deprecated
    public Supplier<Optional<Answer>> keeping(HttpServletRequest request, Supplier<Optional<Answer>> maker) {
        return keeping(request, maker, () -> {});
    }

    /** Wraps the making of this request's answer, so that the same request finds it here from then on, and calls onUse. */
    public Supplier<Optional<Answer>> keeping(
            HttpServletRequest request, Supplier<Optional<Answer>> maker, Runnable onUse) {
        Asked asked = asked(request);
        return () -> {
            Kept known = answers.policy().getIfPresentQuietly(asked);
            Optional<Answer> answer = known != null ? Optional.of(known.answer()) : maker.get();
            answer.ifPresent(made -> answers.put(asked, new Kept(made, onUse)));
            return answer;
        };
    }

    private Asked asked(HttpServletRequest request) {
        return new Asked(
                request.getRequestURI(),
                String.valueOf(request.getQueryString()),
                request.getHeader(HttpHeaders.ACCEPT),
                deliveries.of(request));
    }

    @Nullable
    Answer find(HttpServletRequest request) {
        Kept kept = request.getQueryString() == null ? null : answers.getIfPresent(asked(request));
        if (kept == null) {
            return null;
        }
        kept.onUse().run();
        return kept.answer();
    }
}
