package org.meshbasis.model;

import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.StructureFactor;
import org.springframework.util.StringUtils;

/** Something that a basis can be fitted to. */
public record Model(String id, StructureFactor structureFactor) {

    public static final String SYSTEM_PREFIX = "sys-";

    /** Whether this id, if any, is an uploaded system's. Those can be deleted, and need the API key. */
    public static boolean isSystem(@Nullable String id) {
        return StringUtils.startsWithIgnoreCase(id, SYSTEM_PREFIX);
    }
}
