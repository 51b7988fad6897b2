package org.meshbasis.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Mutations;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;

/** Whatever a client sends, the answer is a result or a problem document, and never a fault. */
@net.jqwik.api.Tag("slow")
class BadInputTest {

    private static final List<String> VALUES = List.of(
            "",
            "0",
            "-1",
            "1",
            "2",
            "0.3",
            "1e-320",
            "1e308",
            "-0",
            "NaN",
            "99999999999999999999",
            "2147483648",
            "2,2,2",
            "1,1,1,180,90,90",
            "true",
            "ik",
            "polynomial",
            "tip3p",
            "sys-0",
            "mix-\u0000",
            "angstrom",
            "optimal",
            "lammps",
            "amber",
            "namd",
            "openmm",
            "cpu",
            "<b>",
            "'; --",
            "é😀",
            "\u0000",
            "\r\nX: y",
            "x".repeat(3000));

    private static final Map<String, String> ROUTES = new TreeMap<>(Map.of(
            "/bases",
            "betaH=0.3&C=2&form=polynomial&beta&h&order&scheme&degree&continuity&model&exact&mesh&format&lengthUnit",
            "/comparisons",
            "betaH=0.3&C=2&form=polynomial&h&model&scheme",
            "/splits",
            "cutoffCells=4&order=4&cutoff&h&C&scheme&form&degree&continuity&model&exact&mesh&format&lengthUnit",
            "/tables",
            "order=3&form=polynomial&wait=0&split&C&scheme&degree&model&cutoff&format&lengthUnit&pending",
            "/parameters?box=2&atoms=10&sumSquaredCharges=10",
            "match=gromacs&cutoff=1&order=4&form=polynomial&tolerance&spacing&currentOrder&currentMesh&currentBeta&hardware&lengthUnit",
            "/catalog",
            "C&scheme&form&model&betaH&page&size",
            "/jobs",
            "status&page&size",
            "/models",
            "page&size",
            "/parameters",
            "box=2&atoms=10&sumSquaredCharges=10&accuracy=10&cutoff=1&form=polynomial&model&system&lengthUnit",
            "/systems/{id}/errors",
            "beta=3&mesh=8&C=2&form=polynomial&model&lengthUnit&scheme"));

    private final Api api = Service.shared().api();

    private static void assertSound(Api.Reply reply) {
        assertThat(reply.status())
                .as("%s: %s", reply.response().uri(), reply.body())
                .isLessThan(500);
        assertThat(reply.body()).doesNotContain("Exception", "org.meshbasis", "com.fasterxml");
        if (reply.status() >= 400) {
            assertThat(reply.header("Content-Type")).startsWith("application/problem+json");
            assertThat(reply.text("/detail")).hasSizeBetween(10, 1500);
        }
    }

    @Property(seed = "15", tries = 900)
    void anyOneParameterMayBeAnything(@ForAll long seed) {
        Random random = new Random(seed);
        String route = List.copyOf(ROUTES.keySet()).get(random.nextInt(ROUTES.size()));
        String[] pairs = ROUTES.get(route).split("&", -1);
        int changed = random.nextInt(pairs.length);
        pairs[changed] = pairs[changed].replaceAll("=.*", "") + "="
                + URLEncoder.encode(VALUES.get(random.nextInt(VALUES.size())), UTF_8);
        String path = route.contains("{id}")
                ? route.replace("{id}", api.upload(Samples.random(4, Cell.box(1, 1, 1), 1)))
                : route;
        assertSound(api.get(path
                + (path.contains("?") ? "&" : "?")
                + Arrays.stream(pairs).filter(pair -> pair.contains("=")).collect(Collectors.joining("&"))));
    }

    @Property(seed = "16", tries = 300)
    void aBodyMayBeDamagedAnywhere(@ForAll long seed) {
        String job =
                "{\"betaH\": 0.3, \"h\": 0.1, \"C\": 2, \"form\": \"polynomial\", \"wait\": 9, \"model\": {\"molecules\": [{\"count\": 2, \"sites\": [{\"charge\": 1, \"position\": [0, 0, 0.1]}]}]}}";
        assertSound(
                api.send("POST", "/jobs", Mutations.of(job, new Random(seed))).join());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "GET,/nothing,404",
        "GET,/error,404",
        "PUT,/bases,405",
        "GET,/jobs/1,404",
        "GET,/models/%00,400",
        "GET,/models/a%2Fb,400",
        "DELETE,/systems/x,404",
        "GET,/h2-console,404",
        "GET,/actuator/env,404"
    })
    void anUnknownRouteIsAProblemDocument(String method, String url, int status) {
        assertSound(api.send(method, url, new byte[0]).join().expect(status));
    }
}
