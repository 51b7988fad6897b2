package org.meshbasis.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class H2FileTest {
    @TempDir
    Path directory;

    private Connection connect() throws SQLException {
        return DriverManager.getConnection(H2File.url(directory), "sa", "");
    }

    @Test
    void aConnectionThatOpensDuringACompactionWritesToTheFileThatStays() throws Exception {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute("create table numbers as select x from system_range(1, 200000)");
        }
        FutureTask<Boolean> compaction = new FutureTask<>(() -> {
            H2File.compact(directory);
            return true;
        });
        new Thread(compaction).start();
        await().pollInterval(Duration.ofMillis(1))
                .until(() -> compaction.isDone() || Files.exists(directory.resolve("compacting.mv.db")));
        try (Connection early = await().pollInterval(Duration.ofMillis(1))
                        .atMost(Duration.ofMinutes(1))
                        .ignoreExceptions()
                        .until(this::connect, connection -> true);
                Statement statement = early.createStatement()) {
            assertThat(compaction.get()).isTrue();
            statement.execute("insert into numbers values (0)");
        }
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet count = statement.executeQuery("select count(*) from numbers")) {
            assertThat(count.next()).isTrue();
            assertThat(count.getLong(1)).isEqualTo(200_001);
        }
    }
}
