package org.meshbasis.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.net.URLConnection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.FileFormat;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;

/** The service as browsers, proxies and impatient clients meet it. */
@Tag("slow")
class HttpTest {
    private static final String BASIS = "/bases?betaH=0.4&C=2";
    private static final String FOREIGN = "http://elsewhere.example";
    private static final String IONS = Samples.xyz(Samples.random(4, Cell.box(1, 1, 1), 41));

    private final Api api = Service.shared().api();

    @Test
    void anotherOriginReadsWhatIsPublicAndNothingElse() {
        String system = api.post("/systems", IONS, "Origin", api.base()).text("/id");
        api.fetch("/bases?beta=3&h=0.1&C=2&form=polynomial&model=" + system);
        api.fetch(BASIS);
        for (String url : List.of(BASIS, "/models", "/openapi.yaml", "/jobs", "/catalog?size=1000")) {
            Api.Reply reply = api.get(url, "Origin", FOREIGN).expect(200);
            assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo("*");
            assertThat(reply.body()).doesNotContain(system);
        }
        for (String url : List.of("/systems", "/bases?beta=3&h=0.1&C=2&form=polynomial&model=" + system)) {
            api.get(url, "Origin", FOREIGN).expect(403);
        }
        for (String origin : List.of(FOREIGN, "null", api.base() + "0")) {
            api.post("/systems", IONS, "Origin", origin, "X-Forwarded-Host", "elsewhere.example")
                    .expect(403);
        }
        api.send("DELETE", "/systems/" + system, new byte[0], "Origin", FOREIGN)
                .join()
                .expect(403);
        assertThat(preflight(api, "GET").expect(204).header("Access-Control-Allow-Headers"))
                .doesNotContain("Meshbasis-Page");
        preflight(api, "POST").expect(403);
        // Behind a proxy our own pages have an origin that the service does not know.
        api.post("/systems", IONS, "Origin", FOREIGN, "Sec-Fetch-Site", "same-origin")
                .expect(200);
        api.post("/systems", IONS, "Origin", FOREIGN, "Meshbasis-Page", "1").expect(200);
    }

    private static Api.Reply preflight(Api api, String method) {
        return api.send("OPTIONS", "/systems", new byte[0], "Origin", FOREIGN, "Access-Control-Request-Method", method)
                .join();
    }

    @Test
    void linksFollowTheContextPathOrATrustedProxysPrefix() {
        String[] proxy = {"X-Forwarded-Prefix", "/outer/"};
        api.fetch(BASIS);
        assertThat(api.get(BASIS, proxy).text("/url")).startsWith("/bases");
        try (Service service = new Service(
                "server.servlet.context-path=/inner",
                "meshbasis.trust-forwarded-headers=true",
                "meshbasis.allowed-origins=" + FOREIGN)) {
            Api root = service.api();
            Api.Reply accepted = root.get("/inner" + BASIS + "&wait=0").expect(202);
            String result = root.awaitJob(accepted.header("Location"), "succeeded")
                    .get("result")
                    .asText();
            for (int time = 0; time < 2; time++) {
                assertThat(root.get(result).text("/url")).startsWith("/inner/bases?");
                assertThat(root.get(result, proxy).text("/url")).startsWith("/outer/bases?");
            }
            assertThat(root.get(result, "X-Forwarded-Prefix", "//evil\"").text("/url"))
                    .startsWith("/inner/bases?");
            root.get(root.get("/inner/models?size=1").text("/next")).expect(200);
            root.get(root.get("/inner/bases?betaH=0.9&C=6&wait=0&pending=503").text("/job"))
                    .expect(200);
            preflight(new Api(root.base() + "/inner", ""), "POST").expect(204);
            Api.Reply stored = root.post("/inner/systems?name=/a%22,%22url%22:%22/", IONS, "Origin", FOREIGN);
            assertThat(root.get(stored.expect(201).header("Location")).text("/name"))
                    .isEqualTo("/a\",\"url\":\"/");
        }
    }

    @Test
    void pending503NeverLooksLikeAnAnswer() {
        String url = "/bases?betaH=0.83&C=4.5&format=text&pending=503";
        assertThat(api.get(url + "&wait=0").expect(503).header("Retry-After")).isEqualTo("1");
        assertThat(api.get(url).expect(200).body()).contains("meshbasis 1");
    }

