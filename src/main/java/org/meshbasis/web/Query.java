package org.meshbasis.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.servlet.http.HttpServletRequest;
import java.math.BigDecimal;
import java.math.MathContext;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.LengthUnit;
import org.springframework.util.StringUtils;

/** The parameters of a request, read strictly. Names and word values ignore letter case. */
public final class Query {

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    /** Rounding to this removes the last-bit difference between 0.117 nm and 1.17 Å. */
    private static final MathContext CONVERTED = new MathContext(14);

    private static final int LONGEST_NUMBER = 64;

    private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> names;

    private Query(List<String> names) {
        this.names = names;
    }

    /** Reads the query string alone, never a form in the body, and refuses any name but these. */
    public static Query of(HttpServletRequest request, List<String> names) {
        Query query = new Query(names);
        for (String pair : StringUtils.tokenizeToStringArray(request.getQueryString(), "&")) {
            int split = pair.indexOf('=');
            query.add(
                    decoded(split < 0 ? pair : pair.substring(0, split)),
                    split < 0 ? "" : decoded(pair.substring(split + 1)));
        }
        return query;
    }

    /** Reads the members of a JSON object. A null is an absent parameter. */
    public static Query of(JsonNode object, List<String> names) {
        Query query = new Query(names);
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            JsonNode value = member.getValue();
            if (!value.isNull()) {
                query.add(member.getKey(), value.isContainerNode() ? value.toString() : value.asText());
            }
        }
        return query;
    }

    /** Refuses every parameter: for a route that takes none. */
    public static void none(HttpServletRequest request) {
        of(request, List.of());
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text, UTF_8).strip();
        } catch (IllegalArgumentException badEscape) {
            throw Refusal.invalid("query", text, "has a broken escape", "% followed by two hexadecimal digits");
        }
    }

    public void add(String name, String value) {
        if (names.stream().noneMatch(name::equalsIgnoreCase)) {
            throw Refusal.invalid(
                    name,
                    value,
                    "is not a parameter here" + suggestion(name, names),
                    names.isEmpty() ? "no parameters" : String.join(", ", names));
        }
        if (values.putIfAbsent(name, value) != null) {
            throw Refusal.invalid(name, value, "repeats a parameter", "each parameter once");
        }
    }

    /** A remark in brackets that names the nearest of the right words. */
    public static String suggestion(String wrong, Collection<String> right) {
        String lower = wrong.toLowerCase(Locale.ROOT);
        return right.stream()
                .min(Comparator.comparing(
                        word -> LevenshteinDistance.getDefaultInstance().apply(lower, word.toLowerCase(Locale.ROOT))))
                .map(word -> " (did you mean " + word + "?)")
                .orElse("");
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public @Nullable String text(String name) {
        return values.get(name);
    }

    public Refusal refuse(String name, String complaint, String allowed) {
        return Refusal.invalid(name, text(name), complaint, allowed);
    }

    /** A required number of any size. */
    public double number(String name, String allowed) {
        return numbers(name, allowed, 1)[0];
    }

    /** A required list of numbers, separated by commas, spaces or x, of one of these lengths. */
    public double[] numbers(String name, String allowed, int... lengths) {
        String text = text(name);
        if (text == null) {
            throw refuse(name, "is missing", allowed);
        }
        String[] parts = text.split("\\s*[,x ]\\s*", -1);
        if (Arrays.stream(lengths).noneMatch(length -> length == parts.length)
                || !Arrays.stream(parts).allMatch(Query::isDecimal)) {
            throw refuse(
                    name,
                    lengths.length == 1 && lengths[0] == 1 ? "is not a finite number" : "is not such a list",
                    allowed);
        }
        return Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray();
    }

    private static boolean isDecimal(String text) {
        return text.length() <= LONGEST_NUMBER
                && DECIMAL.matcher(text).matches()
                && Double.isFinite(Double.parseDouble(text));
    }

    /** A required number within bounds. */
    public double number(String name, double min, double max) {
        return converted(name, 1, min, max, "");
    }

    /**
     * A required length, in nm whatever the request's lengthUnit.
     *
     * @param usual above this it is taken for a slip of units, unless the request states its unit
     */
    public double length(String name, double min, double usual, double max) {
        return converted(name, nanometresPerUnit(), min, has("lengthUnit") ? max : usual, " nm");
    }

    /** A required inverse length, in nm⁻¹ whatever the request's lengthUnit. */
    public double inverseLength(String name, double min, double max) {
        return converted(name, 1 / nanometresPerUnit(), min, max, " per nm");
    }

    private double converted(String name, double factor, double min, double max, String unit) {
        String allowed = Link.plain(min) + " to " + Link.plain(max) + unit;
        double given = number(name, allowed);
        double value = factor == 1
                ? given
                : BigDecimal.valueOf(given)
                        .multiply(BigDecimal.valueOf(factor), CONVERTED)
                        .doubleValue();
        if (value < min || value > max) {
            boolean looksLikeAngstroms = unit.equals(" nm") && !has("lengthUnit") && value > max && value / 10 <= max;
            throw refuse(
                    name,
                    "is out of range"
                            + (looksLikeAngstroms
                                    ? " and looks like ångströms: give it in nm, or add lengthUnit=angstrom (lengthUnit=nm if it is right)"
                                    : ""),
                    allowed);
        }
        return value;
    }

    public double nanometresPerUnit() {
        return choice("lengthUnit", LengthUnit.NM).nanometres();
    }

    public int integer(String name, int min, int max, int fallback) {
        if (!has(name)) {
            return fallback;
        }
        String allowed = "a whole number from " + min + " to " + max;
        double value = number(name, allowed);
        if (value != Math.rint(value) || value < min || value > max) {
            throw refuse(name, value == Math.rint(value) ? "is out of range" : "is not whole", allowed);
        }
        return (int) value;
    }

    public boolean flag(String name) {
        return has(name) && word(name, List.of("false", "true")) == 1;
    }

    public <E extends Enum<E>> E choice(String name, E fallback) {
        return choice(name, List.of(fallback.getDeclaringClass().getEnumConstants()), fallback);
    }

    public <E extends Enum<E>> E choice(String name, List<E> options, E fallback) {
        return has(name)
                ? options.get(word(name, options.stream().map(Link::word).toList()))
                : fallback;
    }

    private int word(String name, List<String> words) {
        String text = requireNonNull(text(name));
        int index = words.indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw refuse(name, "is not a known value" + suggestion(text, words), String.join(", ", words));
        }
        return index;
    }
}
