package org.meshbasis.store;

import jakarta.annotation.PreDestroy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Knows without asking it whether the database answers, and tells the readiness probe whether it takes writes. */
@Component
public class Availability implements HealthIndicator {
    private static final Duration PATIENCE = Duration.ofMillis(500);
    private static final int PING_SECONDS = 2;

    private final Database database;
    private final DataSource pool;
    private final Capacity capacity;
    private final FailedWrites failures;

    /** Outside the pool, which a busy service can exhaust. */
    private @Nullable Connection line;

    private volatile @Nullable Long owedSince;

    Availability(Database database, DataSource pool, Capacity capacity, FailedWrites failures) {
        this.database = database;
        this.pool = pool;
        this.capacity = capacity;
        this.failures = failures;
    }

    public boolean isAway() {
        Long since = owedSince;
        return since != null && System.nanoTime() - since > PATIENCE.toNanos();
    }

    @Scheduled(fixedDelay = 250)
    void ping() {
        if (!database.url().startsWith("jdbc:postgresql:")) {
            return;
        }
        if (owedSince == null) {
            owedSince = System.nanoTime();
        }
        try {
            if (line == null || !line.isValid(PING_SECONDS)) {
                close();
                Properties login = new Properties();
                login.setProperty("loginTimeout", Integer.toString(PING_SECONDS));
                login.setProperty("socketTimeout", Integer.toString(PING_SECONDS));
                Optional.ofNullable(database.username()).ifPresent(name -> login.setProperty("user", name));
                Optional.ofNullable(database.password()).ifPresent(word -> login.setProperty("password", word));
                line = DriverManager.getConnection(database.url(), login);
            }
            owedSince = null;
        } catch (SQLException away) {
            line = null;
        }
    }

    @PreDestroy
    void close() throws SQLException {
        if (line != null) {
            line.close();
        }
    }

    /** @deprecated ask {@code /actuator/health/readiness} */
    @Deprecated
    @Override
    public Health health() {
        return (takesWrites() ? Health.up() : Health.down()).build();
    }

    boolean takesWrites() {
        if (!capacity.hasDisk(0) || failures.foundDiskFull()) {
            return false;
        }
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            statement.executeUpdate("update job set run = run where id = ''");
            return !connection.isReadOnly();
        } catch (SQLException refused) {
            return false;
        }
    }
}
