package org.meshbasis.store;

import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Persistable;

/** A row whose id follows from its content. Saving always inserts, so the database settles a race between two writers. */
@MappedSuperclass
public abstract class Row implements Persistable<String> {

    @Id
    private String id;

    private Instant created;

    /** For JPA, which fills in the fields. */
    @SuppressWarnings("NullAway.Init")
    protected Row() {}

    protected Row(String id) {
        this.id = id;
        this.created = now();
    }

    /** To the millisecond, which every database gives back unchanged. */
    public static Instant now() {
        return Instant.ofEpochMilli(System.currentTimeMillis());
    }

    /** Runs an insert, and returns false if another writer put the same row there first. */
    public static boolean insertedFirst(Runnable insert, BooleanSupplier exists) {
        try {
            insert.run();
            return true;
        } catch (DataIntegrityViolationException | ConcurrencyFailureException clash) {
            if (exists.getAsBoolean()) {
                return false;
            }
            throw clash;
        }
    }

    @Override
    public String getId() {
        return id;
    }

    public Instant created() {
        return created;
    }

    @Override
    public boolean isNew() {
        return true;
    }
}
