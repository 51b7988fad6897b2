package org.meshbasis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Releases;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;
import org.meshbasis.web.Json;

/** Holds this code to what every release stored and answered. `bench/run record NAME` adds a release. */
class CompatibilityTest {

    /** They hold times, or prose that may be improved. */
    private static final Set<String> FREE_FIELDS =
            Set.of("created", "updated", "detail", "allowed", "warnings", "note");

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Releases.FOLDER)) {
            return folders.toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aRecordedClientGetsTheSameAnswersFromAnEmptyStore(Path release) {
        try (Service service = new Service()) {
            assertThat(Releases.exchanges(release))
                    .isNotEmpty()
                    .allSatisfy(exchange -> replay(service.api(), exchange));
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aReleasedStoreOpensWhole(Path release) throws SQLException {
        Path store = Tools.scratch("released");
        Releases.execute(store, "runscript from '" + release.resolve("store.sql") + "' charset 'UTF-8'");
        // With no workers, every answer has to come from the store.
        try (Service serving = new Service("meshbasis.data-dir=" + store, "meshbasis.workers=0")) {
            Releases.exchanges(release).stream()
                    .filter(exchange -> exchange.method().equals("GET"))
                    .forEach(exchange -> replay(serving.api(), exchange));
        }
        try (Service working = new Service("meshbasis.data-dir=" + store)) {
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> working.api()
                            .get("/catalog?betaH=0.333")
                            .text("/total")
                            .equals("1"));
            String system = working.api().get("/systems").text("/items/0/url");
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

    private static void replay(Api api, Releases.Exchange exchange) {
        String url = exchange.url();
        Api.Reply reply = api.send(exchange.method(), url, exchange.body().getBytes(UTF_8))
                .join()
                .expect(exchange.status());
        if (exchange.answer().startsWith("{")) {
            // A basis must keep every bit, so that a restarted simulation does. Measurements may differ in round-off.
            assertKept(
                    url,
                    Json.stored(exchange.answer(), JsonNode.class),
                    reply.json(),
                    url.startsWith("/bases") ? 0 : 1e-9);
        } else {
            assertThat(withoutComments(reply.body())).as(url).isEqualTo(withoutComments(exchange.answer()));
        }
    }

    private static List<String> withoutComments(String file) {
        return file.lines().filter(line -> !line.matches("(# |! | \\* ).*")).toList();
    }

    /** New fields may have come; none may have gone or changed. */
    private static void assertKept(String where, JsonNode then, JsonNode now, double tolerance) {
        assertThat(now.getNodeType()).as(where).isEqualTo(then.getNodeType());
        if (then.isObject()) {
            then.forEachEntry((name, value) -> {
                assertThat(now.has(name)).as(where + "." + name).isTrue();
                if (!FREE_FIELDS.contains(name)) {
                    assertKept(where + "." + name, value, now.get(name), tolerance);
                }
            });
        } else if (then.isArray()) {
            assertThat(now.size()).as(where).isEqualTo(then.size());
            IntStream.range(0, then.size())
                    .forEach(i -> assertKept(where + "[" + i + "]", then.get(i), now.get(i), tolerance));
        } else if (then.isFloatingPointNumber()) {
            assertThat(now.asDouble())
                    .as(where)
                    .isCloseTo(then.asDouble(), within(tolerance * Math.abs(then.asDouble())));
        } else {
            assertThat(now).as(where).isEqualTo(then);
        }
    }
}
