package org.meshbasis.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.library.Bases;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.TrueErrors;

@Tag("slow")
class ParametersApiTest {

    private static final Configuration WATER = Samples.water();

    private final Api api = Service.shared().api();

    @ParameterizedTest
    // The small skewed cells have no size between 12 and 15, which is a large step at a high order.
    @CsvSource({
        "water,ad,0.1,0.2",
        "water,ik,0.01,0.2",
        "skewed,ik,1,0.2",
        "slab,ad,1,0.2",
        "dodecahedron,ik,1,0.15",
        "dodecahedron,ad,5,0.15",
        "sheared,ad,1,0.15"
    })
    void everyCandidateReachesTheAccuracy(String name, String scheme, double accuracy, double leastShare) {
        Configuration system = switch (name) {
            case "water" -> WATER;
            case "skewed" ->
                Samples.random(1500, Cell.fromLengthsAndAngles(new double[] {2.6, 3, 3.3, 80, 70, 105}), 14);
            case "slab" -> Samples.moved(WATER, Cell.box(3.74, 3.74, 9), i -> 0);
            default -> Samples.skewedWater(name);
        };
        JsonNode advice = api.fetch("/parameters?cutoff=1&form=polynomial&scheme=" + scheme + "&accuracy=" + accuracy
                        + "&system=" + api.upload(system))
                .json();
        assertThat(advice.get("candidates")).hasSize(6).allSatisfy(candidate -> {
            assertThat(TrueErrors.ofCandidate(api, system, advice, candidate) / accuracy)
                    .isBetween(leastShare, 1.0);
            assertThat(candidate.get("meshPointsSaved").asLong()).isNotNegative();
        });
        assertThat(advice.get("warnings").toString().contains("as in a slab")).isEqualTo(name.equals("slab"));
    }

    /** On the next coarser mesh no β has even a margin of a fifth. */
    @ParameterizedTest
    @CsvSource({"ad,4,0.1", "ik,5,0.01"})
    void noMeshIsWasted(String scheme, int order, double accuracy) {
        JsonNode advice = api.fetch("/parameters?cutoff=1&form=polynomial&scheme=" + scheme + "&order=" + order
                        + "&accuracy=" + accuracy + "&system=" + api.upload(WATER))
                .json();
        assertThat(advice.get("candidates")).hasSize(1);
        int size = IntStream.iterate(advice.at("/candidates/0/mesh/0").asInt() - 1, each -> each - 1)
                .filter(each -> MeshSize.friendly(each) == each)
                .findFirst()
                .orElseThrow();
        Scheme kind = Scheme.valueOf(scheme.toUpperCase(Locale.ROOT));
        assertThat(DoubleStream.of(0.96, 0.98, 1)
                        .map(share -> share * advice.at("/candidates/0/beta").asDouble())
                        .map(beta -> TrueErrors.total(
                                WATER,
                                beta,
                                1,
                                MeshSize.cubic(size),
                                Bases.polynomial(beta * 3.74 / size, order, kind)
                                        .value(),
                                kind)))
                .allMatch(error -> error > 0.8 * accuracy);
    }

    @ParameterizedTest
    @CsvSource({"sheared,ad,0.1", "dodecahedron,ik,0.5"})
    void pairsReachTheAccuracyAtEachCutoffOnFewerPoints(String shape, String scheme, double accuracy) {
        Configuration water = Samples.skewedWater(shape);
        String id = api.upload(water);
        JsonNode advice = api.fetch("/parameters?split=optimal&cutoff=0.6,0.9&order=5&scheme=" + scheme + "&accuracy="
                        + accuracy + "&system=" + id)
                .json();
        assertThat(advice.get("candidates").findValuesAsText("cutoff")).containsExactly("0.6", "0.9");
        assertThat(advice.get("candidates")).allSatisfy(candidate -> {
            double error = TrueErrors.ofCandidate(api, water, advice, candidate);
            assertThat(error / accuracy).isBetween(0.2, 1.0);
            assertThat(candidate.get("basis").asText()).startsWith("/splits?").contains("model=" + id);
            // One step of such small meshes, from 15 to 18, is a factor of 1.7.
            assertThat(List.of(
                            3 * candidate.get("meshPoints").asLong() / 2,
                            candidate.at("/gaussian/meshPoints").asLong(),
                            candidate.at("/bspline/meshPoints").asLong()))
                    .isSorted();
            assertThat(api.fetch(candidate.get("errors").asText())
                            .json()
                            .at("/splits/tailored/measured")
                            .asDouble())
                    .isCloseTo(error, withinPercentage(1));
        });
        assertThat(api.get(advice.get("url").asText()).json()).isEqualTo(advice);
    }

    @ParameterizedTest
    @CsvSource({"6,0.5,0.8,gaussian", "12,0.05,0.8,gaussian", "10,0.001,1,optimal"})
    void aCrystalsCandidatesAreMeasured(int edge, double accuracy, double cutoff, String split) {
        Configuration crystal = Samples.rockSalt(edge, 0.282, 0.015);
        JsonNode advice = api.fetch("/parameters?form=polynomial&cutoff=" + cutoff + "&split=" + split + "&accuracy="
                        + accuracy + "&system=" + api.upload(crystal))
                .json();
        assertThat(advice.get("warnings").toString()).contains("each candidate was measured");
        assertThat(advice.get("candidates"))
                .hasSizeGreaterThan(split.equals("optimal") ? 2 : 4)
                .allSatisfy(candidate -> assertThat(TrueErrors.ofCandidate(api, crystal, advice, candidate))
                        .isLessThan(accuracy)
                        .isCloseTo(candidate.get("measured").asDouble(), withinPercentage(4)));
    }

