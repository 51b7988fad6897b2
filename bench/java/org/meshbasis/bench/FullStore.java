package org.meshbasis.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Releases;
import org.meshbasis.testing.Tools;
import org.springframework.util.FileSystemUtils;

/** Lists from, and new bases into, a store that is near its default limits with the largest entries, in a 512 MB heap. */
public final class FullStore {

    private static final String KEY = "a-key-for-the-benchmark";
    private static final int CLIENTS = 16;
    private static final int MOST_SITES = 256;

    /** Copies of the one basis, model and job, under ids that scatter as hashes do. */
    private static final String FILL = """
            insert into basis select 'bas-' || random_uuid(), now(), solver_version, scheme, width, degree, continuity,
                0.05 + 0.95 * rand(), model, spacing, snapshot, x <= 49000, aliasing, row_count, coefficients,
                is_pair, split, converged, x
                from (select * from basis limit 1), system_range(1, 75000);
            insert into model select 'mix-' || random_uuid(), dateadd(second, -x, now()), mixture
                from (select * from model limit 1), system_range(1, 9999);
            insert into job select 'job-' || random_uuid(), dateadd(second, -x, now()), now(), kind, request, result,
                restricted, status, run, starts, progress, error, error_status, posted
                from (select * from job limit 1), system_range(1, 9999)
            """;

    private FullStore() {}

    public static void main(String[] args) throws IOException, SQLException {
        Path folder = Tools.scratch("full");
        try (Jar jar = new Jar(folder)) {
            jar.api().fetch("/bases?betaH=0.3&C=6");
            jar.api().post("/models", largestModel()).expect(201);
        }
        Releases.execute(folder.resolve("data"), FILL);
        // The service would else compact the filled store in the middle of whichever list is being timed.
        Releases.execute(folder.resolve("data"), "shutdown compact");
        boolean allServed = true;
        try (Jar jar = new Jar(folder, "-Xmx512m", "--meshbasis.api-key=" + KEY)) {
            System.out.print("Just after the start: ");
            allServed &= time(jar.api(), "/catalog");
            for (String url : List.of(
                    "/catalog?page=1",
                    "/catalog?page=700",
                    "/catalog?C=3&form=polynomial",
                    "/models",
                    "/models?page=99",
                    "/jobs",
                    "/jobs?status=succeeded&page=99")) {
                allServed &= time(jar.api(), url);
            }
            System.out.print("With the key: ");
            allServed &= time(jar.api().withKey(KEY), "/catalog?page=700");
            for (int i = 1; i <= 3; i++) {
                long start = System.nanoTime();
                jar.api().fetch("/bases?C=2&form=polynomial&exact=true&betaH=0.400" + i);
                System.out.printf("A new exact basis: %.2f s%n", Tools.secondsSince(start));
            }
        }
        FileSystemUtils.deleteRecursively(folder);
        System.exit(allServed ? 0 : 1);
    }

    private static String largestModel() {
        Random random = new Random(1);
        return IntStream.range(0, MOST_SITES)
                .mapToObj(site -> "{\"charge\": %s, \"position\": [%s, %s, %s]}"
                        .formatted(
                                random.nextDouble() - 0.5,
                                random.nextDouble(),
                                random.nextDouble(),
                                random.nextDouble()))
                .collect(Collectors.joining(",", "{\"molecules\": [{\"count\": 1, \"sites\": [", "]}]}"));
    }

    /** Each client asks for a size of its own, or H2 would reuse the last result. */
    private static boolean time(Api api, String url) {
        long start = System.nanoTime();
        Map<Integer, Long> statuses = Api.statuses(
                api.getAtOnce(CLIENTS, client -> url + (url.contains("?") ? "&" : "?") + "size=" + (100 - client)));
        System.out.printf("%s, %d at once: statuses %s in %.1f s%n", url, CLIENTS, statuses, Tools.secondsSince(start));
        return statuses.equals(Map.of(200, (long) CLIENTS));
    }
}
