package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.meshbasis.io.FileFormat;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.FileSets;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;
import org.meshbasis.web.Link;

/** The time to upload copies of the large water box in each format, to a new process with a 1 GB heap. */
public final class Readers {
    private static final double MOST_SECONDS = 15;

    private Readers() {}

    public static void main(String[] args) {
        List<String> rows = new ArrayList<>();
        double slowest = 0;
        for (FileFormat format : FileFormat.values()) {
            try (Jar jar = new Jar(Tools.scratch("service"))) {
                double million = seconds(jar.api(), format, 5, 5, 1);
                rows.add("| %s | %.1f s | %.1f s |"
                        .formatted(Link.word(format), million, seconds(jar.api(), format, 3, 2, 1)));
                slowest = Math.max(slowest, million);
            }
        }
        Pages.replaceTable("docs/benchmarks.md", "| Format |", rows);
        System.exit(slowest <= MOST_SECONDS ? 0 : 1);
    }

    private static double seconds(Api api, FileFormat format, int... copies) {
        Map<String, byte[]> files = FileSets.write(Samples.replicated(Samples.bigWater(), copies), format);
        long start = System.nanoTime();
        api.postFiles("/systems", files).expect(201);
        return Tools.secondsSince(start);
    }
}
