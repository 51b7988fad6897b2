package org.meshbasis.settings;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.ConstructorBinding;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/** What an operator can set. `docs/operations.md` explains each. */
@ConfigurationProperties(prefix = "meshbasis", ignoreUnknownFields = false)
public record Settings(
        @DefaultValue("./data") String dataDir,
        @Nullable Integer workers,
        @DefaultValue("") String apiKey,
        @DefaultValue("true") boolean warmUp,
        @DefaultValue("2000") int maxQueuedJobs,
        @DefaultValue("10000") int maxFinishedJobs,
        @DefaultValue("7d") Duration jobRetention,
        @DefaultValue("50000") int maxCustomBases,
        @DefaultValue("10000") int maxModels,
        @DefaultValue("1000") int maxSystems,
        @DefaultValue("100000000") long maxStoredAtoms,
        @DefaultValue("100000") int maxReports,
        @DefaultValue("64MB") DataSize diskReserve,
        @DefaultValue List<String> allowedOrigins,
        @DefaultValue("false") boolean trustForwardedHeaders) {
    private static final Pattern ORIGIN = Pattern.compile("\\*|https?://[\\w.:\\[\\]-]+");

    private static final int MAX_WORKERS = 256;
    private static final int MAX_DEFAULT_WORKERS = 8;

    /** A solve of the widest Hermite window holds about 20 MB. */
    private static final long HEAP_PER_DEFAULT_WORKER = 128L << 20;

    @ConstructorBinding
    public Settings {
        require(workers == null || (workers >= 0 && workers <= MAX_WORKERS), "workers", "from 0 to " + MAX_WORKERS);
        Map.of(
                        "max-queued-jobs", (long) maxQueuedJobs,
                        "max-finished-jobs", (long) maxFinishedJobs,
                        "job-retention", jobRetention.toMillis(),
                        "max-custom-bases", (long) maxCustomBases,
                        "max-models", (long) maxModels,
                        "max-systems", (long) maxSystems,
                        "max-stored-atoms", maxStoredAtoms,
                        "max-reports", (long) maxReports,
                        "disk-reserve", diskReserve.toBytes())
                .forEach((name, value) -> require(value >= 0, name, "0 or more"));
        require(!dataDir.contains(";"), "data-dir", "a path without a semicolon");
        require(
                allowedOrigins.stream().allMatch(ORIGIN.asMatchPredicate()),
                "allowed-origins",
                "a list of origins without a path, such as https://example.org, or *");
    }

    /** @deprecated it allows no other origin, and trusts no proxy */
    @Deprecated
    public Settings(
            String dataDir,
            @Nullable Integer workers,
            String apiKey,
            boolean warmUp,
            int maxQueuedJobs,
            int maxFinishedJobs,
            Duration jobRetention,
            int maxCustomBases,
            int maxModels,
            int maxSystems,
            long maxStoredAtoms,
            int maxReports,
            DataSize diskReserve) {
        this(
                dataDir,
                workers,
                apiKey,
                warmUp,
                maxQueuedJobs,
                maxFinishedJobs,
                jobRetention,
                maxCustomBases,
                maxModels,
                maxSystems,
                maxStoredAtoms,
                maxReports,
                diskReserve,
                List.of(),
                false);
    }

    private static void require(boolean holds, String name, String allowed) {
        if (!holds) {
            throw new IllegalArgumentException("meshbasis." + name + " must be " + allowed + ".");
        }
    }

    public int workerCount() {
        Runtime runtime = Runtime.getRuntime();
        long affordable = Math.max(1, Math.min(MAX_DEFAULT_WORKERS, runtime.maxMemory() / HEAP_PER_DEFAULT_WORKER));
        return workers != null ? workers : (int) Math.min(affordable, runtime.availableProcessors());
    }
}
