package org.meshbasis;

import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;

/** Shows our service where its defaults are. They are off Spring's usual paths, where another application would take them for its own. */
final class OwnDefaults implements EnvironmentPostProcessor, Ordered {
    private static final String SOURCE = "meshbasisLocations";

    /** Ours, and then Spring's usual ones, so that an operator's file comes later and wins. */
    private static final String LOCATIONS =
            "classpath:/org/meshbasis/defaults.yaml,optional:classpath:/;optional:classpath:/config/,"
                    + "optional:file:./;optional:file:./config/;optional:file:./config/*/";

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        if (application.getAllSources().contains(Meshbasis.class)) {
            environment
                    .getPropertySources()
                    .addLast(new MapPropertySource(SOURCE, Map.of("spring.config.location", LOCATIONS)));
        }
    }

    /** Whether the application that is starting is our service. */
    static boolean areIn(Environment environment) {
        return environment instanceof ConfigurableEnvironment own
                && own.getPropertySources().contains(SOURCE);
    }

    @Override
    public int getOrder() {
        return ConfigDataEnvironmentPostProcessor.ORDER - 1;
    }
}