    @Test
    void largeAnswersAreCompressedUnderTheirOwnEtag() throws IOException {
        Api.Reply plain = api.fetch(BASIS);
        for (String url : List.of(BASIS, BASIS, "/openapi.yaml", "/models")) {
            URLConnection connection = URI.create(api.base() + url).toURL().openConnection();
            connection.setRequestProperty("Accept-Encoding", "br, gzip;q=0.5");
            try (InputStream body = new GZIPInputStream(connection.getInputStream())) {
                assertThat(new String(body.readAllBytes(), UTF_8))
                        .isEqualTo(api.get(url).body());
            }
            assertThat(connection.getHeaderField("ETag")).isNotEqualTo(plain.header("ETag"));
        }
        assertThat(api.get(BASIS, "Accept-Encoding", "gzip;q=0").body()).isEqualTo(plain.body());
    }

    @Test
    void aStarMatchesWhatExistsAndStaticFilesAreRevalidated() {
        api.fetch(BASIS);
        for (String url : List.of(BASIS, BASIS + "&wait=7", "/models")) {
            api.get(url, "If-None-Match", "*").expect(304);
        }
        api.get("/bases?C=99", "If-None-Match", "*").expect(400);
        Api.Reply script = api.get("/explorer/main.js");
        assertThat(script.header("Cache-Control")).isEqualTo("no-cache");
        api.get("/explorer/main.js", "If-Modified-Since", script.header("Last-Modified"))
                .expect(304);
    }

    @Test
    void a406StoresNothing() {
        String ions = Samples.xyz(Samples.random(4, Cell.box(1, 1, 1), 42));
        api.post("/systems", ions, "Accept", "text/csv").expect(406);
        api.post("/systems", ions).expect(201);
    }

    @Test
    void aSlowUploadHoldsUpNoOther() throws IOException {
        URI address = URI.create(api.base());
        List<Socket> slow = new ArrayList<>();
        try {
            for (String type : List.of("text/plain", "text/plain", "multipart/form-data; boundary=b")) {
                slow.add(new Socket(address.getHost(), address.getPort()));
                slow.get(slow.size() - 1)
                        .getOutputStream()
                        .write(
                                ("POST /systems HTTP/1.1\r\nHost: h\r\nExpect: 100-continue\r\nContent-Length: 9999\r\nContent-Type: "
                                                + type + "\r\n\r\n4\n")
                                        .getBytes(UTF_8));
                assertThat(slow.get(slow.size() - 1).getInputStream().readNBytes(12))
                        .asString(UTF_8)
                        .endsWith("100");
            }
            assertThat(api.send("POST", "/systems", IONS.getBytes(UTF_8))).succeedsWithin(Duration.ofSeconds(15));
        } finally {
            for (Socket socket : slow) {
                socket.close();
            }
        }
    }

