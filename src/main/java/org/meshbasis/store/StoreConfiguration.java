package org.meshbasis.store;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import java.nio.file.Path;
import java.sql.SQLException;
import org.meshbasis.settings.Settings;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.StringUtils;

/** H2 in the data directory, unless {@code spring.datasource.url} names another database. */
@Configuration(proxyBeanMethods = false)
class StoreConfiguration {

    private static final int H2_DATABASE_IS_CLOSED = 90098;

    /** Decided here and not by a condition on the bean, since conditions are settled when the jar is built. */
    @Bean
    Database database(Settings settings, DataSourceProperties given) {
        if (StringUtils.hasText(given.getUrl())) {
            return new Database(given.getUrl(), given.getUsername(), given.getPassword(), null);
        }
        Path directory = Path.of(settings.dataDir()).toAbsolutePath().normalize();
        H2File.requireUsable(directory);
        return new Database(H2File.url(directory), "sa", "", directory);
    }

    /** The readiness probe knows it by this name. */
    @Bean
    HealthIndicator store(Availability availability) {
        return () -> (availability.takesWrites() ? Health.up() : Health.down()).build();
    }

    @Bean
    static BeanPostProcessor poolRecovery() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof HikariDataSource pool) {
                    makeRecover(pool);
                }
                return bean;
            }
        };
    }

    private static void makeRecover(HikariDataSource pool) {
        if (pool.getJdbcUrl().startsWith("jdbc:postgresql:")) {
            // The driver would wait for ever on a server that has gone silent. The URL can set another limit.
            pool.getDataSourceProperties().putIfAbsent("socketTimeout", "20");
            return;
        }
        pool.setAllowPoolSuspension(true);
        // After a failed write H2 closes the database, and only a new connection opens it again.
        pool.setExceptionOverride(new SQLExceptionOverride() {
            @java.lang.Override
            public SQLExceptionOverride.Override adjudicate(SQLException failure) {
                return failure.getErrorCode() == H2_DATABASE_IS_CLOSED || Disk.isFull(failure)
                        ? SQLExceptionOverride.Override.MUST_EVICT
                        : SQLExceptionOverride.Override.CONTINUE_EVICT;
            }
        });
    }
}
