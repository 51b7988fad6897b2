package org.meshbasis.settings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.env.CommandLinePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Finds the variables, system properties and keys of files that look like settings, but that Spring would pass over. */
final class StrayNames {
    /** With three, the variables that Kubernetes sets for a service named meshbasis-data would be slips. */
    private static final LevenshteinDistance SLIPS = new LevenshteinDistance(2);

    private static final Pattern OURS = Pattern.compile("(?i)meshbasis[._-].*");

    /** Other programs' variables, such as SERVER_HOST, are too like those of the server. */
    private static final List<String> GUARDED = Arguments.DOCUMENTED.stream()
            .filter(setting -> !setting.startsWith("server."))
            .toList();

    private StrayNames() {}

    /** Throws IllegalArgumentException for a near miss of a setting, and returns the other names that begin like ours. */
    static List<String> check(ConfigurableEnvironment environment) {
        List<String> unknown = new ArrayList<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed
                    && !(source instanceof CommandLinePropertySource)) {
                Arrays.stream(listed.getPropertyNames())
                        .filter(name -> isUnknown(name, source))
                        .sorted()
                        .forEach(unknown::add);
            }
        }
        return unknown;
    }

    private static boolean isUnknown(String name, PropertySource<?> source) {
        ToIntFunction<String> slips = setting -> SLIPS.apply(Arguments.letters(name), Arguments.letters(setting));
        Optional<String> meant = GUARDED.stream()
                .filter(setting -> slips.applyAsInt(setting) >= 0)
                .min(Comparator.comparingInt(slips));
        if (meant.isEmpty()) {
            return OURS.matcher(name).matches();
        }
        boolean isVariable = source instanceof SystemEnvironmentPropertySource;
        if (!sets(name, isVariable, meant.get())) {
            String right =
                    isVariable ? meant.get().replace("-", "").replace('.', '_').toUpperCase(Locale.ROOT) : meant.get();
            throw new IllegalArgumentException(
                    name + " is not a setting, and would be ignored. Write it as " + right + ", or remove it.");
        }
        return false;
    }

    /** Spring takes several spellings of a name, so it is asked about this one alone. */
    private static boolean sets(String name, boolean isVariable, String setting) {
        Map<String, Object> alone = Map.of(name.replaceAll("(?<=[\\[_])\\d+(?=[]_]?$)", "0"), "any");
        ConfigurationPropertySource source = requireNonNull(ConfigurationPropertySource.from(
                isVariable
                        ? new SystemEnvironmentPropertySource(
                                StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, alone)
                        : new MapPropertySource("alone", alone)));
        return Stream.of(setting, setting + "[0]")
                .anyMatch(each -> source.getConfigurationProperty(ConfigurationPropertyName.of(each)) != null);
    }
}
