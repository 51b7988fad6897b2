package org.meshbasis.web;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;
import org.springframework.http.HttpStatus;

/** Reads and writes JSON, with the same digits on every JDK. */
public final class Json {

    private static final int MAX_BODY_BYTES = 1 << 20;

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private Json() {}

    public static String text(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Reads what {@link #text} wrote. */
    public static <T> T stored(String text, Class<T> type) {
        try {
            return MAPPER.readValue(text, type);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The member of that name in any letter case; the missing node if it is absent or null. */
    public static JsonNode member(JsonNode object, String name) {
        return object.properties().stream()
                .filter(member -> member.getKey().equalsIgnoreCase(name)
                        && !member.getValue().isNull())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    /** The request's body, whatever its Content-Type says: curl calls JSON a form unless it is told otherwise. */
    public static ObjectNode body(HttpServletRequest request) {
        try {
            byte[] bytes = request.getInputStream().readNBytes(MAX_BODY_BYTES + 1);
            if (bytes.length > MAX_BODY_BYTES) {
                throw new Refusal(HttpStatus.PAYLOAD_TOO_LARGE, "The body is too large. Allowed: 1 MB of JSON.");
            }
            if (MAPPER.readTree(bytes) instanceof ObjectNode object) {
                return object;
            }
            throw Refusal.invalid("body", null, "is not a JSON object", "a JSON object");
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            String where = place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
            // What follows these marks is advice to Jackson's programmers.
            String cause = String.valueOf(e.getOriginalMessage())
                    .split(": enable `| \\((start marker|for |bound as)|, from `", -1)[0];
            throw Refusal.invalid("body", null, "is not valid JSON" + where + ": " + cause, "a JSON object");
        } catch (IOException e) {
            throw Refusal.invalid("body", null, "could not be read to its end", "a JSON object in UTF-8");
        }
    }
}
