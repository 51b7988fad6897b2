package org.meshbasis.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Names for content. */
public final class ContentIds {

    private static final int BYTES_KEPT = 16;

    private ContentIds() {}

    /** The first half of the SHA-256 of the parts, in hexadecimal. */
    public static String of(byte[]... parts) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (byte[] part : parts) {
                digest.update(part);
            }
            return HexFormat.of().formatHex(digest.digest(), 0, BYTES_KEPT);
        } catch (NoSuchAlgorithmException everyJdkHasIt) {
            throw new IllegalStateException(everyJdkHasIt);
        }
    }

    /** Whether the text can be an id. PostgreSQL fails on some characters rather than find nothing. */
    public static boolean isId(String text) {
        return text.matches("([a-z]+-)?[0-9a-f]{" + 2 * BYTES_KEPT + "}");
    }

    public static String of(String text) {
        return of(text.getBytes(UTF_8));
    }
}
