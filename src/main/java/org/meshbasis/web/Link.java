package org.meshbasis.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.Decimals;

/** A request in its one canonical spelling: the identity of an answer, and of the job that prepares it. */
public record Link(String path, Map<String, Object> parameters) {

    public static Link to(String path) {
        return new Link(path, Map.of());
    }

    /** With one more parameter, unless the value is null. */
    public Link with(String name, @Nullable Object value) {
        if (value == null) {
            return this;
        }
        Map<String, Object> more = new LinkedHashMap<>(parameters);
        more.put(
                name,
                value instanceof Enum<?> choice
                        ? word(choice)
                        : value instanceof Double number ? new BigDecimal(plain(number)) : value);
        return new Link(path, more);
    }

    /** These parameters at another path. */
    public Link at(String otherPath) {
        return new Link(otherPath, parameters);
    }

    public String url() {
        StringJoiner query = new StringJoiner("&", path + "?", "").setEmptyValue(path);
        parameters.forEach((name, value) -> query.add(name + "="
                + URLEncoder.encode(
                                value instanceof BigDecimal number ? number.toPlainString() : value.toString(), UTF_8)
                        .replace("%2C", ",")));
        return query.toString();
    }

    /** How a choice is spelt in the API. */
    public static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    /** The shortest decimal that reads back as this number, without an exponent. */
    public static String plain(double number) {
        return new BigDecimal(Decimals.exact(number)).stripTrailingZeros().toPlainString();
    }
}
