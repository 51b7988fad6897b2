package org.meshbasis.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Served;
import org.meshbasis.testing.Service;
import org.meshbasis.window.Basis;
import org.meshbasis.window.Quadrature;
import org.meshbasis.window.Spectrum;

@Tag("slow")
class BasesApiTest {

    private final Api api = Service.shared().api();

    @Test
    void aBasisBetweenRungsIsTheirBlendWithItsOwnError() {
        JsonNode answer = api.get("/bases?betaH=0.4025&C=3").expect(200).json();
        double[] lower = Served.numbers(api.get("/bases?betaH=0.4&C=3").json().at("/hermite/values"));
        double[] upper = Served.numbers(api.get("/bases?betaH=0.41&C=3").json().at("/hermite/values"));
        assertThat(answer.get("source").asText()).isEqualTo("interpolated");
        assertThat(answer.get("neighbours"))
                .hasToString("[{\"betaH\":0.4,\"weight\":0.75},{\"betaH\":0.41,\"weight\":0.25}]");
        assertThat(Served.numbers(answer.at("/hermite/values")))
                .hasSize(121)
                .containsExactly(
                        IntStream.range(0, 121)
                                .mapToDouble(i -> 0.75 * lower[i] + 0.25 * upper[i])
                                .toArray(),
                        within(1e-15));
        double aliasing = answer.at("/error/aliasing").asDouble();
        assertThat(aliasing)
                .isEqualTo(new Estimator(Conditions.general(0.4025, Scheme.AD))
                        .aliasing(new Spectrum(Served.basis(answer))));
        Api.Reply exact = api.get("/bases?betaH=0.4025&C=3&exact=true");
        assertThat(exact.text("/source")).isEqualTo("stored");
        assertThat(aliasing / exact.json().at("/error/aliasing").asDouble()).isBetween(0.99999, 1.01);
    }

    @Test
    void spellingsOfOneRequestGiveTheSameBytes() {
        Api.Reply plain = api.get("/bases?betaH=0.351&C=2").expect(200);
        for (String query : List.of(
                "beta=3&h=0.117&order=4",
                "BETA=0.3&H=1.17&c=2.0&lengthUnit=Angstrom&Scheme=AD&wait=5",
                plain.text("/url").substring(7))) {
            assertThat(api.get("/bases?" + query).body()).isEqualTo(plain.body());
        }
    }

    @Test
    void anETagGivesA304FromTheCacheAndFromTheRoute() {
        Api.Reply first = api.get("/bases?betaH=0.3&C=2");
        Api.Reply cached = api.get("/bases?betaH=0.3&C=2");
        assertThat(cached.body()).isEqualTo(first.body());
        assertThat(List.of("ETag", "Content-Type", "Vary"))
                .allSatisfy(name -> assertThat(cached.header(name)).isNotEmpty().isEqualTo(first.header(name)));
        api.get("/bases?betaH=0.3&C=2", "If-None-Match", first.header("ETag")).expect(304);
        api.get("/bases?C=2&betaH=0.300", "If-None-Match", "\"other\", " + first.header("ETag"))
                .expect(304);
        api.get("/bases?betaH=0.3&C=2", "If-None-Match", "\"other\"").expect(200);
        assertThat(api.metric("cache_gets_total{cache=\"answers\",result=\"hit\""))
                .isGreaterThanOrEqualTo(3);
    }

