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

    private record Asked(
            String path, String query, @Nullable String accept) {
        static Asked in(HttpServletRequest request) {
            return new Asked(
                    request.getRequestURI(),
                    String.valueOf(request.getQueryString()),
                    request.getHeader(HttpHeaders.ACCEPT));
        }

        int size() {
            return query.length() + String.valueOf(accept).length();
        }
    }

    private final Cache<Asked, Answer> answers = Caffeine.newBuilder()
            .maximumWeight(MAX_BYTES)
            .weigher((Asked asked, Answer answer) -> BYTES_PER_ENTRY + asked.size() + answer.size())
            .executor(Runnable::run)
            .recordStats()
            .build();

    AnswerCache(MeterRegistry meters) {
        CaffeineCacheMetrics.monitor(meters, answers, "answers");
    }

    /** Wraps the making of this request's answer, so that the same request finds it here from then on. */
    public Supplier<Optional<Answer>> keeping(HttpServletRequest request, Supplier<Optional<Answer>> maker) {
        Asked asked = Asked.in(request);
        return () -> {
            Answer known = answers.policy().getIfPresentQuietly(asked);
            Optional<Answer> answer = known != null ? Optional.of(known) : maker.get();
            answer.ifPresent(made -> answers.put(asked, made));
            return answer;
        };
    }

    @Nullable
    Answer find(HttpServletRequest request) {
        return request.getQueryString() == null ? null : answers.getIfPresent(Asked.in(request));
    }
}
