package org.meshbasis.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.meshbasis.request.JsonText;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** JSON in the service: request bodies, and what {@link JsonText} does. */
public final class Json {

    /** A route that writes names its media types, so that a 406 comes before anything is stored. */
    public static final String ANY_DIALECT = "application/*+json";

    private static final int MAX_BODY_BYTES = 1 << 20;

    private Json() {}

    public static String text(Object value) {
        return JsonText.of(value);
    }

    public static <T> T stored(String text, Class<T> type) {
        return JsonText.read(text, type);
    }

    /** @deprecated use {@link JsonText#member(JsonNode, String)} */
    @Deprecated
    public static com.fasterxml.jackson.databind.JsonNode member(
            com.fasterxml.jackson.databind.JsonNode object, String name) {
        return JsonText.member(object, name);
    }

    /** @deprecated use {@link #object}, which gives a tree of Jackson 3 */
    @Deprecated
    public static com.fasterxml.jackson.databind.node.ObjectNode body(HttpServletRequest request) {
        return JsonText.MAPPER.treeToValue(object(request), com.fasterxml.jackson.databind.node.ObjectNode.class);
    }

    /** The request's body, whatever its Content-Type says: curl calls JSON a form unless it is told otherwise. */
    public static ObjectNode object(HttpServletRequest request) {
        try {
            byte[] bytes = request.getInputStream().readNBytes(MAX_BODY_BYTES + 1);
            if (bytes.length > MAX_BODY_BYTES) {
                throw new Refusal(HttpStatus.CONTENT_TOO_LARGE, "The body is too large. Allowed: 1 MB of JSON.");
            }
            if (JsonText.MAPPER.readTree(bytes) instanceof ObjectNode object) {
                return object;
            }
            throw Refusal.invalid("body", null, "is not a JSON object", "a JSON object");
        } catch (JacksonException e) {
            TokenStreamLocation place = e.getLocation();
            String where = place == null || place.getLineNr() < 1
                    ? ""
                    : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
            // What follows these marks is advice to Jackson's programmers.
            String cause = String.valueOf(e.getOriginalMessage())
                    .split(": enable `| \\((start marker|for |bound as)|, from `", -1)[0];
            throw Refusal.invalid("body", null, "is not valid JSON" + where + ": " + cause, "a JSON object");
        } catch (IOException e) {
            throw Refusal.invalid("body", null, "could not be read to its end", "a JSON object in UTF-8");
        }
    }
}
