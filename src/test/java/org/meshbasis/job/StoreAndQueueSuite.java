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
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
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
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.JdbcTemplate;

/** What the store and the queue do on any database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
abstract class StoreAndQueueSuite {

    private static final String SOLVES = "meshbasis_solve_seconds_count";

    /** A minute of work or so. */
    private static final String LONG_JOB = "/tables?C=6&wait=0&scheme=";

    private static final String SEARCH =
            "/parameters?box=2&atoms=800&sumSquaredCharges=300&cutoff=0.9&form=polynomial&order=4&accuracy=";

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
        String found;
        String refused;
        try (Service working = new Service(database)) {
            found = working.api().fetch(SEARCH + "1").body();
            refused = working.api().get(SEARCH + "1e-20&wait=60").expect(422).body();
        }
        try (Service serving = new Service(database, "meshbasis.workers=0")) {
            Api node = serving.api();
            assertThat(node.get(SEARCH + "1&wait=0").expect(200).body()).isEqualTo(found);
            assertThat(node.get(SEARCH + "1e-20&wait=0").expect(422).body())
                    .isEqualTo(refused)
                    .contains("bestAccuracy");
            // This one needs the very same rungs.
            String job = node.get(SEARCH + "1&accuracyUnit=kJ/mol/nm&wait=0.2")
                    .expect(202)
                    .header("Location");
            assertThat(node.delete(job).expect(200).text("/status")).isEqualTo("cancelled");
            // With no worker anywhere, the node does a search whose rungs are stored, and leaves any other queued.
            String unsolved =
                    node.get(SEARCH + "1&scheme=ik&wait=0").expect(202).header("Location");
            assertThat(node.get(SEARCH + "1&accuracyUnit=kJ/mol/nm&wait=60")
                            .expect(200)
                            .json()
                            .get("candidates"))
                    .isEqualTo(JsonText.read(found, JsonNode.class).get("candidates"));
            node.awaitJob(unsolved, "queued");
            assertThat(node.metric(SOLVES)).isZero();
        }
    }

    /** Puts that work in the place of the searches on stored rungs of a node that only serves. */
    private static Workers searchingWith(Service serving, Predicate<Progress> search) {
        ConfigurableApplicationContext context = serving.context();
        context.getBean(Workers.class).stop();
        JobKind kind = new JobKind() {
            @Override
            public String kind() {
                return "parameters";
            }

            @Override
            public void run(tools.jackson.databind.JsonNode request, Progress progress) {
                throw new AssertionError("There is no worker.");
            }

            @Override
            public boolean runFromStore(tools.jackson.databind.JsonNode request, Progress progress) {
                return search.test(progress);
            }
        };
        JobRunner runner = new JobRunner(
                context.getBean(JobRepository.class),
                List.of(kind),
                List.of(),
                context,
                context.getBean(QueueMetrics.class));
        Workers workers = new Workers(context.getBean(DataSource.class), runner, context.getBean(Settings.class));
        workers.start();
        return workers;
    }

    @Test
    void aServeOnlyNodeTriesASearchAgainAfterTheDatabaseFailedItAndPutsItBackAtAStop() {
        AtomicInteger attempts = new AtomicInteger();
        try (Service serving = new Service(newDatabase(), "meshbasis.workers=0")) {
            Workers workers = searchingWith(serving, progress -> {
                if (attempts.incrementAndGet() == 1) {
                    throw new DataAccessResourceFailureException("The connection is lost.");
                }
                while (true) {
                    progress.report(0.5);
                    LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
                }
            });
            String job = serving.api().get(SEARCH + "1&wait=0").expect(202).header("Location");
            await().atMost(Duration.ofMinutes(1)).until(() -> attempts.get() == 2);
            workers.stop();
            assertThat(serving.api().get(job).text("/status")).isEqualTo("queued");
        }
    }

    @Test
    void aServeOnlyNodeTriesOnceAndLeavesToAWorkerASearchThatNeedsOne() {
        String database = newDatabase();
        AtomicInteger attempts = new AtomicInteger();
        String first;
        try (Service serving = new Service(database, "meshbasis.workers=0")) {
            Workers workers = searchingWith(serving, progress -> attempts.incrementAndGet() > 1);
            first = serving.api().get(SEARCH + "1&wait=0").header("Location");
            await().atMost(Duration.ofMinutes(1)).until(() -> attempts.get() == 1);
            serving.api().awaitJob(serving.api().get(SEARCH + "2&wait=0").header("Location"), "succeeded");
            workers.stop();
            assertThat(attempts).hasValue(2);
            assertThat(serving.api().get(first).text("/status")).isEqualTo("queued");
        }
        try (Service working = new Service(database)) {
            working.api().awaitJob(first, "succeeded");
        }
    }

    @Test
    void aClientThatPollsIsToldOfAFailure() {
        String hopeless =
                "/parameters?box=9000&atoms=2&sumSquaredCharges=2&cutoff=0.1&order=4&split=optimal&accuracy=1&wait=0";
        api.awaitJob(api.get(hopeless).expect(202).header("Location"), "failed");
        for (int time = 0; time < 2; time++) {
            assertThat(api.get(hopeless).expect(422).text("/detail")).contains("no mesh fits");
        }
        assertThat(api.metric("meshbasis_queue_failures_total{lane=\"search\"")).isEqualTo(1);

        try (Service full = new Service(newDatabase(), "meshbasis.max-custom-bases=0")) {
            String search = SEARCH + "1&split=optimal&model=tip3p&wait=0";
            String job = full.api().get(search).expect(202).header("Location");
            Api.Reply told = await().atMost(Duration.ofMinutes(1))
                    .until(() -> full.api().get(search), reply -> reply.status() != 202);
            assertThat(told.expect(507).text("/detail")).contains("max-custom-bases", "started anew");
            assertThat(told.text("/job")).isEqualTo(job);
        }
    }

    @Test
    void searchesFillOnlyTheirOwnLane() {
        try (Service serving = new Service(newDatabase(), "meshbasis.workers=0", "meshbasis.max-queued-jobs=2")) {
            Api node = serving.api();
            serving.context().getBean(Workers.class).stop();
            assertThat(IntStream.of(1, 2, 3)
                            .map(i -> node.get(SEARCH + i + "&wait=0").status()))
                    .containsExactly(202, 202, 429);
            node.get("/bases?C=2&betaH=0.3&wait=0").expect(202);
            assertThat(Stream.of("quick", "search", "long")
                            .map(lane -> node.metric("meshbasis_queue_length{lane=\"" + lane)))
                    .containsExactly(1.0, 2.0, 0.0);
        }
    }

    @Test
    void theOutcomesOfAFullQueueOfSearchesAreAllKept() {
        try (Service working = new Service(newDatabase())) {
            working.api().fetch(SEARCH + "1");
            new JdbcTemplate(working.context().getBean(DataSource.class))
                    .batchUpdate(
                            "insert into advice (id, created, body) values (?, current_timestamp, ?)",
                            IntStream.range(0, 1999)
                                    .mapToObj(i -> new Object[] {"other" + i, new byte[1]})
                                    .toList());
            working.api().fetch(SEARCH + "2");
            working.api().get(SEARCH + "1&wait=0").expect(200);
            assertThat(working.api().metric("meshbasis_queue_wait_seconds_count{lane=\"search\""))
                    .isEqualTo(2);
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
