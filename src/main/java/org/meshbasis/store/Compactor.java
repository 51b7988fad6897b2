package org.meshbasis.store;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.meshbasis.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** H2 appends each commit to its file. This shrinks the file to its data whenever most of it is waste. */
@Component
class Compactor {
    private static final Logger LOG = LoggerFactory.getLogger(Compactor.class);
    private static final double MOST_SIZE_OVER_DATA = 2.2;

    /** Less waste than this is not worth a pause: while the file is growing, and once it has stopped. */
    private static final long LEAST_WASTE_WHILE_BUSY = 16 << 20;

    private static final long LEAST_WASTE = 256 << 10;

    /** How long the connections in use may take to come back. After that the pool goes on, and this tries later. */
    private static final Duration DRAIN = Duration.ofMillis(500);

    private static final Duration AFTER_FAILURE = Duration.ofMinutes(10);

    private final @Nullable Path directory;
    private final DataSource source;
    private final long reserve;
    private long lastSize;
    private Instant notBefore = Instant.MIN;
    private boolean closed;

    Compactor(Database database, DataSource source, Settings settings) {
        directory = database.directory();
        this.source = source;
        reserve = settings.diskReserve().toBytes();
    }

    @Scheduled(initialDelay = 2000, fixedDelay = 2000)
    synchronized void check() {
        if (directory == null || closed || Instant.now().isBefore(notBefore)) {
            return;
        }
        try {
            long size = Files.size(H2File.in(directory));
            long leastWaste = size == lastSize ? LEAST_WASTE : LEAST_WASTE_WHILE_BUSY;
            lastSize = size;
            double data;
            try (Connection connection = source.getConnection()) {
                data = H2File.data(connection, size);
            }
            if (size > MOST_SIZE_OVER_DATA * data
                    && size - data > leastWaste
                    && directory.toFile().getUsableSpace() - reserve > data) {
                compact(directory, source.unwrap(HikariDataSource.class).getHikariPoolMXBean());
            }
        } catch (SQLException | IOException | RuntimeException failure) {
            LOG.warn("The store was not compacted, and stays as it was: {}", failure.toString());
            notBefore = Instant.now().plus(AFTER_FAILURE);
        }
    }

    /** Meanwhile whoever asks the pool for a connection waits, with no limit of time. */
    private void compact(Path folder, HikariPoolMXBean pool) throws SQLException, IOException {
        long start = System.nanoTime();
        pool.suspendPool();
        try {
            while (pool.getActiveConnections() > 0) {
                if (System.nanoTime() - start > DRAIN.toNanos()) {
                    return;
                }
                LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
            }
            pool.softEvictConnections();
            try {
                H2File.compact(folder);
            } finally {
                // The pool may have been opening a connection, which the shutdown has closed since.
                pool.softEvictConnections();
            }
            LOG.debug("Compacted {} bytes in {} ms", lastSize, (System.nanoTime() - start) / 1_000_000);
        } finally {
            pool.resumePool();
        }
    }

    /** Waits for a compaction that is under way, before the schedulers' threads are interrupted. */
    @EventListener(ContextClosedEvent.class)
    synchronized void close() {
        closed = true;
    }
}
