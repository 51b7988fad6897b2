package org.meshbasis.store;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.meshbasis.settings.Settings;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.jdbc.DataSourceProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.StringUtils;

/** H2 in the data directory, unless {@code spring.datasource.url} names another database. */
@Configuration(proxyBeanMethods = false)
class StoreConfiguration {

    /** Decided here and not by a condition on the bean, since conditions are settled when the jar is built. */
    @Bean
    Database database(Settings settings, DataSourceProperties given) throws IOException {
        if (StringUtils.hasText(given.getUrl())) {
            return new Database(given.getUrl(), given.getUsername(), given.getPassword(), null);
        }
        Path directory = Files.createDirectories(
                Path.of(settings.dataDir()).toAbsolutePath().normalize());
        // Without WRITE_DELAY=0, H2 loses committed rows when the process is killed. Spring closes it on exit.
        return new Database(
                "jdbc:h2:file:" + directory.resolve("meshbasis") + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE",
                "sa",
                "",
                directory);
    }

    /** PostgreSQL's driver would wait for ever on a server that has gone silent. The URL can set another limit. */
    @Bean
    static BeanPostProcessor postgresSocketTimeout() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof HikariDataSource pool && pool.getJdbcUrl().startsWith("jdbc:postgresql:")) {
                    pool.getDataSourceProperties().putIfAbsent("socketTimeout", "20");
                }
                return bean;
            }
        };
    }
}
