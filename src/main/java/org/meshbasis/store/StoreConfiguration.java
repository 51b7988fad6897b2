package org.meshbasis.store;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import org.meshbasis.settings.Settings;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** H2 in the data directory, unless {@code spring.datasource.url} names another database. */
@Configuration(proxyBeanMethods = false)
class StoreConfiguration {

    /** With the one that watches the server, 13 instances fit into the 97 that PostgreSQL allows by default. */
    private static final int POSTGRES_CONNECTIONS = 6;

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
    static BeanPostProcessor poolSettings(ObjectProvider<FailedWrites> failures, Environment environment) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof HikariDataSource pool) {
                    pool.setExceptionOverride(failures.getObject());
                    configure(pool, environment);
                }
                return bean;
            }
        };
    }

    private static void configure(HikariDataSource pool, Environment environment) {
        if (!pool.getJdbcUrl().startsWith("jdbc:postgresql:")) {
            pool.setAllowPoolSuspension(true);
            return;
        }
        // The driver would wait for ever on a server that has gone silent. The URL can set another limit.
        pool.getDataSourceProperties().putIfAbsent("socketTimeout", "20");
        pool.setMaximumPoolSize(Binder.get(environment)
                .bind("spring.datasource.hikari.maximum-pool-size", Integer.class)
                .orElse(POSTGRES_CONNECTIONS));
    }
}
