package org.meshbasis.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Served;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.TrueErrors;

class ParametersApiTest {

    private static final Configuration WATER = Samples.water();

    private final Api api = Service.shared().api();

    @ParameterizedTest
    @CsvSource({"water,ad,0.1", "water,ik,0.01", "skewed,ik,1", "slab,ad,1"})
    void everyCandidateReachesTheAccuracyWithoutWaste(String name, String scheme, double accuracy) {
        Configuration system = switch (name) {
            case "water" -> WATER;
            case "skewed" ->
                Samples.random(1500, Cell.fromLengthsAndAngles(new double[] {2.6, 3, 3.3, 80, 70, 105}), 14);
            default -> Samples.moved(WATER, Cell.box(3.74, 3.74, 9), i -> 0);
        };
        JsonNode advice = api.fetch("/parameters?cutoff=1&form=polynomial&scheme=" + scheme + "&accuracy=" + accuracy
                        + "&system=" + api.upload(system))
                .json();
        assertThat(advice.get("candidates")).hasSize(6).allSatisfy(candidate -> {
            assertThat(TrueErrors.ofCandidate(api, system, advice, candidate) / accuracy)
                    .isBetween(0.2, 1.0);
            assertThat(Served.numbers(candidate.get("mesh"))).hasSize(3);
            assertThat(candidate.get("meshPointsSaved").asLong()).isNotNegative();
        });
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
            """)
    void refusesWhatItCannotTune(String query, int status, String detail) {
        assertThat(api.get("/parameters?" + query).expect(status).text("/detail"))
                .contains(detail);
    }
}
