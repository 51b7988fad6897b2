package org.meshbasis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshbasis.charge.Configuration;

/** A client of the service. */
public record Api(String base, String key) {

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A response. */
    public record Reply(HttpResponse<String> response) {
        public int status() {
            return response.statusCode();
        }

        public String body() {
            return response.body();
        }

        /** Empty if it is absent. */
        public String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        public JsonNode json() {
            try {
                return JSON.readTree(body());
            } catch (JsonProcessingException e) {
                throw new AssertionError(body(), e);
            }
        }

        public String text(String pointer) {
            return json().requiredAt(pointer).asText();
        }

        public Reply expect(int status) {
            assertThat(status()).as("%s: %.600s", response.uri(), body()).isEqualTo(status);
            return this;
        }
    }

    public Api(int port) {
        this("http://127.0.0.1:" + port, "");
    }

    /** How many of the replies have each status, once all are there. */
    public static Map<Integer, Long> statuses(List<CompletableFuture<Reply>> replies) {
        return replies.stream()
                .collect(Collectors.groupingBy(reply -> reply.join().status(), Collectors.counting()));
    }

    public Api withKey(String otherKey) {
        return new Api(base, otherKey);
    }

    public Reply get(String url, String... headers) {
        return send("GET", url, new byte[0], headers).join();
    }

    /** Sends that many requests at once, each for the URL of its number. */
    public List<CompletableFuture<Reply>> getAtOnce(int count, IntFunction<String> url) {
        return IntStream.range(0, count)
                .mapToObj(i -> send("GET", url.apply(i), new byte[0]))
                .toList();
    }

    /** Asks until the answer is there. */
    public Reply fetch(String url) {
        return await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofMinutes(5))
                .until(() -> get(url), reply -> reply.status() != 202)
                .expect(200);
    }

    public Reply post(String url, String body, String... headers) {
        return send("POST", url, body.getBytes(UTF_8), headers).join();
    }

    public Reply delete(String url) {
        return send("DELETE", url, new byte[0]).join();
    }

    /** Returns the system's id. */
    public String upload(Configuration system) {
        return post("/systems", Samples.xyz(system)).text("/id");
    }

    /** Posts files, by name, as a multipart form. */
    public Reply postFiles(String url, Map<String, byte[]> files) {
        ByteArrayOutputStream form = new ByteArrayOutputStream();
        files.forEach((name, bytes) -> {
            form.writeBytes(
                    ("--boundary\r\nContent-Disposition: form-data; name=\"any\"; filename=\"" + name + "\"\r\n\r\n")
                            .getBytes(UTF_8));
            form.writeBytes(bytes);
            form.writeBytes("\r\n".getBytes(UTF_8));
        });
        form.writeBytes("--boundary--\r\n".getBytes(UTF_8));
        return send("POST", url, form.toByteArray(), "Content-Type", "multipart/form-data; boundary=boundary")
                .join();
    }

    /** The job, once it has that status. */
    public JsonNode awaitJob(String url, String status) {
        return await().pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofSeconds(90))
                .until(() -> get(url).json(), job -> job.path("status").asText().equals(status));
    }

    /** The value of the first Prometheus series that begins so. */
    public double metric(String series) {
        String line = get("/actuator/prometheus")
                .body()
                .lines()
                .filter(each -> each.startsWith(series))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1));
    }

    public CompletableFuture<Reply> send(String method, String url, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + url))
                .timeout(Duration.ofMinutes(2))
                .method(
                        method,
                        body.length == 0
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        if (!key.isEmpty()) {
            request.header("Authorization", "Bearer " + key);
        }
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .thenApply(Reply::new);
    }
}
