package org.meshbasis.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.meshbasis.charge.Cell;
import org.meshbasis.request.JsonText;
import org.meshbasis.settings.Settings;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Link;
import org.meshbasis.web.Refusal;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.http.ResponseEntity;

/** What the store and the queue do on any database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
abstract class StoreAndQueueSuite {

    private static final String SOLVES = "meshbasis_solve_seconds_count";

    /** A minute of work or so. */
    private static final String LONG_JOB = "/tables?C=6&wait=0&scheme=";

    private Service service;
    private Api api;

    /** The setting that gives an empty database. */
    abstract String newDatabase();

    @BeforeAll
    void start() {
        service = new Service(newDatabase(), "meshbasis.max-custom-bases=3", "meshbasis.max-finished-jobs=5");
        api = service.api();
    }

    @AfterAll
    void stop() {
        service.close();
    }

    @Test
    void manyRequestsForOneMissingBasisCauseOneSolveOfEachRung() {
        double before = api.metric(SOLVES);
        List<CompletableFuture<Api.Reply>> replies = api.getAtOnce(120, i -> "/bases?C=4&betaH=0.44" + (1 + i % 9));
        replies.forEach(reply -> reply.join().expect(200));
        assertThat(api.metric(SOLVES) - before).isEqualTo(2);
    }

    @Test
    void theJobOfA202LeadsToTheAnswerThatWasAskedFor() {
        Api.Reply accepted =
                api.get("/bases?betaH=0.275&C=2&format=c&mesh=4&wait=0").expect(202);
        assertThat(accepted.header("Retry-After")).isEqualTo("1");
        JsonNode job = api.awaitJob(accepted.header("Location"), "succeeded");
        assertThat(job.get("progress").asDouble()).isEqualTo(1);
        assertThat(api.get(job.get("result").asText() + "&wait=0").expect(200).body())
                .contains("BETA_H 0.275", "MESH 4");
        api.delete(accepted.header("Location")).expect(409);
    }

    @Test
    void aLongJobShowsProgressHoldsUpNoBasisAndCanBeCancelledAndRetried() {
        String first = api.get(LONG_JOB + "ik").expect(202).header("Location");
        await().atMost(Duration.ofSeconds(30))
                .until(() -> api.get(first).json().get("progress").asDouble() > 0);
        CompletableFuture<Api.Reply> waiting = api.send("GET", "/tables?C=6&scheme=ad&wait=4", new byte[0]);
        String second = await().until(
                        () -> api.get("/jobs?status=queued")
                                .json()
                                .at("/items/0/url")
                                .asText(),
                        url -> !url.isEmpty());
        api.get("/bases?betaH=0.22&C=2").expect(200);
        assertThat(api.get(first).text("/status")).isEqualTo("running");
        assertThat(api.metric("meshbasis_queue_depth")).isGreaterThanOrEqualTo(2);

        assertThat(api.delete(second).expect(200).text("/status")).isEqualTo("cancelled");
        // The client that waits for it starts it anew.
        api.awaitJob(second, "queued");
        assertThat(waiting.join().expect(202).header("Location")).isEqualTo(second);
        api.delete(second).expect(200);
        api.delete(first).expect(200);
        // The lane has one thread, so the retry runs only if the first job has really stopped.
        assertThat(api.get(LONG_JOB + "ad").header("Location")).isEqualTo(second);
        api.awaitJob(second, "running");
        api.delete(second).expect(200);
        assertThat(api.get("/catalog?C=6&scheme=ik").json().get("total").asInt())
                .isBetween(1, 95);
    }

    @Test
    void unpostedEntriesMakeRoomLeastRecentlyUsedFirstAndPostedOnesStay() {
        String system = api.upload(Samples.random(20_000, Cell.box(6, 6, 6), 18));
        String errors = "/systems/" + system + "/errors?beta=1&mesh=16&C=2";
        IntFunction<String> exact = digit -> "/bases?C=2&exact=true&betaH=0.30" + digit;
        IntConsumer post = digit -> api.post("/jobs", "{\"C\": 2, \"wait\": 30, \"betaH\": 0.30" + digit + "}");
        Supplier<List<Integer>> stored = () -> IntStream.rangeClosed(1, 6)
                .filter(digit -> !api.get("/catalog?C=2&betaH=0.30" + digit)
                        .text("/total")
                        .equals("0"))
                .boxed()
                .toList();
        post.accept(1);
        api.fetch(exact.apply(2));
        String evicted = api.fetch(exact.apply(3)).body();
        api.fetch(exact.apply(2));
        api.fetch(exact.apply(4));
        assertThat(stored.get()).containsExactly(1, 2, 4);
        assertThat(api.fetch(exact.apply(3) + "&wait=30").body()).isEqualTo(evicted);
        String report = api.fetch(errors).body();
        post.accept(3);
        post.accept(5);
        assertThat(stored.get()).containsExactly(1, 3, 5);

        assertThat(api.get(exact.apply(6)).expect(507).text("/detail")).contains("meshbasis.max-custom-bases");
        api.get("/bases?C=2&betaH=0.306").expect(200);
        String failing = api.get("/systems/" + system + "/errors?beta=1&mesh=18&C=2&wait=0")
                .header("Location");
        assertThat(api.awaitJob(failing, "failed").get("error").asText()).contains("limit of 3");
        assertThat(api.fetch(errors).body()).isEqualTo(report);
    }

    @Test
    void deletingASystemTakesItsEntriesReportsAndAdviceAlong() {
        try (Service roomy = new Service(newDatabase())) {
            deleteAndUploadAgain(roomy.api());
        }
    }

    private static void deleteAndUploadAgain(Api api) {
        String system = api.upload(Samples.random(20_000, Cell.box(6, 6, 6), 18));
        String errors = "/systems/" + system + "/errors?beta=1&mesh=16&C=2";
        String report = api.fetch(errors).body();

        String search = "/parameters?accuracy=10&cutoff=1&order=4&form=polynomial&system=" + system;
        api.fetch(search);
        api.delete("/systems/" + system).expect(204);
        api.get(errors).expect(404);
        assertThat(api.get("/catalog?size=1000").body()).doesNotContain(system);
        api.upload(Samples.random(20_000, Cell.box(6, 6, 6), 18));
        api.get(search + "&wait=0").expect(202);
        assertThat(api.fetch(errors).body()).isEqualTo(report);
    }

    @Test
    void oldFinishedJobsAreClearedButTheirResultsStay() {
        IntStream.range(60, 68)
                .forEach(i ->
                        api.get("/bases?C=1.5&form=polynomial&betaH=0." + i).expect(200));
        service.context().getBean(JobQueue.class).cleanUp();
        assertThat(api.get("/jobs?status=succeeded").json().get("total").asInt())
                .isBetween(1, 5);
        api.get("/bases?C=1.5&form=polynomial&betaH=0.605&wait=0").expect(200);
    }

    @Test
    void afterTheirRetentionFinishedJobsGoAndQueuedOnesStay() {
        try (Service serving = new Service(newDatabase(), "meshbasis.workers=0", "meshbasis.job-retention=1ms")) {
            Api node = serving.api();
            String queued = node.get("/bases?C=2&betaH=0.3&wait=0").expect(202).header("Location");
            String cancelled = node.get("/bases?C=3&betaH=0.3&wait=0").header("Location");
            node.delete(cancelled).expect(200);
            await().untilAsserted(() -> {
                serving.context().getBean(JobQueue.class).cleanUp();
                node.get(cancelled).expect(404);
            });
            node.get(queued).expect(200);
        }
    }

    @Test
    void aSearchIsAJobEvenOnStoredRungsAndItsOutcomeIsStored() {
        String database = newDatabase();
        String search =
                "/parameters?box=2&atoms=800&sumSquaredCharges=300&cutoff=0.9&form=polynomial&order=4&accuracy=";
        String found;
        String refused;
        try (Service working = new Service(database)) {
            found = working.api().fetch(search + "1").body();
            refused = working.api().get(search + "1e-20&wait=60").expect(422).body();
        }
        try (Service serving = new Service(database, "meshbasis.workers=0")) {
            Api node = serving.api();
            assertThat(node.get(search + "1&wait=0").expect(200).body()).isEqualTo(found);
            assertThat(node.get(search + "1e-20&wait=0").expect(422).body())
                    .isEqualTo(refused)
                    .contains("bestAccuracy");
            // This one needs the very same rungs.
            String job = node.get(search + "1&accuracyUnit=kJ/mol/nm&wait=0.2")
                    .expect(202)
                    .header("Location");
            assertThat(node.delete(job).expect(200).text("/status")).isEqualTo("cancelled");
            // With no worker anywhere, the node does a search whose rungs are stored, and leaves any other queued.
            String unsolved =
                    node.get(search + "1&scheme=ik&wait=0").expect(202).header("Location");
            assertThat(node.get(search + "1&accuracyUnit=kJ/mol/nm&wait=60")
                            .expect(200)
                            .json()
                            .get("candidates"))
                    .isEqualTo(JsonText.read(found, JsonNode.class).get("candidates"));
            assertThat(node.get(unsolved).text("/status")).isEqualTo("queued");
            assertThat(node.metric(SOLVES)).isZero();
        }
    }

    @Test
    void aServeOnlyNodeTriesASearchAgainAfterTheDatabaseFailedIt() {
        AtomicInteger attempts = new AtomicInteger();
        Work failsOnce = new Work() {
            @Override
            public String kind() {
                return "parameters";
            }

            @Override
            public void run(JsonNode request, Progress progress) {
                throw new AssertionError("There is no worker.");
            }

            @Override
            public boolean runFromStore(JsonNode request, Progress progress) {
                if (attempts.incrementAndGet() == 1) {
                    throw new DataAccessResourceFailureException("The connection is lost.");
                }
                return true;
            }
        };
        try (Service serving = new Service(newDatabase(), "meshbasis.workers=0")) {
            // The node's own stand-in leaves this job queued, since no rung is stored.
            String job = serving.api()
                    .get("/parameters?box=2&atoms=800&sumSquaredCharges=300&cutoff=0.9&accuracy=1&wait=0")
                    .expect(202)
                    .header("Location");
            JobRepository jobs = serving.context().getBean(JobRepository.class);
            StandIn standIn = new StandIn(
                    jobs,
                    new JobRunner(jobs, List.of(failsOnce), serving.context()),
                    serving.context().getBean(Settings.class));
            await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
                standIn.search();
                assertThat(serving.api().get(job).text("/status")).isEqualTo("succeeded");
            });
            assertThat(attempts).hasValue(2);
        }
    }

    @Test
    void aCostlyAnswerWhoseTurnComesFarTooLateIsRefusedAndACheapOneIsNot() {
        Waiting waiting = service.context().getBean(Waiting.class);
        Deferred ready =
                Deferred.of(JobOrder.of("bases", Link.to("/bases"), Urgency.SEARCH, false), () -> true, () -> {});
        Function<Boolean, CompletableFuture<ResponseEntity<Object>>> overdue = isCostly ->
                waiting.new Client(Duration.ofSeconds(-31)).answer(ready, isCostly, () -> Optional.of(Answer.json(1)));
        assertThat(overdue.apply(false).join().getStatusCode().value()).isEqualTo(200);
        assertThatThrownBy(overdue.apply(true)::join)
                .cause()
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.status()).isEqualTo(429));
    }

    @Test
    void aServeOnlyNodeQueuesWithinItsBoundAndAWorkerLaterDoesTheWork() {
        String database = newDatabase();
        String request = "{\"C\": 2, \"betaH\": 0.%d}";
        String job;
        try (Service serving = new Service(database, "meshbasis.workers=0", "meshbasis.max-queued-jobs=2")) {
            Api node = serving.api();
            job = node.post("/jobs", request.formatted(311)).expect(202).header("Location");
            node.get("/bases?C=2&betaH=0.32&wait=0.3").expect(202);
            assertThat(node.post("/jobs", request.formatted(333)).expect(429).header("Retry-After"))
                    .isNotEmpty();
            node.get("/bases?C=2&betaH=0.34").expect(429);
            assertThat(node.post("/jobs", request.formatted(311)).expect(202).header("Location"))
                    .isEqualTo(job);
            node.delete(job).expect(200);
            assertThat(node.post("/jobs", request.formatted(311)).text("/status"))
                    .isEqualTo("queued");
        }
        try (Service working = new Service(database)) {
            working.api().awaitJob(job, "succeeded");
            assertThat(working.api().fetch("/bases?C=2&betaH=0.32").body())
                    .isEqualTo(api.fetch("/bases?C=2&betaH=0.32").body());
        }
    }
}
