package org.meshbasis.store;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.meshbasis.settings.Settings;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.jdbc.JdbcConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** H2 in the data directory, unless {@code spring.datasource.url} names another database. */
@Configuration(proxyBeanMethods = false)
class StoreConfiguration {

    record LocalFile(Path directory) implements JdbcConnectionDetails {
        /** Without WRITE_DELAY=0, H2 loses committed rows when the process is killed. Spring closes it on exit. */
        @Override
        public String getJdbcUrl() {
            return "jdbc:h2:file:" + directory.resolve("meshbasis") + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE";
        }

        @Override
        public String getUsername() {
            return "sa";
        }

        @Override
        public String getPassword() {
            return "";
        }
    }

    @Bean
    @ConditionalOnExpression("!environment.containsProperty('spring.datasource.url')")
    LocalFile localFile(Settings settings) throws IOException {
        return new LocalFile(Files.createDirectories(
                Path.of(settings.dataDir()).toAbsolutePath().normalize()));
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
