package org.meshbasis.system;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.ewald.MeasuredStructureFactor;
import org.meshbasis.ewald.Texture;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.model.SystemModels;
import org.meshbasis.settings.Settings;
import org.meshbasis.store.Capacity;
import org.meshbasis.store.Row;
import org.meshbasis.web.Digests;
import org.meshbasis.web.Refusal;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Keeps uploaded systems, each with the structure factor measured from it. */
@Service
public class Systems implements SystemModels {

    public static final String CRYSTAL =
            "The structure factor has sharp peaks, as a crystal's has. Predictions can then be wrong"
                    + " several times over, and the tailored basis gains little. Trust the measured errors alone.";

    private final SnapshotRepository snapshots;
    private final AtomChunks chunks;
    private final TransactionTemplate transaction;
    private final Capacity capacity;
    private final Settings settings;

    Systems(
            SnapshotRepository snapshots,
            AtomChunks chunks,
            TransactionTemplate transaction,
            Capacity capacity,
            Settings settings) {
        this.snapshots = snapshots;
        this.chunks = chunks;
        this.transaction = transaction;
        this.capacity = capacity;
        this.settings = settings;
    }

    /** Refuses an id that is not stored. */
    public Composition composition(String id) {
        return require(id).composition();
    }

    public Texture texture(String id) {
        return require(id).texture();
    }

    @Override
    public Optional<StructureFactor> structureFactor(String id) {
        return find(id).map(Snapshot::composition).map(MeasuredStructureFactor::forFitting);
    }

    Snapshot require(String id) {
        return find(id).orElseThrow(() -> notFound(id));
    }

    Optional<Snapshot> find(String id) {
        return Optional.of(id.toLowerCase(Locale.ROOT)).filter(Digests::isId).flatMap(snapshots::findById);
    }

    Configuration atoms(String id, Composition composition) {
        return chunks.load(id, composition.cell(), Math.toIntExact(composition.atoms()))
                .orElseThrow(() -> notFound(id));
    }

    /** Returns false if it was stored already. */
    boolean store(String id, @Nullable String name, SystemFiles file) {
        Configuration system = file.configuration();
        Snapshot known = snapshots.findById(id).orElse(null);
        if (known != null) {
            if (known.lacksTexture()) {
                Texture texture = Texture.of(system, known.composition());
                snapshots.setTexture(id, texture.isCrystal(), texture.openAxes());
            }
            return false;
        }
        capacity.requireRoom(snapshots.count() + 1, settings.maxSystems(), "systems", "max-systems");
        capacity.requireRoom(
                snapshots.storedAtoms() + system.atoms(), settings.maxStoredAtoms(), "atoms", "max-stored-atoms");
        // H2 writes a row more than once before it is committed.
        capacity.requireDisk(3L * AtomChunks.BYTES_PER_ATOM * system.atoms());
        Snapshot snapshot = new Snapshot(id, name, file, MeasuredStructureFactor.measure(system));
        return Row.insertedFirst(
                () -> transaction.executeWithoutResult(status -> {
                    snapshots.saveAndFlush(snapshot);
                    chunks.insert(id, system);
                }),
                () -> snapshots.existsById(id));
    }

    private static Refusal notFound(String id) {
        return Refusal.notFound("system", id, "/systems");
    }
}