    @Test
    void aLargeCrystalIsSaidNotToBeMeasured() {
        JsonNode advice = api.fetch("/parameters?cutoff=1&form=polynomial&accuracy=1&order=5&system="
                        + api.upload(Samples.rockSalt(28, 0.282, 0.015)))
                .json();
        assertThat(advice.get("warnings").toString()).contains("have not been measured");
    }

    @ParameterizedTest
    @CsvSource({"gromacs,ad,4", "openmm,ad,5", "amber,ad,4", "namd,ad,4", "lammps,ik,5"})
    void aMatchedCodeGetsItsOwnErrorOnFewerPoints(String code, String scheme, int order) {
        JsonNode advice = api.fetch("/parameters?cutoff=1&form=polynomial&order=" + order + "&match=" + code
                        + "&system=" + api.upload(WATER))
                .json();
        JsonNode current = advice.get("current");
        assertThat(advice.get("scheme").asText()).isEqualTo(scheme);
        assertThat(advice.get("accuracy")).isEqualTo(current.get("predicted"));
        assertThat(TrueErrors.ofCandidate(api, WATER, advice, advice.at("/candidates/0")))
                .isLessThan(current.get("predicted").asDouble());
        assertThat(advice.at("/candidates/0/meshPoints").asLong())
                .isLessThan(current.get("meshPoints").asLong());
    }

    @Test
    void anAccuracyHasItsUnitAndAToleranceIsSuspected() {
        String url = "/parameters?box=3&atoms=2700&sumSquaredCharges=940&cutoff=1&form=polynomial&order=6&accuracy=";
        assertThat(api.fetch(url + "1e-4").json().get("warnings").toString()).contains("accuracyUnit=lammps");
        Map.of("lammps", 1.38935, "kcal/mol/angstrom", 0.004184, "EV/Angstrom", 0.0964853)
                .forEach((unit, force) -> {
                    JsonNode advice =
                            api.fetch(url + "1e-4&accuracyUnit=" + unit).json();
                    assertThat(advice.get("accuracy").asDouble()).isCloseTo(force, withinPercentage(1e-3));
                    assertThat(advice.get("warnings").toString()).doesNotContain("tolerance");
                });
        assertThat(api.fetch(url + "0.5&beta=3.2").text("/candidates/0/beta")).isEqualTo("3.2");
        assertThat(api.get(url + "0.5&beta=2").expect(422).text("/detail")).contains("and beta");
    }

    @Test
    void aDescribedSystemIsTunedSafelyAndItsModelHelps() {
        String url =
                "/parameters?box=37.4&lengthUnit=angstrom&atoms=5184&sumSquaredCharges=1802.9&cutoff=10&accuracy=0.1&form=polynomial";
        JsonNode general = api.fetch(url).json();
        JsonNode modelled = api.fetch(url + "&model=tip3p").json();
        assertThat(TrueErrors.ofCandidate(api, WATER, modelled, ofOrderFive(modelled)))
                .isLessThan(0.1);
        assertThat(ofOrderFive(modelled).get("meshPoints").asLong())
                .isLessThan(ofOrderFive(general).get("meshPoints").asLong());
        assertThat(api.get(modelled.get("url").asText()).json()).isEqualTo(modelled);
    }

    private static JsonNode ofOrderFive(JsonNode advice) {
        return advice.get("candidates")
                .valueStream()
                .filter(candidate -> candidate.get("order").asInt() == 5)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void anAccuracyOutOfReachNamesOneWithinIt() {
        String url = "/parameters?box=2&atoms=800&sumSquaredCharges=300&cutoff=0.9&form=polynomial&wait=60&accuracy=";
        String best = api.get(url + "1e-16").expect(422).text("/bestAccuracy");
        JsonNode advice = api.fetch(url + best).json();
        assertThat(advice.get("candidates")).isNotEmpty();
        assertThat(advice.at("/unreachable/0/order").asInt()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            accuracy=1&cutoff=1                                         | 400 | box is missing
            accuracy=0&cutoff=1&box=3&atoms=9&sumSquaredCharges=9       | 400 | accuracy=0 is out of range
            accuracy=1&cutoff=10&box=3&atoms=9&sumSquaredCharges=9      | 400 | looks like ångströms
            accuracy=1&cutoff=1&box=3,3,-3&atoms=9&sumSquaredCharges=9  | 400 | not a usable cell
            accuracy=1&cutoff=1&box=9000&atoms=9&sumSquaredCharges=9    | 422 | too large
            accuracy=1&cutoff=1&box=3&system=sys-1                      | 400 | contradicts system
            accuracy=1&cutoff=1&system=sys-1                            | 404 | no system
            cutoff=1&match=amber&accuracy=1                             | 400 | contradicts match
            cutoff=1&tolerance=1e-5&accuracy=1                          | 400 | needs match
            cutoff=1&accuracy=1&split=optimal&beta=3                    | 400 | has no beta
            """)
    void refusesWhatItCannotTune(String query, int status, String detail) {
        assertThat(api.get("/parameters?" + query).expect(status).text("/detail"))
                .contains(detail);
    }
}
