package org.meshbasis.store;

import com.zaxxer.hikari.SQLExceptionOverride;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.h2.jdbc.JdbcException;
import org.springframework.stereotype.Component;

/** Sees each failure of the pool's connections. Only by these can the service tell that a database server's disk is full. */
@Component
class FailedWrites implements SQLExceptionOverride {
    private static final int H2_DATABASE_IS_CLOSED = 90098;

    /** An instance that is not ready gets no requests, and so would never see a write succeed. */
    private static final Duration REMEMBERED = Duration.ofSeconds(30);

    private volatile Instant lastFull = Instant.MIN;

    boolean foundDiskFull() {
        return lastFull.isAfter(Instant.now().minus(REMEMBERED));
    }

    /** After a failed write H2 closes the database, and only a new connection opens it again. */
    @java.lang.Override
    public SQLExceptionOverride.Override adjudicate(SQLException failure) {
        boolean isFull = Disk.isFull(failure);
        if (isFull) {
            lastFull = Instant.now();
        }
        return (isFull && failure instanceof JdbcException) || failure.getErrorCode() == H2_DATABASE_IS_CLOSED
                ? SQLExceptionOverride.Override.MUST_EVICT
                : SQLExceptionOverride.Override.CONTINUE_EVICT;
    }
}
