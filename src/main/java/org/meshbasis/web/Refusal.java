package org.meshbasis.web;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshbasis.request.Refused;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;
import org.springframework.web.ErrorResponseException;

/** A refusal with its HTTP status and headers. It reaches the client as an RFC 9457 problem document. */
public final class Refusal extends Refused {
    private static final Map<Reason, HttpStatus> STATUSES = Map.of(
            Reason.INVALID, HttpStatus.BAD_REQUEST,
            Reason.NOT_FOUND, HttpStatus.NOT_FOUND,
            Reason.TOO_LARGE, HttpStatus.CONTENT_TOO_LARGE,
            Reason.IMPOSSIBLE, HttpStatus.UNPROCESSABLE_CONTENT,
            Reason.FULL, HttpStatus.INSUFFICIENT_STORAGE);

    private final HttpStatus status;
    private final HttpHeaders headers = new HttpHeaders();

    public Refusal(HttpStatus status, String detail) {
        super(
                Arrays.stream(Reason.values())
                        .filter(reason -> status.isSameCodeAs(requireNonNull(STATUSES.get(reason))))
                        .findFirst()
                        .orElse(Reason.IMPOSSIBLE),
                detail);
        this.status = status;
    }

    public static Refusal of(Refused refused) {
        if (refused instanceof Refusal refusal) {
            return refusal;
        }
        Refusal refusal = new Refusal(requireNonNull(STATUSES.get(refused.reason())), refused.detail());
        refused.members().forEach(refusal::with);
        return refusal;
    }

    public static Refusal invalid(String field, @Nullable Object value, String complaint, String allowed) {
        return of(Refused.invalid(field, value, complaint, allowed));
    }

    public static Refusal notFound(String kind, String id, String listing) {
        return of(Refused.notFound(kind, id, listing));
    }

    @Override
    public Refusal with(String member, @Nullable Object value) {
        super.with(member, value);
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
        return status.value();
    }

    ErrorResponse toResponse() {
        ErrorResponseException response =
                new ErrorResponseException(status, ProblemDetail.forStatusAndDetail(status, detail()), null);
        members().forEach(response.getBody()::setProperty);
        response.getHeaders().addAll(headers);
        return response;
    }
}
