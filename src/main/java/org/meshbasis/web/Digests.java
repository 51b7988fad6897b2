package org.meshbasis.web;

import org.meshbasis.request.ContentIds;

/** @deprecated use {@link ContentIds} */
@Deprecated
public final class Digests {

    private Digests() {}

    public static String of(byte[]... parts) {
        return ContentIds.of(parts);
    }

    public static String of(String text) {
        return ContentIds.of(text);
    }

    public static boolean isId(String text) {
        return ContentIds.isId(text);
    }
}
