package org.meshbasis.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** A real PostgreSQL server: in a container where there is Docker, and else embedded. It stops with the JVM. */
public final class Postgres {

    private static final String USER = "postgres";
    private static @Nullable InetSocketAddress server;

    private Postgres() {}

    public static synchronized InetSocketAddress address() {
        if (server == null) {
            server = start();
        }
        return server;
    }

    private static InetSocketAddress start() {
        if (DockerClientFactory.instance().isDockerAvailable()) {
            PostgreSQLContainer container = new PostgreSQLContainer("postgres:17-alpine")
                    .withUsername(USER)
                    .withPassword(USER)
                    .withDatabaseName(USER);
            container.start();
            return new InetSocketAddress(container.getHost(), container.getFirstMappedPort());
        }
        try {
            return new InetSocketAddress(
                    InetAddress.getLoopbackAddress(),
                    EmbeddedPostgres.builder().start().getPort());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes an empty database, and gives the setting that reaches it at that address. */
    public static String newDatabase(InetSocketAddress through) {
        String name = "test" + UUID.randomUUID().toString().replace("-", "");
        try (Connection connection = DriverManager.getConnection(url(address(), USER));
                Statement statement = connection.createStatement()) {
            statement.execute("create database " + name);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return "spring.datasource.url=" + url(through, name);
    }

    private static String url(InetSocketAddress address, String database) {
        return "jdbc:postgresql://" + address.getHostString() + ":" + address.getPort() + "/" + database + "?user="
                + USER + "&password=" + USER;
    }
}
