package org.meshbasis.web;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;

/** A request that cannot be answered. It reaches the client as an RFC 9457 problem document. */
public final class Refusal extends RuntimeException {

    private static final int LONGEST_ECHO = 80;

    private final transient ProblemDetail problem;
    private final HttpHeaders headers = new HttpHeaders();

    public Refusal(HttpStatus status, String detail) {
        super(detail, null, false, false);
        problem = ProblemDetail.forStatusAndDetail(status, detail);
    }

    /** A 400 that reads "field=value complaint. Allowed: …", with the three parts as members too. */
    public static Refusal invalid(String field, @Nullable Object value, String complaint, String allowed) {
        String echo = value == null ? null : shortened(value.toString());
        String subject = shortened(field) + (echo == null ? "" : "=" + echo);
        Refusal refusal =
                new Refusal(HttpStatus.BAD_REQUEST, subject + " " + complaint + ". Allowed: " + allowed + ".");
        return refusal.with("field", shortened(field)).with("value", echo).with("allowed", allowed);
    }

    public static Refusal notFound(String kind, String id, String listing) {
        return new Refusal(
                HttpStatus.NOT_FOUND,
                "There is no " + kind + " '" + shortened(id) + "'. GET " + listing + " lists them.");
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_ECHO ? text.substring(0, LONGEST_ECHO) + "…" : text;
    }

    public Refusal with(String member, @Nullable Object value) {
        problem.setProperty(member, value);
        return this;
    }

    public Refusal withHeader(String name, String value) {
        headers.add(name, value);
        return this;
    }

    public Refusal retryAfter(int seconds) {
        return withHeader(HttpHeaders.RETRY_AFTER, Integer.toString(seconds));
    }

    public int status() {
        return problem.getStatus();
    }

    public String detail() {
        return requireNonNull(getMessage());
    }

    ResponseEntity<Object> toResponse() {
        return ResponseEntity.status(status())
                .headers(headers)
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(problem);
    }
}
