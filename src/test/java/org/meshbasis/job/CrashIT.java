package org.meshbasis.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Postgres;
import org.meshbasis.testing.Relay;
import org.meshbasis.testing.Releases;

/** Real processes, killed without warning. */
class CrashIT {

    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final String KEPT = "/bases?betaH=0.405&C=3";

    @TempDir
    Path folder;

    private static void postJobs(List<Api> nodes, int from) {
        IntStream.range(from, from + 20)
                .forEach(i -> nodes.forEach(
                        node -> node.post("/jobs", "{\"C\": 6, \"scheme\": \"ik\", \"betaH\": 0.3" + i + "1}")
                                .expect(202)));
    }

    private static int count(Api api, String list) {
        return api.get(list).json().path("total").asInt();
    }

    private static void awaitSomeDoneAndSomeRunning(Api api, int done) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(MINUTE)
                .until(() -> count(api, "/jobs?status=succeeded") > done && count(api, "/jobs?status=running") > 0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void acceptedJobsAndStoredBasesSurviveAKill(boolean onPostgres) {
        String database = "--" + (onPostgres ? Postgres.newDatabase(Postgres.address()) : "meshbasis.data-dir=a store");
        String kept;
        JsonNode catalog;
        try (Jar first = new Jar(folder, database, "--meshbasis.workers=1")) {
            kept = first.api().fetch(KEPT).body();
            postJobs(List.of(first.api()), 10);
            awaitSomeDoneAndSomeRunning(first.api(), 2);
            catalog = first.api().get("/catalog").json().get("items");
            first.kill();
        }
        assertThat(catalog.size()).isBetween(3, 21);
        try (Jar second = new Jar(folder, database)) {
            assertThat(second.api().get(KEPT + "&wait=0").body()).isEqualTo(kept);
            await().atMost(MINUTE).until(() -> count(second.api(), "/jobs?status=succeeded") == 22);
            assertThat(second.api().get("/catalog").json().get("items"))
                    .hasSize(22)
                    .containsAll(catalog);
        }
    }

    /** Each round ends at another point of writing or compacting, by a kill or a clean stop. */
    @Test
    void aReleasedStoreStaysWholeAndSmallThroughKillsAndStops() throws SQLException, IOException {
        Path release = Releases.FOLDER.resolve("1.0.0-full");
        Path store = folder.resolve("data");
        Path file = store.resolve("meshbasis.mv.db");
        Releases.execute(store, "runscript from '" + release.resolve("store.sql") + "' charset 'UTF-8'");
        long stored = Releases.count(store, "basis");
        for (int round = 0; round < 4; round++) {
            try (Jar jar = new Jar(folder)) {
                assertThat(count(jar.api(), "/catalog?size=1")).isGreaterThanOrEqualTo((int) stored);
                jar.api().fetch("/tables?form=polynomial&order=3&degree=" + (3 + round));
                stored = count(jar.api(), "/catalog?size=1");
                if (round == 1) {
                    await().pollInterval(Duration.ofMillis(1))
                            .atMost(MINUTE)
                            .until(() -> Files.exists(store.resolve("compacting.mv.db")));
                }
                if (round == 3) {
                    long grown = Files.size(file);
                    await().atMost(MINUTE).until(() -> Files.size(file) < grown / 2);
                    assertThat(count(jar.api(), "/catalog?size=1")).isGreaterThanOrEqualTo((int) stored);
                }
                if (round < 2) {
                    jar.kill();
                }
            }
        }
        long size = Files.size(file);
        assertThat(Releases.count(store, "basis")).isGreaterThanOrEqualTo(stored);
        Releases.execute(store, "shutdown compact");
        assertThat(size).isLessThan(3 * Files.size(file));
        try (Jar jar = new Jar(folder, "--meshbasis.workers=0")) {
            Releases.exchanges(release).stream()
                    .filter(exchange -> exchange.method().equals("GET") && exchange.status() == 200)
                    .forEach(exchange -> jar.api().get(exchange.url()).expect(200));
        }
    }

    @Test
    void twoInstancesShareTheWorkAndOutliveAnOutageAndEachOther() throws IOException {
        try (Relay relay = new Relay(Postgres.address())) {
            String database = "--" + Postgres.newDatabase(relay.address());
            try (Jar one = new Jar(folder, database, "--meshbasis.workers=1");
                    Jar two = new Jar(folder, database, "--meshbasis.workers=1")) {
                List<Api> both = List.of(one.api(), two.api());
                both.forEach(node -> node.fetch(KEPT));
                postJobs(both, 10);
                await().atMost(MINUTE).until(() -> count(one.api(), "/jobs?status=succeeded") == 22);
                assertThat(both.stream()
                                .mapToDouble(node -> node.metric("meshbasis_solve_seconds_count"))
                                .summaryStatistics())
                        .satisfies(
                                solves -> assertThat(solves.getSum()).isEqualTo(22),
                                solves -> assertThat(solves.getMin()).isPositive());

                postJobs(List.of(one.api()), 30);
                relay.setCut(true);
                for (Api node : both) {
                    assertThat(node.get("/bases?betaH=0.2&C=2").expect(503).header("Retry-After"))
                            .isNotEmpty();
                    node.get("/actuator/health/readiness").expect(503);
                    List.of(KEPT, "/bases?betaH=0.401&C=3", "/actuator/health/liveness")
                            .forEach(url -> node.get(url).expect(200));
                }
                relay.setCut(false);
                both.forEach(node -> await().atMost(MINUTE).until(() -> count(node, "/jobs?status=succeeded") == 42));

                postJobs(List.of(one.api()), 50);
                await().pollInterval(Duration.ofMillis(20))
                        .atMost(MINUTE)
                        .until(() -> count(two.api(), "/jobs?status=running") == 2);
                one.kill();
                await().atMost(MINUTE).until(() -> count(two.api(), "/jobs?status=succeeded") == 62);
                assertThat(count(two.api(), "/catalog")).isEqualTo(62);
            }
        }
    }

    @Test
    void aGracefulStopAnswersThoseWaitingAndPutsTheJobBack() {
        CompletableFuture<Api.Reply> waiting;
        try (Jar first = new Jar(folder)) {
            waiting = first.api().send("GET", "/tables?C=6&wait=60", new byte[0]);
            await().atMost(MINUTE).until(() -> count(first.api(), "/jobs?status=running") == 1);
        }
        String job = waiting.join().expect(202).header("Location");
        try (Jar second = new Jar(folder, "--meshbasis.workers=0")) {
            assertThat(second.api().get(job).text("/status")).isEqualTo("queued");
        }
    }
}
