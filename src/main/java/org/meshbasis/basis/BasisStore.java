package org.meshbasis.basis;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.meshbasis.job.Progress;
import org.meshbasis.model.Model;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.springframework.stereotype.Service;

/** The entries: in memory, in the database, or yet to be solved. */
@Service
public class BasisStore {

    /** At most 4 kB each. */
    private static final int CACHED = 4000;

    private final BasisRepository rows;
    private final Capacity capacity;
    private final Settings settings;
    private final Timer solveTime;
    private final Cache<String, Solution> cache =
            Caffeine.newBuilder().maximumSize(CACHED).recordStats().build();

    /** Holds nothing: computing on a key makes a second thread wait for the first one's solve. Sized to spare others. */
    private final ConcurrentHashMap<String, Solution> solving = new ConcurrentHashMap<>(CACHED);

    BasisStore(BasisRepository rows, Capacity capacity, Settings settings, MeterRegistry meters) {
        this.rows = rows;
        this.capacity = capacity;
        this.settings = settings;
        solveTime = Timer.builder("meshbasis.solve")
                .description("Time to optimise one basis")
                .register(meters);
        CaffeineCacheMetrics.monitor(meters, cache, "bases");
    }

    /** The basis, if the entries that it needs are stored. */
    public Optional<Blend> find(BasisSpec spec) {
        List<Solution> entries = spec.entries().stream()
                .flatMap(entry -> findEntry(entry).stream())
                .toList();
        return entries.size() < spec.entries().size() ? Optional.empty() : Optional.of(new Blend(spec, entries));
    }

    /** The basis, after solving for the entries that are missing. For workers alone. */
    public Blend obtain(BasisSpec spec, Runnable checkpoint) {
        return new Blend(
                spec,
                spec.entries().stream()
                        .map(entry -> obtainEntry(entry, checkpoint))
                        .toList());
    }

    void obtainAll(List<BasisSpec> entries, Progress progress) {
        for (int i = 0; i < entries.size(); i++) {
            obtainEntry(entries.get(i), progress.at((double) i / entries.size()));
        }
    }

    void requireRoom(BasisSpec entry) {
        if (entry.isCustom()) {
            capacity.requireRoom(
                    rows.countCustom() + 1,
                    settings.maxCustomBases(),
                    "exact and model-specific bases",
                    "max-custom-bases");
        }
        capacity.requireDisk(0);
    }

    private Optional<Solution> findEntry(BasisSpec entry) {
        String id = entry.id();
        Solution cached = cache.getIfPresent(id);
        if (cached != null) {
            return Optional.of(cached);
        }
        Optional<Solution> stored = rows.findById(id).map(StoredBasis::solution);
        // A system's bases go when it is deleted, perhaps by another instance.
        if (!Model.isSystem(entry.modelId())) {
            stored.ifPresent(solution -> cache.put(id, solution));
        }
        return stored;
    }

    private Solution obtainEntry(BasisSpec entry, Runnable checkpoint) {
        return findEntry(entry).orElseGet(() -> {
            solving.computeIfAbsent(entry.id(), id -> {
                if (findEntry(entry).isEmpty()) {
                    solveAndStore(entry, checkpoint);
                }
                return null;
            });
            return findEntry(entry).orElseThrow();
        });
    }

    private void solveAndStore(BasisSpec entry, Runnable checkpoint) {
        requireRoom(entry);
        Timer.Sample clock = Timer.start();
        StoredBasis row = new StoredBasis(entry, Solution.solve(entry, checkpoint));
        clock.stop(solveTime);
        Row.insertedFirst(() -> rows.save(row), () -> rows.existsById(row.getId()));
    }
}
