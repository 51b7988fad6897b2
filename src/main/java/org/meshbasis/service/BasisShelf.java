package org.meshbasis.service;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import java.util.Optional;
import java.util.function.Supplier;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Spec;
import org.meshbasis.model.Model;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.springframework.stereotype.Component;

/** The entries in the database, with the recent ones in memory. */
@Component
class BasisShelf implements BasisStore.Shelf {
    /** At most 4 kB each. */
    private static final int CACHED = 4000;

    private final BasisRepository rows;
    private final Capacity capacity;
    private final Settings settings;
    private final Timer solveTime;
    private final Cache<String, Spec.Solved> cache =
            Caffeine.newBuilder().maximumSize(CACHED).recordStats().build();

    BasisShelf(BasisRepository rows, Capacity capacity, Settings settings, MeterRegistry meters) {
        this.rows = rows;
        this.capacity = capacity;
        this.settings = settings;
        solveTime = Timer.builder("meshbasis.solve")
                .description("Time to optimise one basis or pair")
                .register(meters);
        CaffeineCacheMetrics.monitor(meters, cache, "bases");
    }

    @Override
    public Optional<Spec.Solved> find(Spec<?> entry) {
        String id = entry.id();
        Spec.Solved cached = cache.getIfPresent(id);
        if (cached != null) {
            return Optional.of(cached);
        }
        Optional<Spec.Solved> stored = rows.findById(id).map(StoredBasis::solution);
        // A system's entries go when it is deleted, perhaps by another instance.
        if (!Model.isSystem(entry.modelId())) {
            stored.ifPresent(solution -> cache.put(id, solution));
        }
        return stored;
    }

    @Override
    public void add(Spec<?> entry, Supplier<Spec.Solved> solver) {
        requireRoom(entry);
        Timer.Sample clock = Timer.start();
        StoredBasis row = new StoredBasis(entry, solver.get());
        clock.stop(solveTime);
        Row.insertedFirst(() -> rows.save(row), () -> rows.existsById(row.getId()));
    }

    void requireRoom(Spec<?> entry) {
        if (entry.isCustom()) {
            capacity.requireRoom(
                    rows.countCustom() + 1,
                    settings.maxCustomBases(),
                    "exact and model-specific bases",
                    "max-custom-bases");
        }
        capacity.requireDisk(0);
    }
}
