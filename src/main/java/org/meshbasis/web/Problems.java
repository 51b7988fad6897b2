package org.meshbasis.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns every failure into a problem document. */
@RestControllerAdvice
class Problems {

    /** Clients were given the titles that these two had before RFC 9110. */
    private static final Map<Integer, String> TITLES = Map.of(413, "Payload Too Large", 422, "Unprocessable Entity");

    static String title(HttpStatus status) {
        return TITLES.getOrDefault(status.value(), status.getReasonPhrase());
    }

    @ExceptionHandler
    @Nullable
    ResponseEntity<Object> handle(Exception failure, HttpServletRequest request) {
        if (failure instanceof IOException && DisconnectedClientHelper.isClientDisconnectedException(failure)) {
            return null;
        }
        ErrorResponse response =
                failure instanceof ErrorResponse known && !(failure instanceof NoResourceFoundException)
                        ? known
                        : explain(failure, request).toResponse();
        ProblemDetail problem = response.getBody();
        problem.setType(URI.create("about:blank"));
        problem.setTitle(title(HttpStatus.valueOf(problem.getStatus())));
        problem.setInstance(URI.create(request.getRequestURI()));
        return ResponseEntity.status(response.getStatusCode())
                .headers(response.getHeaders())
                .cacheControl(CacheControl.noStore())
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(problem);
    }

    /** The actuator's routes are Spring's, and leave a client's mistakes to us. */
    private static Refusal explain(Exception failure, HttpServletRequest request) {
        if (failure instanceof NoResourceFoundException) {
            return new Refusal(HttpStatus.NOT_FOUND, "There is no such route. /openapi.yaml lists them all.");
        }
        if (failure instanceof MultipartException || failure instanceof InvalidParameterException) {
            return new Refusal(
                    HttpStatus.BAD_REQUEST, "The request's query or form is malformed, and this route needs neither.");
        }
        if (failure instanceof HttpMessageNotWritableException
                && failure.getCause() == null
                && request.getHeader(HttpHeaders.ACCEPT) != null) {
            return new Refusal(
                    HttpStatus.NOT_ACCEPTABLE,
                    "The Accept header names no format of this route. Allowed: JSON in UTF-8.");
        }
        return Failures.explain(failure);
    }
}
