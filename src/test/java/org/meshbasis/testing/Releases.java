package org.meshbasis.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.meshbasis.web.Json;

/** What earlier releases stored and answered. */
public final class Releases {

    public static final Path FOLDER = Path.of("src/test/resources/releases");

    /** Each recorded store holds this job, still queued. */
    public static final String QUEUED_JOB = "{\"betaH\": 0.333, \"C\": 2, \"form\": \"polynomial\"}";

    /** A request and its answer. */
    public record Exchange(String method, String url, String body, int status, String answer) {}

    /** A line for {@link Calls}, with the exit status and what it printed or returned. */
    public record Call(String line, int status, String answer) {}

    private Releases() {}

    public static List<Path> all() {
        try (Stream<Path> folders = Files.list(FOLDER)) {
            return folders.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Exchange> exchanges(Path release) {
        return rows(release.resolve("exchanges.jsonl"), Exchange.class);
    }

    /** The releases whose recording has this file. */
    public static List<Path> holding(String file) {
        return all().stream()
                .filter(release -> Files.exists(release.resolve(file)))
                .toList();
    }

    public static <T> List<T> rows(Path file, Class<T> type) {
        return Tools.read(file).lines().map(line -> Json.stored(line, type)).toList();
    }

    /** Runs SQL on the H2 store in that folder. */
    public static void execute(Path store, String sql) throws SQLException {
        try (Connection connection = connect(store);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** The number of rows in a table of that store. */
    public static long count(Path store, String table) throws SQLException {
        try (Connection connection = connect(store);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("select count(*) from " + table)) {
            rows.next();
            return rows.getLong(1);
        }
    }

    private static Connection connect(Path store) throws SQLException {
        return DriverManager.getConnection("jdbc:h2:file:" + store.resolve("meshbasis"), "sa", "");
    }
}
