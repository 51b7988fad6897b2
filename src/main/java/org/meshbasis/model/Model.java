package org.meshbasis.model;

import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.StructureFactor;

/**
 * Something that a basis or a pair can be fitted to.
 *
 * @param structureFactor for a basis. A system's is drawn towards 1 by the height of its peaks, even in a liquid, and solver version 1 is bound to that.
 * @param pairFactor for a pair
 */
public record Model(String id, StructureFactor structureFactor, StructureFactor pairFactor) {
    public static final String SYSTEM_PREFIX = "sys-";

    public Model(String id, StructureFactor structureFactor) {
        this(id, structureFactor, structureFactor);
    }

    /** Whether this id, if any, is an uploaded system's. Those can be deleted, and need the API key. */
    public static boolean isSystem(@Nullable String id) {
        return id != null && id.regionMatches(true, 0, SYSTEM_PREFIX, 0, SYSTEM_PREFIX.length());
    }
}
