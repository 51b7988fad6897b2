package org.meshbasis.job;

import org.meshbasis.request.JsonText;
import tools.jackson.databind.JsonNode;

/** Lets the queue run a bean that implements the released interface. */
@SuppressWarnings("deprecation")
record WorkAsKind(Work work) implements JobKind {

    private static com.fasterxml.jackson.databind.JsonNode ofJackson2(JsonNode request) {
        return JsonText.MAPPER.treeToValue(request, com.fasterxml.jackson.databind.JsonNode.class);
    }

    @Override
    public String kind() {
        return work.kind();
    }

    @Override
    public void run(JsonNode request, Progress progress) {
        work.run(ofJackson2(request), progress);
    }

    @Override
    public boolean runFromStore(JsonNode request, Progress progress) {
        return work.runFromStore(ofJackson2(request), progress);
    }

    @Override
    public void keep(JsonNode request) {
        work.keep(ofJackson2(request));
    }
}
