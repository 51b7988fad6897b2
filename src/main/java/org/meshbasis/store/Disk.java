package org.meshbasis.store;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meshbasis.request.Refused;

/** Knows a full disk by its failures. */
public final class Disk {
    private static final String POSTGRES_DISK_FULL = "53100";
    private static final Pattern NO_ROOM =
            Pattern.compile("No space left on device|Disk quota exceeded|File too large|not enough space on the disk");

    private Disk() {}

    public static Refused full() {
        return new Refused(
                Refused.Reason.FULL,
                "The service's disk is full, so nothing new can be stored. What is stored is safe. Ask its operator to free some space.");
    }

    public static boolean isFull(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof SQLException sql
                        ? POSTGRES_DISK_FULL.equals(sql.getSQLState())
                        : cause instanceof IOException
                                && NO_ROOM.matcher(String.valueOf(cause.getMessage()))
                                        .find());
    }
}
