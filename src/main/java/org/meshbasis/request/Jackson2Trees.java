package org.meshbasis.request;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/** Lets Jackson 3 read and write the trees of Jackson 2, which released members take and return. */
final class Jackson2Trees extends SimpleModule {
    /** It is apart so that only a caller with such a tree waits for Jackson 2 to load. */
    private static final class Lazy {
        static final JsonMapper MAPPER = JsonMapper.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
    }

    Jackson2Trees() {
        addSerializer(JsonNode.class, new ValueSerializer<>() {
            @Override
            public void serialize(JsonNode tree, JsonGenerator out, SerializationContext context) {
                out.writePOJO(Lazy.MAPPER.convertValue(tree, Object.class));
            }
        });
        addReader(JsonNode.class);
        addReader(ObjectNode.class);
        addReader(ArrayNode.class);
    }

    private <T extends JsonNode> void addReader(Class<T> type) {
        addDeserializer(type, new ValueDeserializer<T>() {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) {
                return type.cast(Lazy.MAPPER.valueToTree(context.readValue(in, Object.class)));
            }
        });
    }

    static JsonNode parse(byte[] bytes) throws IOException {
        return Lazy.MAPPER.readTree(bytes);
    }
}
