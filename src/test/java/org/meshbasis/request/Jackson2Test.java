package org.meshbasis.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.meshbasis.model.MixtureReader;
import org.meshbasis.web.Query;

/** Programs that were written against the released members pass trees of Jackson 2, and get them back. */
@SuppressWarnings("deprecation")
class Jackson2Test {
    private static final String MODEL =
            "{\"molecules\":[{\"count\":2,\"sites\":[{\"charge\":-0.5,\"position\":[0,0.25,1]}]}],\"lengthUnit\":null}";

    private final JsonNode tree = new ObjectMapper().readTree(MODEL);

    Jackson2Test() throws IOException {}

    @Test
    void aTreeIsReadAndWrittenAsJackson2DoesIt() throws IOException {
        assertThat(JsonText.parse(MODEL.getBytes(UTF_8))).isEqualTo(tree);
        assertThat(JsonText.read(MODEL, JsonNode.class)).isEqualTo(tree);
        assertThat(JsonText.of(List.of(tree))).isEqualTo("[" + MODEL + "]");
        assertThat(JsonText.member(tree, "MOLECULES")).isSameAs(tree.get("molecules"));
    }

    @Test
    void aTreeGivesTheSameModelAndParameters() throws IOException {
        assertThat(MixtureReader.mixture(tree, null))
                .isEqualTo(MixtureReader.mixture(JsonText.MAPPER.readTree(MODEL), null));
        assertThat(Query.of(new ObjectMapper().readTree("{\"C\": 2.5}"), List.of("C"))
                        .text("C"))
                .isEqualTo("2.5");
    }
}
