package org.meshbasis.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.MVStoreTool;

/** The file of the H2 store. H2 sorts whole rows in the heap, so any list of large rows needs an index in its order. */
final class H2File {
    private static final String NAME = "meshbasis";
    private static final String COPY = "compacting";
    private static final String SUFFIX = ".mv.db";

    /**
     * Without WRITE_DELAY=0, H2 loses committed rows when the process is killed. Its compaction at close is known to lose
     * some too, and a short retention time is unsafe. Spring closes it on exit.
     */
    private static final String OPTIONS = ";WRITE_DELAY=0;MAX_COMPACT_TIME=0;DB_CLOSE_ON_EXIT=FALSE";

    private static final int MOST_ATTEMPTS = 5;

    private H2File() {}

    static String url(Path directory) {
        return "jdbc:h2:file:" + directory.resolve(NAME) + OPTIONS;
    }

    static Path in(Path directory) {
        return directory.resolve(NAME + SUFFIX);
    }

    /** H2 itself would open a file that it cannot write, and fail at the first job. */
    static void requireUsable(Path directory) {
        try {
            Files.createDirectories(directory);
            Files.deleteIfExists(directory.resolve(COPY + SUFFIX));
        } catch (IOException unwritable) {
            throw unusable(directory, "cannot be made or written");
        }
        if (!Files.isWritable(directory) || (Files.exists(in(directory)) && !Files.isWritable(in(directory)))) {
            throw unusable(directory, "is read-only");
        }
        try (FileChannel file = FileChannel.open(in(directory), StandardOpenOption.WRITE);
                FileLock lock = file.tryLock()) {
            if (lock == null) {
                throw unusable(directory, "is locked by another process");
            }
        } catch (IOException | OverlappingFileLockException isNewOrOurs) {
            // H2 makes the file, or says what else is wrong with it.
        }
    }

    private static IllegalStateException unusable(Path directory, String state) {
        return new IllegalStateException(
                "The store in " + directory + " " + state + ". Choose another folder with --meshbasis.data-dir=.");
    }

    /** About how many bytes of the file are live. */
    static double data(Connection connection, long size) throws SQLException {
        double share = 1;
        try (Statement statement = connection.createStatement();
                ResultSet rates = statement.executeQuery("select setting_value from information_schema.settings"
                        + " where setting_name in ('info.FILL_RATE', 'info.CHUNKS_FILL_RATE')")) {
            while (rates.next()) {
                share *= rates.getDouble(1) / 100;
            }
        }
        return share * size;
    }

    /**
     * Closes the database, and puts a copy of its live data in its place. The file itself is only read, so a kill or a
     * failure at any point leaves one whole file or the other. It stays locked until it is replaced: whoever opened it in
     * between would go on writing to a file that is gone.
     */
    static void compact(Path directory) throws SQLException, IOException {
        for (int attempt = 1; ; attempt++) {
            Map<String, Long> rows = shutDown(directory);
            try (MVStore source = new MVStore.Builder()
                    .fileName(in(directory).toString())
                    .readOnly()
                    .open()) {
                replace(source, rows, directory);
                return;
            } catch (MVStoreException failure) {
                // The pool opens and closes its connections on threads of its own, which may have been under way.
                if (failure.getErrorCode() != DataUtils.ERROR_FILE_LOCKED || attempt == MOST_ATTEMPTS) {
                    throw failure;
                }
            }
        }
    }

    private static Map<String, Long> shutDown(Path directory) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url(directory), "sa", "");
                Statement statement = connection.createStatement()) {
            Map<String, Long> rows = rows(connection);
            statement.execute("shutdown");
            return rows;
        }
    }

    private static void replace(MVStore source, Map<String, Long> rows, Path directory)
            throws SQLException, IOException {
        Path copy = directory.resolve(COPY + SUFFIX);
        try {
            try (MVStore target =
                    new MVStore.Builder().fileName(copy.toString()).open()) {
                MVStoreTool.compact(source, target);
            }
            try (Connection connection =
                    DriverManager.getConnection("jdbc:h2:file:" + directory.resolve(COPY) + OPTIONS, "sa", "")) {
                if (!rows(connection).equals(rows)) {
                    throw new SQLException("The copy has other rows than the store.");
                }
            }
            try (FileChannel written = FileChannel.open(copy, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            PosixFileAttributeView owner = Files.getFileAttributeView(in(directory), PosixFileAttributeView.class);
            if (owner == null) {
                // Windows replaces no file that is open, which protects it as the lock does.
                source.close();
            } else {
                Files.setPosixFilePermissions(copy, owner.readAttributes().permissions());
            }
            Files.move(copy, in(directory), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static Map<String, Long> rows(Connection connection) throws SQLException {
        Map<String, Long> rows = new HashMap<>();
        try (ResultSet tables = connection.getMetaData().getTables(null, "PUBLIC", null, null);
                Statement statement = connection.createStatement()) {
            while (tables.next()) {
                String table = tables.getString("TABLE_NAME");
                try (ResultSet count = statement.executeQuery("select count(*) from \"" + table + "\"")) {
                    count.next();
                    rows.put(table, count.getLong(1));
                }
            }
        }
        return rows;
    }
}
