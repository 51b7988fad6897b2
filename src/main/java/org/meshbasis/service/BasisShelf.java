package org.meshbasis.service;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Spec;
import org.meshbasis.model.Model;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * The entries in the database, with the recent ones in memory. Custom entries can be solved again to the same bits, so at
 * their limit the least recently used make room, unless a posted job has asked for them.
 */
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

    /** Uses that are not yet written: a commit for each would cost more than the answer. */
    private final Map<String, Long> uses = new ConcurrentHashMap<>();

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
        noteUse(entry);
        Spec.Solved cached = cache.getIfPresent(id);
        if (cached != null) {
            return Optional.of(cached);
        }
        Optional<Spec.Solved> stored = rows.findById(id).map(StoredBasis::solution);
        stored.ifPresent(solution -> remember(entry, solution));
        return stored;
    }

    /** A system's entries go when it is deleted, perhaps by another instance, so they are always read from the database. */
    private void remember(Spec<?> entry, Spec.Solved solution) {
        if (!Model.isSystem(entry.modelId())) {
            cache.put(entry.id(), solution);
        }
    }

    @Override
    public void add(Spec<?> entry, Supplier<Spec.Solved> solver) {
        requireRoom(entry, 1);
        Timer.Sample clock = Timer.start();
        Spec.Solved solution = solver.get();
        clock.stop(solveTime);
        insert(new StoredBasis(entry, solution, entry.isCustom() ? microseconds() : 0));
        remember(entry, solution);
    }

    private void insert(StoredBasis row) {
        Row.insertedFirst(() -> rows.save(row), () -> rows.existsById(row.getId()));
        long excess = row.isCustom() ? rows.countCustom() - settings.maxCustomBases() : 0;
        if (excess > 0) {
            writeUses();
            for (String id : rows.leastRecentlyUsed(excess)) {
                rows.evict(id);
                cache.invalidate(id);
            }
        }
    }

    /** Exempts an entry from eviction, if it is solved. Another instance may have evicted one that is in memory here. */
    void keep(Spec<?> entry) {
        Spec.Solved inMemory = cache.getIfPresent(entry.id());
        if (rows.keep(entry.id()) == 0 && inMemory != null) {
            requireRoom(entry, 1);
            insert(new StoredBasis(entry, inMemory, 0));
        }
    }

    void noteUse(Spec<?> entry) {
        if (entry.isCustom() && uses.size() < settings.maxCustomBases() + CACHED) {
            uses.put(entry.id(), microseconds());
        }
    }

    @Scheduled(initialDelay = 10, fixedDelay = 10, timeUnit = TimeUnit.MINUTES)
    void writeUses() {
        uses.forEach((id, used) -> {
            rows.markUsed(id, used);
            uses.remove(id, used);
        });
    }

    private static long microseconds() {
        return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    }

    /** For that many entries of this kind at once. */
    void requireRoom(Spec<?> entry, int count) {
        if (entry.isCustom()) {
            capacity.requireRoom(
                    rows.countKept() + count,
                    settings.maxCustomBases(),
                    "exact and model-specific bases",
                    "max-custom-bases");
        }
        capacity.requireDisk(0);
    }
}