    @Test
    void aBadFormIsTheClientsFault() {
        api.postFiles("/systems", Map.of("a\0.xyz", IONS.getBytes(UTF_8))).expect(400);
        api.postFiles("/systems", Map.of("a".repeat(5000), IONS.getBytes(UTF_8)))
                .expect(413);
        api.post(
                        "/systems",
                        "--b\r\nContent-Disposition: form-data; name=\"box\"\r\n\r\n" + "1".repeat(3 << 20)
                                + "\r\n--b--\r\n",
                        "Content-Type",
                        "multipart/form-data; boundary=b")
                .expect(413);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "form-data; name=\"file\"; filename=\"=?utf-8?B?###?=\"",
                "form-data; name=\"file\"; filename=\"=?utf-8?Q?=Z?=\"",
                "form-data; name=\"file\"; filename*=utf-8''%Z",
                "form-data; name=\"file\"\r\nContent-Type: multipart/mixed"
            })
    void aPartsOddHeaderIsNoFaultOfOurs(String disposition) {
        String form = "--b\r\nContent-Disposition: " + disposition + "\r\n\r\n" + IONS + "\r\n--b--\r\n";
        assertThat(api.post("/systems", form, "Content-Type", "multipart/form-data; boundary=b")
                        .status())
                .isIn(200, 201, 400);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Content-Type | multipart/form-data
            Content-Type | multipart/mixed; boundary=b
            Accept       | application/json;charset=UTF-16
            Accept       | text/plain;charset=UTF-16
            Accept       | */*;charset=UTF-32
            Accept       | application/json;charset=ISO-2022-CN
            Accept       | application/json;charset=unheard-of
            """)
    void anOddHeaderIsNoFaultOfOurs(String name, String value) {
        for (String url : List.of(
                "/actuator",
                "/actuator/health",
                "/actuator/health/readiness",
                "/actuator/health?a=%ff",
                "/actuator/prometheus",
                "/models",
                "/jobs/1",
                BASIS,
                "/")) {
            assertThat(api.get(url, name, value).status()).as(url).isLessThan(500);
        }
    }

    /** A PQR file has no count of its atoms, so its first lines are a smaller system. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Content-Length: 99999\r\n\r\n",
                "Transfer-Encoding: chunked\r\n\r\nfffff\r\n",
                "Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 99999\r\n\r\n--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.pqr\"\r\n\r\n"
            })
    void anUploadThatIsCutShortIsNotStored(String framing) throws IOException {
        URI address = URI.create(api.base());
        String atoms = FileSets.text(Samples.random(400, Cell.box(3, 3, 3), 27), FileFormat.PQR);
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write(("POST /systems?name=cut-short HTTP/1.1\r\nHost: h\r\n" + framing
                                    + atoms.substring(0, atoms.indexOf('\n', atoms.length() / 2) + 1))
                            .getBytes(UTF_8));
            socket.shutdownOutput();
            assertThat(socket.getInputStream().readAllBytes()).asString(UTF_8).startsWith("HTTP/1.1 400");
        }
        assertThat(api.get("/systems?size=1000").body()).doesNotContain("cut-short");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/bases?betaH=0.615&C=2&form=polynomial&degree=7",
                "/splits?cutoffCells=7.05&C=1.5&degree=5",
                "/tables?order=3&form=polynomial&degree=6&scheme=ik"
            })
    void onlyAnAnswerWhoseVersionIsPinnedMayBeCachedForGood(String url) {
        String pinned = url + "&solverVersion=" + Optimizer.VERSION;
        Api.Reply accepted = api.get(pinned + "&wait=0").expect(202);
        assertThat(accepted.header("Cache-Control")).isEqualTo("no-store");
        assertThat(api.awaitJob(accepted.header("Location"), "succeeded")
                        .get("result")
                        .asText())
                .endsWith("&solverVersion=" + Optimizer.VERSION);
        Api.Reply free = api.fetch(url);
        assertThat(free.header("Cache-Control")).isEqualTo("no-cache, public");
        // The first is made anew, and the others come from memory.
        for (Api.Reply reply : List.of(
                api.get(pinned).expect(200),
                api.get(pinned).expect(200),
                api.get(pinned, "If-None-Match", free.header("ETag")).expect(304))) {
            assertThat(reply.response().headers().allValues("Cache-Control"))
                    .containsExactly("max-age=31536000, public, immutable");
            assertThat(reply.header("ETag")).isEqualTo(free.header("ETag"));
        }
        Api.Reply other =
                api.get(url + "&solverVersion=" + (Optimizer.VERSION + 1)).expect(400);
        assertThat(other.text("/allowed")).isEqualTo(Integer.toString(Optimizer.VERSION));
        assertThat(other.header("Cache-Control")).isEqualTo("no-store");
    }

    @Test
    void noSharedCacheMayKeepAnAnswerAboutASystem() {
        String fitted = "/bases?beta=3&h=0.1&C=2&form=polynomial&model="
                + api.post("/systems", IONS).text("/id");
        assertThat(api.fetch(fitted + "&solverVersion=" + Optimizer.VERSION).header("Cache-Control"))
                .contains("private")
                .doesNotContain("public");
    }

    @Test
    void onlyANameThatIsAlikeIsSuggested() {
        assertThat(api.get("/bases?betah=0.4&C=3&shceme=ik").text("/detail")).contains("did you mean scheme");
        assertThat(api.get("/bases?betah=0.4&C=3&temperature=300").text("/detail"))
                .doesNotContain("did you mean");
    }
}