    @Test
    void thePolynomialFormHasUnitAreaAndItsTransform() {
        JsonNode answer = api.get(
                        "/bases?betaH=0.455&order=5&scheme=ik&form=polynomial&degree=4&continuity=none&mesh=9")
                .json();
        Basis basis = Served.basis(answer);
        assertThat(basis.rows()).hasDimensions(5, 5);
        assertThat(answer.has("hermite")).isFalse();
        Quadrature cells = Quadrature.uniform(12, 5, -2.5, 2.5);
        double[] expected = IntStream.rangeClosed(0, 4)
                .mapToDouble(m -> cells.integrate(x -> basis.value(x) * Math.cos(2 * Math.PI * m * x / 9)))
                .toArray();
        assertThat(Served.numbers(answer.get("transform"))).containsExactly(expected, within(1e-14));
        assertThat(expected[0]).isCloseTo(1, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            betaH=0.4&C=3                          |
            betaH=0.1&C=4                          | no better than the B-spline
            betaH=0.2&C=4                          | form=polynomial
            betaH=0.05&C=6&form=polynomial         | round-off of double precision
            betaH=0.6&C=3&form=polynomial          | truncation error rivals
            betaH=0.8&C=3&form=polynomial          | truncation error dominates
            betaH=0.6&C=4&form=polynomial          | single-precision
            betaH=0.82&C=4&form=polynomial&scheme=ik | even in double precision
            betaH=0.4&C=2&scheme=ik                | scheme=ad
            betaH=0.4&C=2&scheme=ik&model=spc&h=0.1 | hardly improves
            """)
    void warnsOfEachLimit(String query, @Nullable String warning) {
        String warnings =
                api.get("/bases?" + query).expect(200).json().get("warnings").toString();
        assertThat(warnings).contains(warning == null ? "[]" : warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C=3                                        | betaH      | is missing
            betaH=0.77                                 | C          | is missing
            betaH=NaN&C=3                              | betaH      | not a finite number
            betaH=Infinity&C=3                         | betaH      | not a finite number
            betaH=1e999&C=3                            | betaH      | not a finite number
            betaH=0,77&C=3                             | betaH      | not a finite number
            betaH=0.77f&C=3                            | betaH      | not a finite number
            betaH=&C=3                                 | betaH      | not a finite number
            betaH=1.01&C=3                             | betaH      | 0.05 to 1
            betaH=1e300&C=3                            | betaH      | 0.05 to 1
            beta=-7&h=-0.11&C=3                        | h          | not positive
            beta=3&h=1.17&C=3                          | beta       | same length unit
            beta=3&C=3                                 | h          | is missing
            betaH=0.77&beta=3&h=0.1&C=3                | betaH      | contradicts
            betaH=0.77&C=3.2                           | C          | steps of 0.5
            betaH=0.77&order=13                        | order      | 3 to 12
            betaH=0.77&C=3&order=5                     | order      | contradicts
            betaH=0.77&C=3&c=3                         | c          | repeats
            beta_h=0.77&C=3                            | beta_h     | did you mean betaH
            betaH=0.77&C=3&scheme=ki                   | scheme     | ad, ik
            betaH=0.77&C=3&degree=6                    | degree     | form=polynomial
            betaH=0.77&C=3&form=polynomial&degree=4    | degree     | 5 to 9
            betaH=0.77&C=3&form=polynomial&continuity=none | continuity | scheme=ik
            betaH=0.77&C=3&exact=yes                   | exact      | false, true
            betaH=0.77&C=3&mesh=8193                   | mesh       | 1 to 8192
            betaH=0.77&C=3&mesh=8&format=csv           | mesh       | second table
            betaH=0.77&C=3&wait=61                     | wait       | 0 to 60
            betaH=0.77&C=3&lengthUnit=bohr             | lengthUnit | nm, angstrom
            betaH=0.77&C=3&model=tip3p                 | h          | a model needs it
            betaH=0.77&C=3&model=tip3p&h=1.17          | h          | looks like ångströms
            betaH=0.77&C=3&model=tip3&h=0.1            | model      | did you mean tip3p
            betaH=0.77&C=3&model=tip3p&h=0.1&exact=false | exact    | always optimised
            """)
    void refusesBadParametersAndQueuesNothing(String query, String field, String detail) {
        String jobs = api.get("/jobs").text("/total");
        Api.Reply reply = api.get("/bases?" + query).expect(400);
        assertThat(reply.header("Content-Type")).startsWith("application/problem+json");
        assertThat(reply.text("/field")).isEqualTo(field);
        assertThat(reply.text("/detail")).contains(detail, "Allowed: " + reply.text("/allowed"));
        assertThat(api.get("/jobs").text("/total")).isEqualTo(jobs);
    }

    @Test
    void theFormatFollowsTheParameterOrTheAcceptHeader() {
        String url = "/bases?betaH=0.3&C=2&scheme=ik";
        Map.of(
                        "text",
                        "text/plain",
                        "csv",
                        "text/csv",
                        "c",
                        "text/x-c",
                        "fortran",
                        "text/x-fortran",
                        "json",
                        "application/json")
                .forEach((format, type) -> {
                    Api.Reply negotiated = api.get(url, "Accept", type + ", */*");
                    assertThat(negotiated.header("Content-Type")).startsWith(type);
                    assertThat(api.get(url + "&format=" + format, "Accept", "application/json")
                                    .body())
                            .isEqualTo(negotiated.body());
                });
        assertThat(api.get(url, "Accept", "text/html, */*;q=0.8").text("/scheme"))
                .isEqualTo("ik");
        assertThat(api.get(url + "&format=csv").header("Meshbasis-Warning")).contains("scheme=ad");
        assertThat(api.get(url, "Accept", "image/png").expect(406).text("/detail"))
                .contains("text/csv");
    }

    @Test
    void aTableHoldsEveryRungAsItIsServedAlone() {
        String family = "order=3&form=polynomial";
        JsonNode entries = api.fetch("/tables?format=json&" + family).json().get("entries");
        assertThat(entries).hasSize(96);
        assertThat(entries.get(35))
                .isEqualTo(api.get("/bases?betaH=0.4&" + family).json());
        assertThat(api.get("/tables?" + family).body()).contains("\nentries 96\nbetaH 0.05\n", "\nbetaH 1.0\n");
    }

    @Test
    void theCatalogFiltersAndPages() {
        api.get("/bases?betaH=0.925&C=5.5&form=polynomial").expect(200);
        Api.Reply first = api.get("/catalog?C=5.5&form=polynomial&scheme=ad&size=1");
        Api.Reply second = api.get(first.text("/next"));
        assertThat(List.of(
                        first.text("/total"),
                        first.text("/items/0/betaH"),
                        second.text("/items/0/betaH"),
                        second.text("/next")))
                .containsExactly("2", "0.92", "0.93", "null");
        assertThat(api.get(second.text("/items/0/url") + "&wait=0").text("/error/aliasing"))
                .isEqualTo(second.text("/items/0/aliasing"));
        assertThat(api.get("/catalog?C=5.5&form=hermite").text("/total")).isEqualTo("0");
    }

    @Test
    void aComparisonRanksTheWindowsAndAdmitsWhatDiverges() {
        JsonNode ik = api.get("/comparisons?betaH=0.351&C=3&scheme=ik").json();
        assertThat(Stream.of("optimal", "prolate", "kaiserBessel", "bspline")
                        .map(name -> ik.get(name).get("total").asDouble())
                        .toList())
                .isSorted()
                .doesNotContain(0.0);
        JsonNode ad = api.get("/comparisons?betaH=0.351&C=2").json();
        assertThat(ad.at("/kaiserBessel/total").isNull()).isTrue();
        assertThat(ad.at("/prolate/note").asText()).contains("diverges");
    }
}
