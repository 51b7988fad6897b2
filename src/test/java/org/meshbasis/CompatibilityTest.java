package org.meshbasis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Calls;
import org.meshbasis.testing.Likeness;
import org.meshbasis.testing.Releases;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;

/** Holds this code to what every release stored and answered. `bench/run record NAME` adds a release. */
@Tag("slow")
class CompatibilityTest {

    static List<Path> releases() {
        return Releases.all();
    }

    static List<Path> releasesWithCommands() {
        return Releases.holding("commands.jsonl");
    }

    private static boolean solverIsNewerThan(Path release) {
        return Optimizer.VERSION > Likeness.solverVersion(Releases.exchanges(release));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aRecordedClientGetsTheSameAnswersFromAnEmptyStore(Path release) {
        try (Service service = new Service()) {
            assertThat(Releases.exchanges(release))
                    .isNotEmpty()
                    .allSatisfy(exchange -> replay(service.api(), exchange, release));
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aReleasedStoreOpensWhole(Path release) throws SQLException {
        Path store = Tools.scratch("released");
        Releases.execute(store, "runscript from '" + release.resolve("store.sql") + "' charset 'UTF-8'");
        long stored = Releases.count(store, "basis");
        // With no workers, every answer has to come from the store. A newer solver has to solve for its own.
        try (Service serving = new Service(
                "meshbasis.data-dir=" + store, "meshbasis.workers=" + (solverIsNewerThan(release) ? 2 : 0))) {
            Releases.exchanges(release).stream()
                    .filter(exchange -> exchange.method().equals("GET"))
                    // The catalog was recorded halfway, and has grown since.
                    .filter(exchange -> !exchange.url().startsWith("/catalog"))
                    .forEach(exchange -> replay(serving.api(), exchange, release));
            assertThat(Stream.of("gaussian", "optimal")
                            .map(split -> serving.api().get("/catalog?size=1&split=" + split))
                            .mapToLong(page -> page.json().get("total").asLong())
                            .sum())
                    .isGreaterThanOrEqualTo(stored);
        }
        try (Service working = new Service("meshbasis.data-dir=" + store)) {
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> working.api()
                            .get("/catalog?betaH=0.333")
                            .text("/total")
                            .equals("1"));
            String system = working.api()
                    .get("/systems")
                    .json()
                    .get("items")
                    .valueStream()
                    .filter(item -> item.get("name").asText().equals("ions"))
                    .findFirst()
                    .orElseThrow()
                    .get("url")
                    .asText();
            assertThat(working.api()
                            .fetch(system + "/errors?beta=3&mesh=12&C=2")
                            .json()
                            .at("/reference/energy"))
                    .isEqualTo(working.api()
                            .fetch(system + "/errors?beta=3&mesh=8,9,10&C=2&form=polynomial")
                            .json()
                            .at("/reference/energy"));
        }
    }

    @Test
    void releasedJobsGetTheirLanes() throws SQLException {
        Path store = Tools.scratch("released");
        Releases.execute(store, "runscript from '" + Releases.FOLDER.resolve("1.3.0/store.sql") + "' charset 'UTF-8'");
        Releases.execute(
                store,
                "update job set request = replace(request, 'polynomial', 'hermite') where kind = 'table' limit 1");
        new Service("meshbasis.data-dir=" + store, "meshbasis.workers=0", "meshbasis.job-retention=36500d").close();
        for (Map.Entry<String, Integer> jobs : Map.of(
                        "basis QUICK", 19, "table QUICK", 2, "table LONG", 1, "errors LONG", 3, "parameters SEARCH", 4)
                .entrySet()) {
            assertThat(Releases.count(store, "job where kind || ' ' || lane = '" + jobs.getKey() + "'"))
                    .as(jobs.getKey())
                    .isEqualTo((long) jobs.getValue());
        }
    }

    @ParameterizedTest
    @MethodSource("releasesWithCommands")
    void recordedCommandsAndLibraryCallsGiveTheSame(Path release) {
        boolean solverIsNewer = solverIsNewerThan(release);
        assertThat(Releases.rows(release.resolve("commands.jsonl"), Releases.Call.class))
                .isNotEmpty()
                .allSatisfy(call -> {
                    Calls.Outcome outcome = Calls.command(call.line());
                    assertThat(outcome.status()).as(call.line()).isEqualTo(call.status());
                    Likeness.assertKept(call.line(), call.answer(), outcome.out(), solverIsNewer);
                });
        assertThat(Releases.rows(release.resolve("library.jsonl"), Releases.Call.class))
                .isNotEmpty()
                .allSatisfy(call ->
                        Likeness.assertKept(call.line(), call.answer(), Calls.library(call.line()), solverIsNewer));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "order":4 | "order":5
        "beta":3.1 | "beta":3.11
        "mesh":[9] | "mesh":[10]
        "basis":"/bases?C=2" | "basis":"/bases?C=3"
        """)
    void ofACandidateOnlyTheEstimatesAreFree(String then, String changed) {
        String answer = "{\"candidates\":[{\"predictedReal\":%s,%s}]}";
        Likeness.assertKept("/parameters", answer.formatted(0.5, then), answer.formatted(0.6, then), false);
        assertThatThrownBy(() -> Likeness.assertKept(
                        "/parameters", answer.formatted(0.5, then), answer.formatted(0.5, changed), false))
                .isInstanceOf(AssertionError.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {"solverVersion":1,"C":3,"values":[0.5]} | {"solverVersion":2,"C":3,"values":[0.6]} | {"solverVersion":2,"C":4,"values":[0.5]}
        {"solverVersion":2,"values":[0.5]}       | {"solverVersion":3,"values":[0.4]}       | {"solverVersion":1,"values":[0.5]}
        {"values":[0.5]}                         | {"values":[0.4],"more":1}                | {"values":[0.5,0.4]}
        solverVersion 1                          | solverVersion 2                          | version 2
        aliasing 1.5E-7                          | aliasing 0.001                           | aliasing
        """)
    void onlyANewerSolverMayChangeTheNumbersAndNoneTheLayout(String then, String solvedAnew, String broken) {
        Likeness.assertKept("/bases", then, solvedAnew, true);
        assertThatThrownBy(() -> Likeness.assertKept("/bases", then, solvedAnew, false))
                .isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> Likeness.assertKept("/bases", then, broken, true))
                .isInstanceOf(AssertionError.class);
    }

    private static void replay(Api api, Releases.Exchange exchange, Path release) {
        Api.Reply reply = api.send(
                        exchange.method(), exchange.url(), exchange.body().getBytes(UTF_8))
                .join()
                .expect(exchange.status());
        Likeness.assertKept(exchange.url(), exchange.answer(), reply.body(), solverIsNewerThan(release));
    }
}
