package org.meshbasis.service;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.ewald.Texture;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.request.ContentIds;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Systems;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Keeps uploaded systems, each with what was measured from it. */
@Component
class SystemShelf {
    private final SystemRepository rows;
    private final AtomChunks chunks;
    private final TransactionTemplate transaction;
    private final Capacity capacity;
    private final Settings settings;

    SystemShelf(
            SystemRepository rows,
            AtomChunks chunks,
            TransactionTemplate transaction,
            Capacity capacity,
            Settings settings) {
        this.rows = rows;
        this.chunks = chunks;
        this.transaction = transaction;
        this.capacity = capacity;
        this.settings = settings;
    }

    Optional<KnownSystem> find(String id) {
        return row(id).map(this::known);
    }

    /** Refuses an id that is not stored. */
    StoredSystem require(String id) {
        return Optional.of(id.toLowerCase(Locale.ROOT))
                .filter(ContentIds::isId)
                .flatMap(this::row)
                .orElseThrow(() -> Systems.notFound(id));
    }

    /** Completes a row that was stored without its texture. */
    private Optional<StoredSystem> row(String id) {
        return rows.findById(id).flatMap(row -> {
            if (!row.lacksTexture()) {
                return Optional.of(row);
            }
            Texture texture = Texture.of(known(row).atoms().get(), row.composition());
            rows.setTexture(id, texture.isCrystal(), texture.openAxes());
            return rows.findById(id);
        });
    }

    KnownSystem known(StoredSystem row) {
        Composition composition = row.composition();
        return new KnownSystem(
                row.getId(),
                composition,
                row.texture(),
                () -> chunks.load(row.getId(), composition.cell(), Math.toIntExact(composition.atoms()))
                        .orElseThrow(() -> Systems.notFound(row.getId())));
    }

    /** Returns false if it was stored already. */
    boolean add(String id, @Nullable String name, SystemFiles files) {
        if (rows.existsById(id)) {
            return false;
        }
        Configuration system = files.configuration();
        capacity.requireRoom(rows.count() + 1, settings.maxSystems(), "systems", "max-systems");
        capacity.requireRoom(
                rows.storedAtoms() + system.atoms(), settings.maxStoredAtoms(), "atoms", "max-stored-atoms");
        // H2 writes a row more than once before it is committed.
        capacity.requireDisk(3L * AtomChunks.BYTES_PER_ATOM * system.atoms());
        StoredSystem row = new StoredSystem(name, files, KnownSystem.of(system));
        return Row.insertedFirst(
                () -> transaction.executeWithoutResult(status -> {
                    rows.saveAndFlush(row);
                    chunks.insert(id, system);
                }),
                () -> rows.existsById(id));
    }
}
