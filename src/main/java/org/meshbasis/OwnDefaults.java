package org.meshbasis;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ClassPathResource;

/**
 * Puts our defaults under whatever the operator has set, wherever that is. They are off Spring's usual paths, where another
 * application would take them for its own.
 */
final class OwnDefaults implements EnvironmentPostProcessor, Ordered {
    private static final String SOURCE = "meshbasisDefaults";

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        if (!application.getAllSources().contains(Meshbasis.class)) {
            return;
        }
        try {
            new YamlPropertySourceLoader()
                    .load(SOURCE, new ClassPathResource("defaults.yaml", OwnDefaults.class))
                    .forEach(environment.getPropertySources()::addLast);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Whether the application that is starting is our service. */
    static boolean areIn(Environment environment) {
        return environment instanceof ConfigurableEnvironment own
                && own.getPropertySources().contains(SOURCE);
    }

    @Override
    public int getOrder() {
        return ConfigDataEnvironmentPostProcessor.ORDER + 1;
    }
}
