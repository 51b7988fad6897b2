package org.meshbasis.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.meshbasis.request.JsonText;

@SuppressWarnings("deprecation")
class WorkAsKindTest {
    @Test
    void aReleasedKindOfJobGetsItsRequest() {
        List<JsonNode> requests = new ArrayList<>();
        JobKind kind = new WorkAsKind(new Work() {
            @Override
            public String kind() {
                return "own";
            }

            @Override
            public void run(JsonNode request, Progress progress) {
                requests.add(request);
            }
        });
        kind.run(JsonText.MAPPER.readTree("{\"C\": 2.5}"), share -> {});
        assertThat(requests).singleElement().hasToString("{\"C\":2.5}");
    }
}
