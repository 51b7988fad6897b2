package org.meshbasis.tuning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;

/** The rules of advice that need no real code to check. RealCodesIT runs it. */
@Tag("slow")
class StockAdviceTest {
    private static final String WATER =
            "/parameters?box=5.95,6.3,5.6&atoms=21000&sumSquaredCharges=7300&model=tip3p&form=polynomial&";
    private static final String COMMENT = "(?s)[;#!] Only for a changed .*";

    private final Api api = Service.shared().api();

    private JsonNode advice(String query) {
        return api.fetch(WATER + query).json();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gromacs", "openmm", "amber", "namd", "lammps"})
    void onlyLinesForAChangedCodeStartWithACommentAndNoneMovesLennardJones(String code) {
        JsonNode advice = advice("cutoff=0.9,0.6&match=" + code + "&order=" + (code.equals("openmm") ? 5 : 4));
        assertThat(advice.at("/stock/predicted").asDouble())
                .isLessThanOrEqualTo(advice.at("/current/predicted").asDouble());
        assertThat(Stream.of("/current", "/stock", "/candidates/0/bspline")
                        .map(place -> advice.at(place + "/input").asText()))
                .allMatch(input -> input.matches("(?s)[^;#!].+"));
        assertThat(advice.at("/candidates/0/input").asText()).matches(COMMENT);
        assertThat(advice.at("/candidates/1/bspline/input").asText().matches(COMMENT))
                .isEqualTo(!code.equals("lammps"));
        assertThat(advice.findValuesAsText("input"))
                .noneMatch(Pattern.compile("cut=6|(?m)^cutoff|setCutoff|&cntrl").asPredicate());
    }

    @Test
    void thePresentOrderSetsTheErrorAndAGpuLimitsTheChoice() {
        JsonNode usual = advice("cutoff=1&match=gromacs&order=6");
        JsonNode anywhere = advice("cutoff=1&match=gromacs&order=6&currentOrder=6");
        assertThat(anywhere.get("accuracy").asDouble())
                .isLessThan(usual.get("accuracy").asDouble() / 5);
        assertThat(usual.at("/stock/order").asInt()).isEqualTo(4);
        assertThat(anywhere.at("/stock/keep").asBoolean()).isTrue();
        List.of("order", "beta", "mesh", "meshPoints", "predicted", "input")
                .forEach(field ->
                        assertThat(anywhere.at("/stock/" + field)).isEqualTo(anywhere.at("/current/" + field)));
        assertThat(anywhere.get("warnings").toString()).contains("hardware=cpu");
        JsonNode wasteful = advice("cutoff=1&match=gromacs&order=6&currentOrder=6&spacing=0.06&hardware=cpu");
        assertThat(wasteful.at("/verdict/stepTime").asDouble()).isLessThan(0.9);
        assertThat(wasteful.at("/verdict/caution").asText()).contains("pressure");
        assertThat(wasteful.at("/stock/keep").asBoolean()).isFalse();
        assertThat(api.get(wasteful.get("url").asText()).json()).isEqualTo(wasteful);
    }

    @Test
    void theBSplineNeverNeedsMoreThanTheRunHas() {
        JsonNode advice = advice("cutoff=1&match=gromacs&order=4&currentMesh=50,54,50&currentBeta=2.85");
        assertThat(advice.at("/candidates/0/bspline/mesh").toString()).isEqualTo("[50,54,50]");
        assertThat(advice.at("/candidates/0/meshPointsSaved").asLong())
                .isEqualTo(50 * 54 * 50 - advice.at("/candidates/0/meshPoints").asLong());
    }

    @ParameterizedTest
    @CsvSource({"any,4,4", "cpu,2,1"})
    void amberGetsSizesThatItTakes(String hardware, int first, int others) {
        JsonNode advice = advice("cutoff=0.9&match=amber&order=4&tolerance=1e-4&spacing=0.05&hardware=" + hardware);
        assertThat(advice.at("/stock/keep").asBoolean()).isFalse();
        for (String place : List.of("/stock", "/candidates/0", "/candidates/0/bspline")) {
            IntStream.range(0, 3)
                    .forEach(axis -> assertThat(
                                    advice.at(place + "/mesh/" + axis).asInt() % (axis == 0 ? first : others))
                            .isZero());
        }
    }

    @Test
    void namdIsAllowedItsCoarserMesh() {
        JsonNode stock = advice("cutoff=1.2&match=namd&order=4&spacing=0.14&tolerance=1e-8")
                .at("/candidates/0/bspline");
        double spacing = Tools.lastNumber(stock.get("input").asText(), "PMEGridSpacing (\\S+)");
        assertThat(spacing).isGreaterThan(1.5);
        double[] edges = {59.5, 63, 56};
        IntStream.range(0, 3)
                .forEach(axis ->
                        assertThat(spacing * stock.at("/mesh/" + axis).asInt()).isGreaterThan(edges[axis]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gromacs", "amber", "namd", "openmm"})
    void noCodesDefaultsAreCalledSlow(String code) {
        JsonNode advice = advice("cutoff=1&candidates=false&hardware=cpu&match=" + code);
        assertThat(advice.at("/stock/keep").asBoolean()).isTrue();
        assertThat(advice.at("/verdict/text").asText()).startsWith("Keep");
        assertThat(advice.at("/meaning/overDefaults").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(advice.get("candidates")).isEmpty();
    }

    @Test
    void openMmCanBeMoreAccurateOnItsOwnMesh() {
        JsonNode advice = advice("cutoff=1&candidates=false&match=openmm");
        assertThat(advice.at("/verdict/sharper/mesh")).isEqualTo(advice.at("/current/mesh"));
        assertThat(advice.at("/verdict/sharper/predicted").asDouble())
                .isLessThan(advice.at("/current/predicted").asDouble() / 2);
        assertThat(advice.at("/verdict/caution").asText()).contains("pressure");
    }

    @Test
    void whatWeDoNotModelGetsNoLinesAnywhere() {
        JsonNode advice = advice("cutoff=1&order=5&match=openmm&tolerance=1e-6&unmodelled=DrudeForce");
        assertThat(advice.findValuesAsText("input")).containsOnly("");
        assertThat(advice.at("/verdict/text").asText()).contains("DrudeForce");
    }

    @Test
    void aDielectricDividesTheErrorAndLeavesTheMesh() {
        JsonNode bare = advice("cutoff=0.9&order=4&match=amber");
        JsonNode screened = advice("cutoff=0.9&order=4&match=amber&dielectric=2");
        assertThat(screened.at("/current/predicted").asDouble())
                .isCloseTo(bare.at("/current/predicted").asDouble() / 2, within(1e-9));
        assertThat(screened.at("/candidates/0/mesh")).isEqualTo(bare.at("/candidates/0/mesh"));
    }

    @Test
    void theWarningAboutPmemdIsInAmbersUnit() {
        JsonNode advice = api.fetch(
                        "/parameters?box=4.028&atoms=6500&sumSquaredCharges=2260&model=tip3p&match=amber&cutoff=0.8&candidates=false")
                .json();
        String warning = advice.at("/warnings/1").asText();
        assertThat(warning).contains("In pmemd the same input gives a mesh of 48 x 45 x 45");
        assertThat(Tools.lastNumber(warning, "(\\S+) kcal/mol/A") * 41.84)
                .isCloseTo(
                        Tools.lastNumber(warning, "(\\S+) times")
                                * advice.at("/current/predicted").asDouble(),
                        withinPercentage(2));
    }

    @Test
    void aListOfWholeCutoffsStillWorks() {
        JsonNode advice = advice("cutoff=1,2.0&match=gromacs&order=4");
        assertThat(api.get(advice.get("url").asText()).json().get("candidates")).hasSize(2);
        assertThat(advice("cutoff=1,2&accuracy=1&order=4").get("warnings").toString())
                .contains("decimal comma");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            match=gromacs&cutoff=1,2                  | 1.2 for one cutoff
            accuracy=1&cutoff=0,9                     | decimal comma
            match=openmm&cutoff=1&currentOrder=4      | not an order that OpenMM has
            match=amber&cutoff=1&currentBeta=0.31     | does not fit the cutoff
            match=amber&cutoff=1&currentMesh=48,48    | not such a list
            match=amber&cutoff=1&currentMesh=2        | out of range
            match=amber&cutoff=1&hardware=gpu         | any, cpu
            accuracy=1&cutoff=1&currentOrder=4        | needs match
            accuracy=1&cutoff=1&candidates=false      | nothing to answer
            match=amber&cutoff=1&dielectric=0         | out of range
            match=amber&cutoff=1&unmodelled=a,,b      | not such a list
            """)
    void refusesWhatNoRunHas(String query, String detail) {
        assertThat(api.get(WATER + query).expect(400).text("/detail")).contains(detail);
    }

    @Test
    void anUploadLeadsToTheAdviceForItsOwnRunAndKeepsItsId() {
        Configuration system = Samples.skewedWater("sheared");
        String mdp = "coulombtype = PME\nrcoulomb = 0.9\npme-order = 6\newald-rtol = 1e-6\n";
        JsonNode uploaded = api.postFiles(
                        "/systems", Map.of("a.xyz", Samples.xyz(system).getBytes(UTF_8), "md.mdp", mdp.getBytes(UTF_8)))
                .json();
        assertThat(uploaded.get("parameters").asText())
                .isEqualTo("/parameters?system=" + api.upload(system)
                        + "&match=gromacs&cutoff=0.9&currentOrder=6&tolerance=0.000001&spacing=0.12");
        assertThat(uploaded.at("/run/mesh").isNull()).isTrue();
        assertThat(api.get(uploaded.get("url").asText()).json().has("run")).isFalse();
    }
}
