package org.meshbasis.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Tools;

/** A cluster's start-up, on loopback: cached answers against nginx, alone and beside a thousand waiting clients. */
public final class Load {

    private static final String CACHED = "/bases?betaH=0.4&C=3";
    private static final int CLIENTS = 1000;
    private static final String SOLVES = "meshbasis_solve_seconds_count";
    private static final Path FOLDER = Tools.scratch("load");

    private Load() {}

    public static void main(String[] args) {
        try (Jar jar = new Jar(FOLDER)) {
            Api api = jar.api();
            herd(api);
            againstNginx(api);
            new MixedLoad(api).run(() -> wrk(api.base(), 15));
            whileBusy(api);
        }
    }

    private static void herd(Api api) {
        long start = System.nanoTime();
        Map<Integer, Long> statuses = Api.statuses(api.getAtOnce(CLIENTS, i -> "/bases?betaH=0.375&C=3"));
        System.out.printf(
                "%d requests at once for a missing basis: statuses %s in %.1f s, from %.0f solves%n",
                CLIENTS, statuses, Tools.secondsSince(start), api.metric(SOLVES));
    }

    private static void againstNginx(Api api) {
        int port = Tools.freePort();
        Tools.write(FOLDER.resolve("bases"), api.fetch(CACHED).body());
        Tools.write(FOLDER.resolve("nginx.conf"), """
                daemon off; user %s; worker_processes auto; pid nginx.pid; events {}
                http {
                    access_log off; keepalive_requests 100000000; open_file_cache max=10; default_type application/json;
                    client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
                    server { listen 127.0.0.1:%d; root .; }
                }
                """.formatted(System.getProperty("user.name"), port));
        Process nginx = Tools.start(
                FOLDER,
                FOLDER.resolve("nginx.log"),
                List.of("nginx", "-p", FOLDER.toString(), "-e", "stderr", "-c", "nginx.conf"));
        try {
            wrk(api.base(), 15);
            for (int round = 0; round < 3; round++) {
                double theirs = Tools.lastNumber(wrk("http://127.0.0.1:" + port, 5), "Requests/sec: +(\\S+)");
                double ours = Tools.lastNumber(wrk(api.base(), 5), "Requests/sec: +(\\S+)");
                System.out.printf(
                        "Requests per second: nginx %.0f, Meshbasis %.0f, ratio %.2f%n", theirs, ours, ours / theirs);
            }
        } finally {
            nginx.destroy();
        }
    }

    /** Each client waits for a slow solve of its own. */
    private static void whileBusy(Api api) {
        List<CompletableFuture<Api.Reply>> waiting =
                api.getAtOnce(CLIENTS, i -> "/bases?C=6&exact=true&wait=25&betaH=0.7" + (1001 + i));
        await().atMost(Duration.ofSeconds(15)).until(() -> api.metric("meshbasis_queue_depth") > 0.9 * CLIENTS);
        String report = wrk(api.base(), 8);
        long stillWaiting = waiting.stream().filter(reply -> !reply.isDone()).count();
        System.out.printf(
                "With all workers busy and %d clients waiting: %s; their statuses %s%n",
                stillWaiting,
                report.lines()
                        .filter(line -> line.matches(" +99%.*|Requests/sec.*"))
                        .map(String::strip)
                        .toList(),
                Api.statuses(waiting));
    }

    private static String wrk(String base, int seconds) {
        String report = Tools.run(FOLDER, "wrk", "-t1", "-c64", "-d" + seconds + "s", "--latency", base + CACHED)
                .expectSuccess();
        assertThat(report).doesNotContain("Non-2xx", "Socket errors");
        return report;
    }
}
