package org.meshbasis.request;

import java.io.IOException;
import java.util.Map;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** Reads and writes JSON, with the same digits on every JDK. */
public final class JsonText {
    /** An ETag follows from an answer's bytes, so the members keep the order of their declarations. */
    public static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
            .addModule(new Jackson2Trees())
            .build();

    private JsonText() {}

    public static String of(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    /** Reads what {@link #of} wrote. */
    public static <T> T read(String text, Class<T> type) {
        return MAPPER.readValue(text, type);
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

    /** @deprecated use {@link #MAPPER}, of Jackson 3 */
    @Deprecated
    public static com.fasterxml.jackson.databind.JsonNode parse(byte[] bytes) throws IOException {
        return Jackson2Trees.parse(bytes);
    }

    /** @deprecated pass a tree of Jackson 3 */
    @Deprecated
    public static com.fasterxml.jackson.databind.JsonNode member(
            com.fasterxml.jackson.databind.JsonNode object, String name) {
        return object.properties().stream()
                .filter(member -> member.getKey().equalsIgnoreCase(name)
                        && !member.getValue().isNull())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(com.fasterxml.jackson.databind.node.MissingNode.getInstance());
    }
}
