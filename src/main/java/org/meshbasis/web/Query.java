package org.meshbasis.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.request.JsonText;
import org.meshbasis.request.Parameters;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/** The parameters of an HTTP request. */
public final class Query extends Parameters {
    private Query(List<String> names) {
        super(names);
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
        query.addAll(object);
        return query;
    }

    /** @deprecated pass a tree of Jackson 3 */
    @Deprecated
    public static Query of(com.fasterxml.jackson.databind.JsonNode object, List<String> names) {
        return of(JsonText.MAPPER.<JsonNode>valueToTree(object), names);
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

    @Override
    protected Refusal invalid(String name, @Nullable String value, String complaint, String allowed) {
        return Refusal.invalid(name, value, complaint, allowed);
    }

    @Override
    public Refusal refuse(String name, String complaint, String allowed) {
        return invalid(name, text(name), complaint, allowed);
    }
}
