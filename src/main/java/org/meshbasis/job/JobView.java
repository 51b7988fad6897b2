package org.meshbasis.job;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A job as clients see it. */
record JobView(
        String id,
        String status,
        String kind,
        JsonNode request,
        double progress,
        @Nullable String result,
        @Nullable String error,
        Instant created,
        Instant updated,
        String url) {}
