package org.meshbasis.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Correlation;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Served;
import org.meshbasis.testing.Service;
import org.meshbasis.window.Spectrum;

@Tag("slow")
class ModelsApiTest {

    private static final String SALT_WATER = """
            {"molecules": [{"count": 50, "sites": [{"charge": -0.8, "position": [0, 0, 0]}, {"charge": 0.8, "position": [0.1, 0, 0]}]},
                           {"sites": [{"charge": 1, "position": [0, 0, 0]}]}]}""";

    private final Api api = Service.shared().api();

    private JsonNode resultOf(String request) {
        Api.Reply accepted = api.post("/jobs", request).expect(202);
        return api.get(api.awaitJob(accepted.header("Location"), "succeeded")
                                .get("result")
                                .asText() + "&wait=0")
                .expect(200)
                .json();
    }

    @Test
    void aTip3pJobCutsTheErrorByAFifthWhetherNamedOrInline() {
        String request = "{\"scheme\": \"ad\", \"C\": 2, \"beta\": 3, \"h\": 0.117, \"model\": %s}";
        JsonNode named = resultOf(request.formatted("\"TIP3P\""));
        Estimator underTip3p = new Estimator(new Conditions(
                0.351, Scheme.AD, Correlation.of(WaterModel.TIP3P.mixture().structureFactor(), 0.117)));
        double general = underTip3p.aliasing(
                new Spectrum(Served.basis(api.get("/bases?betaH=0.351&C=2").json())));
        assertThat(named.at("/error/aliasing").asDouble() / general).isBetween(0.75, 0.85);
        JsonNode inline = resultOf(request.formatted(
                "{\"molecules\": " + api.get("/models/tip3p").json().get("molecules") + "}"));
        assertThat(inline.get("hermite")).isEqualTo(named.get("hermite"));
    }

    @Test
    void aModelsIdFollowsFromItsContent() {
        Api.Reply posted = api.post("/models", SALT_WATER).expect(201);
        String respelt = SALT_WATER
                .replace("0.1,", "1,")
                .replace("{\"sites\"", "{\"COUNT\": 1.0, \"sites\"")
                .replace("[0, 0, 0]", "[-0.0, 0, 0]");
        assertThat(api.post("/models?lengthUnit=angstrom", respelt).expect(200).body())
                .isEqualTo(posted.body());
        assertThat(api.get(posted.header("Location")).body()).isEqualTo(posted.body());
        assertThat(api.get("/bases?betaH=0.3&C=2&h=0.1&model=" + posted.text("/id"))
                        .text("/model"))
                .isEqualTo(posted.text("/id"));
        List<String> listed = new ArrayList<>();
        for (String page = "/models?size=4";
                !page.equals("null");
                page = api.get(page).text("/next")) {
            listed.addAll(api.get(page).json().findValuesAsText("id"));
        }
        assertThat(listed)
                .startsWith(WaterModel.ids().toArray(String[]::new))
                .contains(posted.text("/id"))
                .doesNotHaveDuplicates();
    }

    static Stream<Arguments> badModels() {
        String site = "{\"charge\": 1, \"position\": [0, 0, 0]}";
        return Stream.of(
                Arguments.of("", 400, "not a JSON object"),
                Arguments.of("{\"molecules\": [", 400, "not valid JSON at line 1"),
                Arguments.of("{\"molecules\": []}", 400, "missing or empty"),
                Arguments.of("{\"molecule\": []}", 400, "did you mean molecules"),
                Arguments.of("{\"molecules\": [{\"sites\": []}]}", 400, "molecules[0].sites"),
                Arguments.of(SALT_WATER.replaceAll("\"charge\": [-.\\d]+", "\"charge\": 0"), 400, "carry no charge"),
                Arguments.of(SALT_WATER.replace("-0.8", "NaN"), 400, "NaN"),
                Arguments.of(SALT_WATER.replace("-0.8", "\"NaN\""), 400, "sites[0].charge"),
                Arguments.of(SALT_WATER.replace("-0.8", "1e999"), 400, "out of range"),
                Arguments.of(SALT_WATER.replace("50", "0"), 400, "count"),
                Arguments.of(SALT_WATER.replace("0.1, 0, 0", "0.1, 0"), 400, "three numbers"),
                Arguments.of(SALT_WATER.replace("0.1,", "0.96,"), 400, "looks like ångströms"),
                Arguments.of(
                        "{\"molecules\": [{\"sites\": [" + site + ", " + site.replace("1", "-1") + "]}]}",
                        400,
                        "cancel"),
                Arguments.of(
                        "{\"molecules\": [{\"sites\": [" + (site + ",").repeat(256) + site + "]}]}", 400, "256 sites"),
                Arguments.of(SALT_WATER + " ".repeat(1 << 20), 413, "1 MB"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("badModels")
    void refusesABadModelAndStoresNothing(String model, int status, String detail) {
        String before = api.get("/models").text("/total");
        assertThat(api.post("/models", model).expect(status).text("/detail")).contains(detail);
        api.post("/jobs", "{\"betaH\": 0.3, \"h\": 0.1, \"C\": 2, \"model\": " + model + "}")
                .expect(status);
        assertThat(api.get("/models").text("/total")).isEqualTo(before);
    }
}
