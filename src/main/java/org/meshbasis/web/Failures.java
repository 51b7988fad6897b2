package org.meshbasis.web;

import java.sql.SQLException;
import org.meshbasis.request.Refused;
import org.meshbasis.store.Disk;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.TransactionException;

/** Says what an exception means to a client. */
public final class Failures {

    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

    private static final int RETRY_SECONDS = 5;

    private Failures() {}

    public static Refusal explain(Throwable failure) {
        if (isDiskFull(failure)) {
            LOG.error(
                    "The disk is full: {}",
                    NestedExceptionUtils.getMostSpecificCause(failure).toString());
            return diskFull();
        }
        boolean storeFailed = false;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refused refused) {
                return Refusal.of(refused);
            }
            if (cause instanceof DataIntegrityViolationException) {
                LOG.warn("A row was refused: {}", cause.toString());
                return new Refusal(
                        HttpStatus.CONFLICT, "The result could not be stored. Was its system deleted meanwhile?");
            }
            if (cause instanceof OutOfMemoryError) {
                LOG.error("Out of memory", cause);
                return new Refusal(
                        HttpStatus.INSUFFICIENT_STORAGE,
                        "The service ran out of memory. Try again when it is less busy, or start it with a larger -Xmx.");
            }
            storeFailed |= cause instanceof SQLException
                    || cause instanceof DataAccessException
                    || cause instanceof TransactionException;
        }
        if (storeFailed) {
            LOG.warn(
                    "The database failed: {}",
                    NestedExceptionUtils.getMostSpecificCause(failure).toString());
            return storeAway();
        }
        LOG.error("Unexpected failure", failure);
        return new Refusal(
                HttpStatus.INTERNAL_SERVER_ERROR, "This is a fault in Meshbasis. The service's log has the details.");
    }

    public static Refusal storeAway() {
        return new Refusal(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "The database cannot be reached, and this answer is not cached. Try again shortly.")
                .retryAfter(RETRY_SECONDS);
    }

    public static Refusal diskFull() {
        return Refusal.of(Disk.full());
    }

    public static boolean isDiskFull(Throwable failure) {
        return Disk.isFull(failure);
    }
}
