package org.meshbasis.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** Mixed requests with ever-new βh, in a 512 MB heap. */
public final class Soak {

    private static final int CLIENTS = 8;

    private Soak() {}

    /** Takes the minutes to run; 5 by default. */
    public static void main(String[] args) throws IOException, InterruptedException {
        int minutes = args.length > 0 ? Integer.parseInt(args[0]) : 5;
        Path folder = Tools.scratch("soak");
        Map<Integer, Long> statuses = new ConcurrentSkipListMap<>();
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try (Jar jar = new Jar(folder, "-Xmx512m", "-Dmeshbasis.warm-up=true")) {
            String system = jar.api().upload(Samples.random(300, Cell.box(2, 2, 2), 1));
            long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(minutes);
            List<CompletableFuture<Void>> running = IntStream.range(0, CLIENTS)
                    .mapToObj(Random::new)
                    .map(random -> CompletableFuture.runAsync(
                            () -> {
                                while (System.nanoTime() < end) {
                                    statuses.merge(
                                            request(jar.api(), system, random).status(), 1L, Long::sum);
                                }
                            },
                            clients))
                    .toList();
            for (int minute = 1; minute <= minutes; minute++) {
                TimeUnit.MINUTES.sleep(1);
                String histogram = Tools.run(
                                folder,
                                Path.of(System.getProperty("java.home"), "bin", "jcmd")
                                        .toString(),
                                Long.toString(jar.pid()),
                                "GC.class_histogram")
                        .expectSuccess();
                System.out.printf(
                        "Minute %d: live heap %.0f MB, store %d MB with %s bases, statuses %s%n",
                        minute,
                        Tools.lastNumber(histogram, "Total +\\d+ +(\\d+)") / (1 << 20),
                        Files.size(folder.resolve("data/meshbasis.mv.db")) >> 20,
                        jar.api().get("/catalog?size=1").text("/total"),
                        statuses);
            }
            running.forEach(CompletableFuture::join);
        } finally {
            clients.shutdownNow();
        }
        System.out.printf(
                "After the stop the store is %d MB%n", Files.size(folder.resolve("data/meshbasis.mv.db")) >> 20);
        System.exit(Collections.max(statuses.keySet()) < 500 ? 0 : 1);
    }

    private static Api.Reply request(Api api, String system, Random random) {
        double betaH = 0.1 + 0.5 * random.nextDouble();
        String basis = "betaH=" + betaH + "&order=" + (4 + random.nextInt(3)) + "&form="
                + (random.nextBoolean() ? "hermite" : "polynomial");
        return switch (random.nextInt(100)) {
            case 0, 1 -> api.get("/bases?exact=true&" + basis);
            case 2 -> api.get("/bases?model=tip3p&h=0.1&" + basis);
            case 3 -> api.post("/jobs", "{\"C\": 2, \"form\": \"polynomial\", \"betaH\": " + betaH + "}");
            case 4 -> api.get("/comparisons?" + basis);
            case 5 ->
                api.get(
                        random.nextInt(10) == 0
                                ? "/systems/" + system + "/errors?C=2&mesh=16&beta=" + 8 * betaH
                                : "/catalog");
            case 6 -> api.get("/jobs");
            case 7, 8 -> api.get("/bases?C=9&betaH=" + betaH);
            case 9, 10, 11, 12 -> api.get("/bases?mesh=64&format=c&" + basis);
            default -> api.get(random.nextBoolean() ? "/bases?betaH=0.4&C=3" : "/bases?" + basis);
        };
    }
}
