package org.meshbasis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.io.UrlResource;
import org.springframework.util.ClassUtils;

/**
 * Keeps the libraries that are merged into our jar from starting in another Spring application, which would else find a web
 * server, a database and Flyway on its class path.
 */
final class HostShield implements AutoConfigurationImportFilter, EnvironmentAware, EnvironmentPostProcessor {

    private static final String IMPORTS =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";

    private Set<String> withheld = Set.of();

    /** A host that has no Spring but ours gets all of it except Flyway, which would write into its database. */
    @Override
    public void setEnvironment(Environment environment) {
        if (!OwnDefaults.areIn(environment)) {
            Set<String> hosts = autoConfigurations(false);
            withheld = autoConfigurations(true);
            withheld.removeIf(name -> hosts.isEmpty() ? !name.contains(".flyway.") : hosts.contains(name));
        }
    }

    @Override
    public boolean[] match(@Nullable String[] candidates, AutoConfigurationMetadata metadata) {
        boolean[] matches = new boolean[candidates.length];
        for (int i = 0; i < matches.length; i++) {
            matches[i] = !withheld.contains(String.valueOf(candidates[i]));
        }
        return matches;
    }

    /** Spring takes an application for a servlet one as soon as it sees Spring MVC, ours included. */
    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        String hosts = OwnDefaults.areIn(environment) ? "" : String.join(" ", autoConfigurations(false));
        if (!hosts.isEmpty() && !hosts.contains("ServletWebServerAutoConfiguration")) {
            String type = hosts.contains("ReactiveWebServerAutoConfiguration") ? "reactive" : "none";
            environment
                    .getPropertySources()
                    .addLast(new MapPropertySource("meshbasisHost", Map.of("spring.main.web-application-type", type)));
        }
    }

    /** Those that our jar lists, or else those that the other jars do. */
    private static Set<String> autoConfigurations(boolean inOurJar) {
        String self = "org/meshbasis/HostShield.class";
        ClassLoader loader = requireNonNull(ClassUtils.getDefaultClassLoader());
        String ours = String.valueOf(loader.getResource(self)).replace(self, IMPORTS);
        Set<String> names = new HashSet<>();
        try {
            for (URL list : Collections.list(loader.getResources(IMPORTS))) {
                if (list.toString().equals(ours) == inOurJar) {
                    new UrlResource(list)
                            .getContentAsString(UTF_8)
                            .lines()
                            .forEach(line ->
                                    names.add(line.replaceFirst("#.*", "").strip()));
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return names;
    }
}
