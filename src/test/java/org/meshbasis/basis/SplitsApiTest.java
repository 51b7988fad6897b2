package org.meshbasis.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Served;
import org.meshbasis.testing.Service;
import org.meshbasis.window.Spectrum;

@Tag("slow")
class SplitsApiTest {
    private final Api api = Service.shared().api();

    @Test
    void aPairBetweenRungsIsTheirMeanAndAsGoodAsAnExactOne() {
        JsonNode between = api.fetch("/splits?cutoff=10.1&h=2&lengthUnit=angstrom&order=5&scheme=ik&mesh=10")
                .json();
        double[] lower = Served.numbers(
                api.fetch("/splits?cutoffCells=5&order=5&scheme=ik").json().at("/split/legendre"));
        double[] upper = Served.numbers(
                api.fetch("/splits?cutoffCells=5.1&C=2.5&scheme=ik").json().at("/split/legendre"));
        assertThat(between.get("source").asText()).isEqualTo("interpolated");
        assertThat(Served.numbers(between.at("/split/legendre")))
                .containsExactly(
                        IntStream.range(0, 14)
                                .mapToDouble(k -> (lower[k] + upper[k]) / 2)
                                .toArray(),
                        within(1e-15));
        JsonNode exact = api.fetch("/splits?cutoffCells=5.05&order=5&scheme=ik&exact=true")
                .json();
        Stream.of("total", "gaussian", "bspline", "gain")
                .forEach(name -> assertThat(between.get("error").get(name).asDouble())
                        .isCloseTo(exact.get("error").get(name).asDouble(), withinPercentage(1)));

        Spectrum spectrum = new Spectrum(Served.basis(between));
        double power = IntStream.rangeClosed(-16, 16)
                .mapToDouble(l -> Math.pow(spectrum.valueAliases(0.4).amplitude(l), 2))
                .sum();
        assertThat(between.at("/deconvolution/4").asDouble())
                .isCloseTo(Math.pow(spectrum.transform(0.4) / power, 2), withinPercentage(1e-4));
    }

    @Test
    void aStoredPairOvertakesALineOfComparisons() {
        String between = "order=5&scheme=ik&cutoffCells=4.01";
        api.fetch("/splits?" + between);
        List<CompletableFuture<Api.Reply>> line =
                api.getAtOnce(120, i -> "/comparisons?split=optimal&" + between + (100 + i));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> line.stream().filter(CompletableFuture::isDone).count() >= 10);
        api.get("/splits?" + between + "5").expect(200);
        assertThat(line.stream().filter(CompletableFuture::isDone).count()).isLessThan(60);
        assertThat(Api.statuses(line)).containsOnlyKeys(200);
    }

    @Test
    void theBodyDependsOnTheRequestAlone() {
        String url = "/splits?cutoffCells=4.26&order=4&model=spce&cutoff=0.9";
        Api.Reply first = api.fetch(url);
        assertThat(api.get(url, "If-None-Match", first.header("ETag")).status()).isEqualTo(304);
        try (Service other = new Service()) {
            Api.Reply job = other.api()
                    .post(
                            "/jobs",
                            "{\"split\":\"optimal\",\"cutoffCells\":4.26,\"C\":2,\"model\":\"spce\",\"cutoff\":0.9,\"wait\":60}")
                    .expect(202);
            assertThat(other.api().get(job.text("/result") + "&wait=0").body()).isEqualTo(first.body());
            assertThat(other.api().get("/catalog").text("/total")).isEqualTo("0");
            assertThat(other.api()
                            .get("/catalog?split=optimal&cutoffCells=4.26")
                            .text("/items/0/url"))
                    .isEqualTo(first.text("/url"));
        }
    }

    @Test
    void aSystemsPairsNeedTheKeyAndGoWithIt() {
        try (Service service = new Service("meshbasis.api-key=k")) {
            Api owner = service.api().withKey("k");
            String id = owner.upload(Samples.random(100, Cell.box(2, 2, 2), 5));
            String fitted = "order=3&cutoff=1&model=" + id;
            owner.fetch("/splits?cutoffCells=3&" + fitted);
            Stream.of("/splits?cutoffCells=3&", "/tables?split=optimal&", "/comparisons?split=optimal&cutoffCells=3&")
                    .forEach(route -> service.api().get(route + fitted).expect(401));
            assertThat(service.api().get("/catalog?split=optimal").text("/total"))
                    .isEqualTo("0");
            assertThat(owner.get("/catalog?split=optimal").text("/total")).isEqualTo("1");
            owner.delete("/systems/" + id).expect(204);
            assertThat(owner.get("/catalog?split=optimal").text("/total")).isEqualTo("0");
            owner.get("/splits?cutoffCells=3&" + fitted).expect(400);
        }
    }

    @Test
    void aLadderHoldsEveryRungAndItsErrorFalls() {
        JsonNode entries = api.fetch("/tables?split=optimal&order=3&scheme=ik&format=json")
                .json()
                .get("entries");
        assertThat(entries).hasSize(96);
        assertThat(entries.valueStream()
                        .map(entry -> -entry.at("/error/total").asDouble())
                        .toList())
                .isSorted();
        assertThat(entries.get(25).get("split"))
                .isEqualTo(api.get("/splits?cutoffCells=5&order=3&scheme=ik&wait=0")
                        .json()
                        .get("split"));
    }

    @ParameterizedTest
    @CsvSource({
        "cutoffCells=3&order=8&scheme=ik,amplification",
        "cutoffCells=3&order=7,buys next to nothing",
        "cutoffCells=10&order=7,single precision",
        "cutoffCells=5&order=4,a model matters"
    })
    void warns(String query, String warning) {
        assertThat(api.fetch("/splits?" + query).json().get("warnings").toString())
                .contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /splits?order=5                                      | cutoffCells is missing
            /splits?cutoffCells=2.4&order=5                      | out of range
            /splits?cutoff=10&h=0.2&order=5                      | same length unit
            /splits?cutoffCells=5&order=9                        | too high for a pair
            /splits?cutoffCells=5&order=5&model=tip3p            | cutoff is missing
            /splits?cutoffCells=5&order=5&model=tip3p&cutoff=10  | looks like ångströms
            /splits?cutoffCells=5&order=5&form=hermite           | Allowed: polynomial
            /splits?cutoffCells=5&cutoff=1&h=0.25&order=5        | contradicts
            /comparisons?betaH=0.4&order=5&split=optimal         | has no beta
            /tables?order=5&model=tip3p                          | split=optimal
            """)
    void refuses(String url, String detail) {
        assertThat(api.get(url).expect(400).text("/detail")).contains(detail);
    }
}
