package org.meshbasis.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.meshbasis.web.Json;
import org.springframework.web.util.UriComponents;
import org.springframework.web.util.UriComponentsBuilder;

/** How like its recording an answer has to be. New fields may always have come, and none may have gone. */
public final class Likeness {
    /** They hold times, or prose that may be improved. */
    private static final Set<String> FREE_FIELDS =
            Set.of("created", "updated", "detail", "allowed", "warnings", "note");

    /** Estimates for a system. A better estimate may correct them; other tests hold them to measurements. */
    private static final Set<String> ESTIMATED_FIELDS = Set.of("predicted", "predictedReal", "predictedReciprocal");

    /** A candidate's β is the minimum of an estimate, so a better estimate moves it a little. */
    private static final Pattern BEST_BETA = Pattern.compile(".*\\.candidates\\[.*\\.(beta|betaH)");

    private static final double BEST_BETA_TOLERANCE = 2e-3;

    /**
     * Where the B-spline was said to need more mesh points than the run's own B-spline has. That was wrong, and the answer is
     * now the run's mesh.
     */
    private static final Set<String> OVERSTATED_FIELDS = Set.of("bspline", "meshPointsSaved");

    /** They follow from the solver's coefficients. */
    private static final Set<String> SOLVED_FIELDS = Set.of(
            "values",
            "derivatives",
            "coefficients",
            "legendre",
            "bsplineError",
            "transform",
            "error",
            "amplification",
            "aliasing",
            "optimal",
            "tailored",
            "windows");

    private static final Pattern VERSION = Pattern.compile("(?i)solver ?version\\W+(\\d+)");

    /** The routes, commands and library calls that give coefficients. */
    private static final Pattern EXACT = Pattern.compile("/?(bases|basis|split|table|polynomial|hermite|pair)");

    private final double tolerance;
    private final boolean solverIsNewer;

    private Likeness(double tolerance, boolean solverIsNewer) {
        this.tolerance = tolerance;
        this.solverIsNewer = solverIsNewer;
    }

    /** The solver version that a release's answers name. */
    public static int solverVersion(List<Releases.Exchange> exchanges) {
        return exchanges.stream()
                .flatMap(exchange -> VERSION.matcher(exchange.answer()).results())
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElseThrow();
    }

    /**
     * Fails unless the answer now is like the one then.
     *
     * @param solverIsNewer whether the solver's version has risen, which frees what it computes but not the layout
     */
    public static void assertKept(String url, String then, String now, boolean solverIsNewer) {
        // A basis must keep every bit, so that a restarted simulation does. Measurements may differ in round-off.
        Likeness likeness = new Likeness(EXACT.matcher(url).lookingAt() ? 0 : 1e-9, solverIsNewer);
        if (then.startsWith("{")) {
            likeness.compare(
                    url,
                    withoutWrongAdvice(Json.stored(then, JsonNode.class)),
                    Json.stored(now, JsonNode.class),
                    false);
        } else {
            assertThat(likeness.content(now)).as(url).isEqualTo(likeness.content(then));
        }
    }

    private static JsonNode withoutWrongAdvice(JsonNode answer) {
        JsonNode current = answer.path("current");
        // Settings with fewer mesh points were called cheaper, though they made GROMACS's whole step slower.
        if (current.path("code").asText().equals("gromacs")
                && !answer.at("/stock/keep").asBoolean(true)) {
            ((ObjectNode) answer).remove("stock");
        }
        for (JsonNode candidate : answer.path("candidates")) {
            if (current.isObject()
                    && candidate.path("order").asInt() >= current.path("order").asInt()
                    && candidate.at("/bspline/meshPoints").asLong()
                            > current.path("meshPoints").asLong()) {
                ((ObjectNode) candidate).remove(OVERSTATED_FIELDS);
            }
        }
        return answer;
    }

    private List<String> content(String file) {
        return file.lines()
                .filter(line -> !line.matches("(# |! | \\* ).*"))
                .map(line -> solverIsNewer
                        ? line.replaceAll("-?\\d+\\.\\d+(E-?\\d+)?|(?<=^end |^solverVersion )\\d+", "#")
                        : line)
                .toList();
    }

    /** @param free whether the value may differ, as long as its type does not */
    private void compare(String where, JsonNode then, JsonNode now, boolean free) {
        assertThat(now.getNodeType()).as(where).isEqualTo(then.getNodeType());
        if (then.isObject()) {
            compareMembers(where, then, now, free);
        } else if (then.isArray()) {
            assertThat(now.size()).as(where).isEqualTo(then.size());
            IntStream.range(0, then.size()).forEach(i -> compare(where + "[" + i + "]", then.get(i), now.get(i), free));
        } else if (!free && then.isFloatingPointNumber()) {
            compareNumbers(where, then.asDouble(), now.asDouble());
        } else if (!free && where.contains(".candidates[") && then.asText().startsWith("/")) {
            compareLinks(where, then.asText(), now.asText());
        } else if (!free && where.endsWith(".input")) {
            compareInputs(where, then.asText(), now.asText());
        } else if (!free) {
            assertThat(now).as(where).isEqualTo(then);
        }
    }

    private void compareNumbers(String where, double then, double now) {
        double share = BEST_BETA.matcher(where).matches() ? BEST_BETA_TOLERANCE : tolerance;
        assertThat(now).as(where).isCloseTo(then, within(share * Math.abs(then)));
    }

    /** A code's input may gain or lose comments, and nothing else. */
    private static void compareInputs(String where, String then, String now) {
        assertThat(now.lines().filter(line -> !line.matches("[#;!] .*")))
                .as(where)
                .containsExactlyElementsOf(
                        then.lines().filter(line -> !line.matches("[#;!] .*")).toList());
    }

    private void compareLinks(String where, String then, String now) {
        UriComponents old = UriComponentsBuilder.fromUriString(then).build();
        UriComponents fresh = UriComponentsBuilder.fromUriString(now).build();
        assertThat(fresh.getPath()).as(where).isEqualTo(old.getPath());
        Map<String, String> parameters = fresh.getQueryParams().toSingleValueMap();
        old.getQueryParams().toSingleValueMap().forEach((name, value) -> {
            assertThat(parameters).as(where).containsKey(name);
            if (BEST_BETA.matcher(where + "." + name).matches()) {
                compareNumbers(where + "." + name, Double.parseDouble(value), Double.parseDouble(parameters.get(name)));
            } else {
                assertThat(parameters).as(where).containsEntry(name, value);
            }
        });
    }

    private void compareMembers(String where, JsonNode then, JsonNode now, boolean free) {
        then.forEachEntry((name, value) -> {
            assertThat(now.has(name)).as(where + "." + name).isTrue();
            if (name.equals("solverVersion")) {
                assertThat(now.get(name).asInt()).as(where + "." + name).isGreaterThanOrEqualTo(value.asInt());
            } else if (!FREE_FIELDS.contains(name)) {
                compare(
                        where + "." + name,
                        value,
                        now.get(name),
                        free || ESTIMATED_FIELDS.contains(name) || (solverIsNewer && SOLVED_FIELDS.contains(name)));
            }
        });
    }
}
