package org.meshbasis.request;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request that cannot be answered, with a message for the person who made it. */
public class Refused extends RuntimeException {
    /** What kind of fault it is. */
    public enum Reason {
        /** A parameter is missing, malformed or out of range. */
        INVALID,
        NOT_FOUND,
        TOO_LARGE,
        /** The request is well formed, but what it asks for cannot be had. */
        IMPOSSIBLE,
        /** There is no room to store the answer. */
        FULL
    }

    private static final int LONGEST_ECHO = 80;

    private final Reason reason;
    private final transient Map<String, @Nullable Object> members = new LinkedHashMap<>();

    public Refused(Reason reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
    }

    /** It reads "field=value complaint. Allowed: …", and has the three parts as members too. */
    public static Refused invalid(String field, @Nullable Object value, String complaint, String allowed) {
        String echo = value == null ? null : shortened(value.toString());
        String subject = shortened(field) + (echo == null ? "" : "=" + echo);
        return new Refused(Reason.INVALID, subject + " " + complaint + ". Allowed: " + allowed + ".")
                .with("field", shortened(field))
                .with("value", echo)
                .with("allowed", allowed);
    }

    public static Refused notFound(String kind, String id, String listing) {
        return new Refused(
                Reason.NOT_FOUND, "There is no " + kind + " '" + shortened(id) + "'. GET " + listing + " lists them.");
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_ECHO ? text.substring(0, LONGEST_ECHO) + "…" : text;
    }

    /** Adds a fact that a program can read. */
    public Refused with(String member, @Nullable Object value) {
        members.put(member, value);
        return this;
    }

    public Reason reason() {
        return reason;
    }

    public Map<String, @Nullable Object> members() {
        return Collections.unmodifiableMap(members);
    }

    public String detail() {
        return requireNonNull(getMessage());
    }
}
