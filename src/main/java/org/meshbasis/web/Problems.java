package org.meshbasis.web;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns every failure into a problem document. */
@RestControllerAdvice
class Problems {

    @ExceptionHandler
    @Nullable
    ResponseEntity<Object> handle(Exception failure) {
        if (failure instanceof NoResourceFoundException) {
            return new Refusal(HttpStatus.NOT_FOUND, "There is no such route. /openapi.yaml lists them all.")
                    .toResponse();
        }
        if (failure instanceof ErrorResponse known) {
            return ResponseEntity.status(known.getStatusCode())
                    .headers(known.getHeaders())
                    .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                    .body(known.getBody());
        }
        if (failure instanceof IOException && DisconnectedClientHelper.isClientDisconnectedException(failure)) {
            return null;
        }
        return Failures.explain(failure).toResponse();
    }
}
