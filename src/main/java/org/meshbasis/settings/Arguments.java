package org.meshbasis.settings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;

/** Finds the arguments that Spring would pass over without a word. No message repeats a value, which may be a key. */
public final class Arguments {
    private static final String OURS = "meshbasis.";
    private static final List<String> SPRINGS = List.of("spring", "server", "management", "logging", "info");
    private static final List<String> SPRINGS_FLAGS = List.of("--debug", "--trace");

    /** Those of docs/operations.md. */
    static final List<String> DOCUMENTED = Stream.concat(
                    Arrays.stream(Settings.class.getRecordComponents())
                            .map(part -> OURS + DataObjectPropertyName.toDashedForm(part.getName())),
                    Stream.of(
                            "server.address",
                            "server.port",
                            "spring.datasource.url",
                            "spring.datasource.username",
                            "spring.datasource.password"))
            .toList();

    private Arguments() {}

    /** Returns warnings for those that mean nothing, and throws IllegalArgumentException for a mistyped setting. */
    public static List<String> check(String... arguments) {
        List<String> warnings = new ArrayList<>();
        for (String argument : arguments) {
            String written = argument.split("=", 2)[0];
            String name = written.replaceFirst("^(-D|\\p{Pd}+)", "");
            boolean isWellFormed = written.equals("--" + name) && argument.contains("=");
            if (SPRINGS_FLAGS.contains(written) || (isWellFormed && isRead(name))) {
                continue;
            }
            Optional<String> meant = meant(name);
            if (meant.isPresent()) {
                throw new IllegalArgumentException("The argument " + written.split("\\s", 2)[0]
                        + " would be ignored. Write it as --" + meant.get() + "=VALUE.");
            }
            if (name.startsWith(OURS)) {
                throw new IllegalArgumentException("There is no setting " + name.split("\\s", 2)[0] + ". Allowed: "
                        + String.join(", ", DOCUMENTED) + ".");
            }
            warnings.add(
                    argument.startsWith("-")
                            ? "The argument " + written + " is not a setting, and is ignored."
                            : "An argument that does not begin with -- is ignored.");
        }
        return warnings;
    }

    private static boolean isRead(String name) {
        return SPRINGS.stream().anyMatch(prefix -> name.startsWith(prefix + "."))
                || DOCUMENTED.stream()
                        .anyMatch(setting ->
                                setting.replace("-", "").equalsIgnoreCase(name.replaceAll("\\[\\d+]$|[-_]", "")));
    }

    /** The setting that differs by a slip or two, with its prefix or without. */
    private static Optional<String> meant(String name) {
        String given = letters(name.split("\\s", 2)[0]);
        ToIntFunction<String> slips = setting -> Stream.of(setting, setting.substring(setting.lastIndexOf('.')))
                .map(Arguments::letters)
                .mapToInt(right -> new LevenshteinDistance(Math.min(2, right.length() / 5)).apply(given, right))
                .filter(distance -> distance >= 0)
                .min()
                .orElse(Integer.MAX_VALUE);
        return DOCUMENTED.stream()
                .filter(setting -> slips.applyAsInt(setting) < Integer.MAX_VALUE)
                .min(Comparator.comparingInt(slips));
    }

    static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }
}
