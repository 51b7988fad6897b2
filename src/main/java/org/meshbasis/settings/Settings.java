package org.meshbasis.settings;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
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
        @DefaultValue("64MB") DataSize diskReserve) {

    private static final int MAX_WORKERS = 256;
    private static final int MAX_DEFAULT_WORKERS = 8;

    /** A solve of the widest Hermite window holds about 20 MB. */
    private static final long HEAP_PER_DEFAULT_WORKER = 128L << 20;

    public Settings {
        if (workers != null && (workers < 0 || workers > MAX_WORKERS)) {
            throw new IllegalArgumentException("meshbasis.workers must be from 0 to " + MAX_WORKERS);
        }
    }

    public int workerCount() {
        Runtime runtime = Runtime.getRuntime();
        long affordable = Math.max(1, Math.min(MAX_DEFAULT_WORKERS, runtime.maxMemory() / HEAP_PER_DEFAULT_WORKER));
        return workers != null ? workers : (int) Math.min(affordable, runtime.availableProcessors());
    }
}
