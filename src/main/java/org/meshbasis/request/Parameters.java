package org.meshbasis.request;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.web.Link;
import tools.jackson.databind.JsonNode;

/** The parameters of a request, read strictly. Names and word values ignore letter case. */
public class Parameters {

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,3})?");

    /** Rounding to this removes the last-bit difference between 0.117 nm and 1.17 Å. */
    private static final MathContext CONVERTED = new MathContext(14);

    private static final int LONGEST_NUMBER = 64;

    /** It never starts within a run of spaces, or a long run would take a time that grows with its square. */
    private static final Pattern SEPARATOR = Pattern.compile("(?<!\\s)(\\s*+[,x]\\s*+|\\s++)|[,x]\\s*+");

    private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> names;

    /** @param names all that may be added */
    public Parameters(List<String> names) {
        this.names = names;
    }

    /** The names of these lists, once each. */
    @SafeVarargs
    public static List<String> union(List<String>... lists) {
        Set<String> all = new LinkedHashSet<>();
        for (List<String> list : lists) {
            all.addAll(list);
        }
        return List.copyOf(all);
    }

    /** Adds the members of a JSON object. A null is an absent parameter. */
    public Parameters addAll(JsonNode object) {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            JsonNode value = member.getValue();
            if (!value.isNull()) {
                add(member.getKey(), value.isContainer() ? value.toString() : value.asString());
            }
        }
        return this;
    }

    /** @deprecated pass a tree of Jackson 3 */
    @Deprecated
    public Parameters addAll(com.fasterxml.jackson.databind.JsonNode object) {
        return addAll(JsonText.MAPPER.<JsonNode>valueToTree(object));
    }

    protected Refused invalid(String name, @Nullable String value, String complaint, String allowed) {
        return Refused.invalid(name, value, complaint, allowed);
    }

    /** Refuses each of these that is given. */
    public void forbid(List<String> unwanted, String complaint, String allowed) {
        for (String name : unwanted) {
            if (has(name)) {
                throw refuse(name, complaint, allowed);
            }
        }
    }

    public void add(String name, String value) {
        if (names.stream().noneMatch(name::equalsIgnoreCase)) {
            throw invalid(
                    name,
                    value,
                    "is not a parameter here" + suggestion(name, names),
                    names.isEmpty() ? "no parameters" : String.join(", ", names));
        }
        if (values.putIfAbsent(name, value) != null) {
            throw invalid(name, value, "repeats a parameter", "each parameter once");
        }
    }

    /** A remark in brackets that names the nearest of the right words, if any is near. */
    public static String suggestion(String wrong, Collection<String> right) {
        return nearest(wrong, right)
                .map(word -> " (did you mean " + word + "?)")
                .orElse("");
    }

    /** Near is a slip in every third letter, or three letters or more with which the other word begins. */
    public static Optional<String> nearest(String wrong, Collection<String> right) {
        String lower =
                wrong.substring(0, Math.min(wrong.length(), LONGEST_NUMBER)).toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance =
                word -> LevenshteinDistance.getDefaultInstance().apply(lower, word.toLowerCase(Locale.ROOT));
        return right.stream()
                .filter(word -> distance.applyAsInt(word) <= (Math.max(word.length(), lower.length()) + 1) / 3
                        || (Math.min(word.length(), lower.length()) >= 3
                                && word.regionMatches(true, 0, lower, 0, Math.min(word.length(), lower.length()))))
                .min(Comparator.comparingInt(distance));
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public @Nullable String text(String name) {
        return values.get(name);
    }

    public Refused refuse(String name, String complaint, String allowed) {
        return invalid(name, text(name), complaint, allowed);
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
        String[] parts = SEPARATOR.split(text, -1);
        if (Arrays.stream(lengths).noneMatch(length -> length == parts.length)
                || !Arrays.stream(parts).allMatch(Parameters::isDecimal)) {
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
        return converted(name, 1, min, max, "", 1)[0];
    }

    /**
     * A required length, in nm whatever the request's lengthUnit.
     *
     * @param usual above this it is taken for a slip of units, unless the request states its unit
     */
    public double length(String name, double min, double usual, double max) {
        return lengths(name, min, usual, max, 1)[0];
    }

    /** A list of up to that many lengths. */
    public double[] lengths(String name, double min, double usual, double max, int most) {
        return converted(name, nanometresPerUnit(), min, has("lengthUnit") ? max : usual, " nm", most);
    }

    /** A required inverse length, in nm⁻¹ whatever the request's lengthUnit. */
    public double inverseLength(String name, double min, double max) {
        return converted(name, 1 / nanometresPerUnit(), min, max, " per nm", 1)[0];
    }

    private double[] converted(String name, double factor, double min, double max, String unit, int most) {
        String allowed =
                Link.plain(min) + " to " + Link.plain(max) + unit + (most == 1 ? "" : ", or a list of up to " + most);
        return Arrays.stream(
                        numbers(name, allowed, IntStream.rangeClosed(1, most).toArray()))
                .map(given -> converted(name, given, factor, min, max, unit, allowed))
                .toArray();
    }

    private double converted(
            String name, double given, double factor, double min, double max, String unit, String allowed) {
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

    /** A required K or K1,K2,K3, each of which suits. */
    public MeshSize mesh(String name, IntPredicate suits, String allowed) {
        double[] sizes = numbers(name, allowed, 1, 3);
        if (Arrays.stream(sizes).anyMatch(size -> size != Math.rint(size) || !suits.test((int) size))) {
            throw refuse(name, "is out of range", allowed);
        }
        return new MeshSize((int) sizes[0], (int) sizes[1 % sizes.length], (int) sizes[2 % sizes.length]);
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

    /** The place of a required parameter's value among these words. */
    public int word(String name, List<String> words) {
        String text = requireNonNull(text(name));
        int index = words.stream()
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList()
                .indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw refuse(name, "is not a known value" + suggestion(text, words), String.join(", ", words));
        }
        return index;
    }
}
