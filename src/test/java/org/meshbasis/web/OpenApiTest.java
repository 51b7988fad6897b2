package org.meshbasis.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.atlassian.oai.validator.OpenApiInteractionValidator;
import com.atlassian.oai.validator.model.Request;
import com.atlassian.oai.validator.model.SimpleResponse;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Fails when openapi.yaml and the service differ in a route, a parameter, a choice or a response. That file is written by hand. It
 * stays at OpenAPI 3.0, because the validator lets wrong types pass under 3.1.
 */
@Tag("slow")
class OpenApiTest {

    private static final String TEXT = Tools.read(Path.of("openapi.yaml"));
    private static final OpenApiInteractionValidator VALIDATOR =
            OpenApiInteractionValidator.createForInlineApiSpecification(TEXT).build();

    private final Api api = Service.shared().api();
    private final JsonNode spec = new YAMLMapper().readTree(TEXT);

    OpenApiTest() throws IOException {}

    private record Operation(String method, String path, List<JsonNode> parameters, JsonNode body) {
        Stream<JsonNode> in(String place) {
            return parameters.stream()
                    .filter(parameter -> parameter.get("in").asText().equals(place));
        }

        /** As Swagger UI fills it in, with that parameter given that value. */
        String url(String name, String value) {
            Map<String, String> query = new LinkedHashMap<>();
            in("query")
                    .forEach(parameter -> query.put(
                            parameter.get("name").asText(),
                            parameter
                                    .path("example")
                                    .asText(parameter.at("/schema/default").asText())));
            query.put(name, value);
            if (name.equals("continuity")) {
                query.put("form", "polynomial");
            }
            query.values().removeIf(String::isEmpty);
            String id = in("path")
                    .map(parameter -> parameter.path("example").asText())
                    .findFirst()
                    .orElse("");
            return path.replace("{id}", id)
                    + query.entrySet().stream().map(Object::toString).collect(Collectors.joining("&", "?", ""));
        }
    }

    /** In the order of the document, with deletions last. */
    private List<Operation> operations() {
        List<Operation> all = new ArrayList<>();
        spec.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> all.add(new Operation(
                        method.toUpperCase(Locale.ROOT),
                        path,
                        operation
                                .path("parameters")
                                .valueStream()
                                .map(this::resolved)
                                .toList(),
                        resolved(operation.path("requestBody")).findPath("example")))));
        all.sort(Comparator.comparing(operation -> operation.method().equals("DELETE")));
        return all;
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? spec.at(node.get("$ref").asText().substring(1)) : node;
    }

    private Api.Reply call(Operation operation, String name, String value) {
        JsonNode body = operation.body();
        Api.Reply reply = api.send(
                        operation.method(),
                        operation.url(name, value),
                        (body.isObject() ? body.toString() : body.asText()).getBytes(UTF_8))
                .join();
        SimpleResponse.Builder response =
                SimpleResponse.Builder.status(reply.status()).withBody(reply.body());
        reply.response().headers().map().forEach(response::withHeader);
        assertThat(VALIDATOR
                        .validateResponse(
                                reply.response().uri().getPath(),
                                Request.Method.valueOf(operation.method()),
                                response.build())
                        .getMessages())
                .as(reply.response().uri().toString())
                .isEmpty();
        return reply;
    }

    @Test
    void theRoutesAreTheSame() {
        Stream<String> served = Service.shared()
                .context()
                .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .stream()
                .map(mapping ->
                        mapping.getMethodsCondition().getMethods().iterator().next() + " "
                                + mapping.getPatternValues().iterator().next());
        assertThat(served)
                .containsExactlyInAnyOrderElementsOf(operations().stream()
                        .map(operation -> operation.method() + " " + operation.path())
                        .toList());
        assertThat(api.get("/openapi.yaml").body()).isEqualTo(TEXT);
    }

    @Test
    void theParametersAreTheSame() {
        for (Operation operation : operations()) {
            String allowed = call(operation, "unheardOf", "1").expect(400).text("/allowed");
            assertThat(operation
                            .in("query")
                            .map(parameter -> parameter.get("name").asText()))
                    .as(operation.path())
                    .containsExactlyInAnyOrder(
                            allowed.equals("no parameters") ? new String[0] : allowed.split(", ", -1));
        }
        assertThat(spec.at("/components/schemas/JobRequest/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(
                        api.post("/jobs", "{\"unheardOf\": 1}").text("/allowed").split(", ", -1));
    }

    @Test
    void everyExampleAndEveryChoiceWorksAsDescribed() {
        for (Operation operation : operations()) {
            Api.Reply reply = call(operation, "", "");
            // The example job may have ended before it is cancelled.
            assertThat(reply.status())
                    .as(reply.body())
                    .matches(status ->
                            status < 300 || (status == 409 && operation.path().equals("/jobs/{id}")));
            operation
                    .in("query")
                    .filter(parameter -> parameter.get("schema").has("enum"))
                    .forEach(parameter -> checkChoices(operation, parameter));
        }
    }

    @Test
    void theExampleJobsResultIsTheExampleBasis() {
        Function<String, Operation> example = route -> operations().stream()
                .filter(operation -> route.equals(operation.method() + " " + operation.path()))
                .findFirst()
                .orElseThrow();
        String job = call(example.apply("POST /jobs"), "", "").header("Location");
        assertThat(call(example.apply("GET /jobs/{id}"), "", "").text("/url")).isEqualTo(job);
        assertThat(api.fetch(api.awaitJob(job, "succeeded").get("result").asText())
                        .body())
                .isEqualTo(call(example.apply("GET /bases"), "", "").body());
    }

    private void checkChoices(Operation operation, JsonNode parameter) {
        String name = parameter.get("name").asText();
        List<String> choices =
                parameter.at("/schema/enum").valueStream().map(JsonNode::asText).toList();
        assertThat(call(operation, name, "unheardOf")
                        .expect(400)
                        .text("/allowed")
                        .split(", ", -1))
                .as(operation.path() + " " + name)
                .containsExactlyInAnyOrderElementsOf(choices);
        if (operation.path().equals("/bases")) {
            for (String choice : choices) {
                // The example is for ad, which needs some continuity.
                assertThat(call(operation, name, choice).status())
                        .as(name + "=" + choice)
                        .isEqualTo(name.equals("continuity") && choice.equals("none") ? 400 : 200);
            }
        }
    }
}
