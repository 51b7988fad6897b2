package org.meshbasis.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** Slow uploads, searches for parameters and cancels, all at once, while bases are asked for. */
final class MixedLoad {
    private static final int SLOW_UPLOADS = 8;
    private static final int SEARCHERS = 4;

    private final Api api;
    private final AtomicInteger serial = new AtomicInteger(1000);
    private final List<Double> missing = new CopyOnWriteArrayList<>();
    private volatile boolean running = true;

    MixedLoad(Api api) {
        this.api = api;
    }

    /** @param cached asks for a cached basis for a while, and gives wrk's report */
    void run(Supplier<String> cached) {
        List<Runnable> clients = new ArrayList<>(List.of(this::cancel, this::askForMissing, this::upload));
        clients.addAll(Collections.nCopies(SLOW_UPLOADS, this::uploadSlowly));
        clients.addAll(Collections.nCopies(SEARCHERS, this::search));
        ExecutorService threads = Executors.newCachedThreadPool();
        List<CompletableFuture<Void>> loops = clients.stream()
                .map(client -> CompletableFuture.runAsync(
                        () -> {
                            while (running) {
                                client.run();
                            }
                        },
                        threads))
                .toList();
        String report = cached.get();
        running = false;
        loops.forEach(CompletableFuture::join);
        threads.shutdown();
        System.out.printf(
                "Under a mixed load: cached p99 %s; %d missing polynomial bases, median %.2f s, slowest %.2f s%n",
                report.replaceFirst("(?s).* 99% +(\\S+).*", "$1"),
                missing.size(),
                Pages.median(missing),
                Collections.max(missing));
    }

    private void askForMissing() {
        long start = System.nanoTime();
        api.get("/bases?C=2.5&form=polynomial&exact=true&betaH=0.3" + serial.incrementAndGet())
                .expect(200);
        missing.add(Tools.secondsSince(start));
    }

    private void search() {
        api.get("/parameters?box=4&atoms=6000&sumSquaredCharges=2000&cutoff=1&form=polynomial&accuracy=0.0"
                + serial.incrementAndGet());
    }

    private void cancel() {
        String job = api.get("/tables?C=6&wait=0").header("Location");
        pause();
        api.delete(job);
    }

    private void upload() {
        api.upload(Samples.random(500, Cell.box(2, 2, 2), serial.incrementAndGet()));
        pause();
    }

    private void uploadSlowly() {
        URI address = URI.create(api.base());
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write("POST /systems HTTP/1.1\r\nHost: h\r\nContent-Length: 99999\r\n\r\n".getBytes(UTF_8));
            while (running) {
                socket.getOutputStream().write(' ');
                pause();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void pause() {
        LockSupport.parkNanos(Duration.ofMillis(300).toNanos());
    }
}
