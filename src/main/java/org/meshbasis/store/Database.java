package org.meshbasis.store;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;

/**
 * Where the store is.
 *
 * @param directory null unless it is the H2 file in the data directory
 */
record Database(
        String url,
        @Nullable String username,
        @Nullable String password,
        @Nullable Path directory) implements JdbcConnectionDetails {

    @Override
    public String getJdbcUrl() {
        return url;
    }

    @Override
    public @Nullable String getUsername() {
        return username;
    }

    @Override
    public @Nullable String getPassword() {
        return password;
    }
}
