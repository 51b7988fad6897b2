package org.meshbasis.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** The packaged service, short of disk or of memory. */
class ScarcityIT {
    @TempDir
    Path folder;

    /** The limit on a file's size stands for a full folder. It is 2 MB in dash and 4 MB in bash. */
    @Test
    void anUploadThatDoesNotFitTheTemporaryFolderIsRefused() {
        Tools.require("sh");
        String atoms = Samples.xyz(Samples.random(4, Cell.box(1, 1, 1), 1)) + "\n".repeat(5 << 20);
        try (Jar jar = Jar.after("ulimit -f 4096", folder)) {
            for (Api.Reply reply : List.of(
                    jar.api().post("/systems", atoms),
                    jar.api().postFiles("/systems", Map.of("ions.xyz", atoms.getBytes(UTF_8))))) {
                assertThat(reply.expect(507).text("/detail")).contains("temporary folder");
            }
            assertThat(jar.api().get("/systems").text("/total")).isEqualTo("0");
        }
    }

    /** Each needs 57% of the heap, and eight workers have two threads for them. */
    @Test
    void twoMeasurementsThatEachFitTheHeapTakeTurns() {
        try (Jar jar = new Jar(folder, "-Xmx400m", "-XX:+UseG1GC", "--meshbasis.workers=8")) {
            String errors = "/systems/" + jar.api().upload(Samples.random(4, Cell.box(4, 4, 4), 1))
                    + "/errors?mesh=270&C=2&form=polynomial&wait=0&beta=";
            List<String> jobs = Stream.of("4", "4.1")
                    .map(beta -> jar.api().get(errors + beta).expect(202).header("Location"))
                    .toList();
            await().atMost(Duration.ofMinutes(3)).until(() -> jar.api().metric("meshbasis_queue_depth") == 0);
            assertThat(jobs)
                    .allSatisfy(job -> assertThat(jar.api().get(job).body()).contains("succeeded"));
        }
    }
}
