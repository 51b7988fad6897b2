package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** The time from launch to the first basis, and the cost of the errors route as the system grows, in a 1 GB heap. */
public final class Scaling {

    private static final Pattern HEAP_AFTER_COLLECTION = Pattern.compile("->(\\d+)M\\(");

    private Scaling() {}

    private static double secondsToFirstBasis(Supplier<Jar> starter) {
        long start = System.nanoTime();
        try (Jar jar = starter.get()) {
            jar.api().fetch("/bases?betaH=0.4&C=3");
            return Tools.secondsSince(start);
        }
    }

    public static void main(String[] args) {
        Path cache = Tools.scratch("cache");
        Supplier<Jar> launcher = () -> Jar.launched(Tools.scratch("service"), cache, "-Dmeshbasis.warm-up=true");
        System.out.printf("The launcher's first start, to the first basis: %.1f s%n", secondsToFirstBasis(launcher));
        for (int run = 0; run < 5; run++) {
            double plain = secondsToFirstBasis(() -> new Jar(Tools.scratch("service"), "-Dmeshbasis.warm-up=true"));
            double launched = secondsToFirstBasis(launcher);
            System.out.printf(
                    "To the first basis: java -jar %.1f s, bin/meshbasis %.1f s, ratio %.2f%n",
                    plain, launched, launched / plain);
        }
        for (int[] copies : new int[][] {{1, 1, 1}, {5, 2, 1}, {5, 5, 1}}) {
            Configuration system = Samples.replicated(Samples.bigWater(), copies);
            String text = Samples.xyz(system);
            try (Jar jar = new Jar(Tools.scratch("service"), "-Xlog:gc")) {
                long start = System.nanoTime();
                String url = jar.api().post("/systems", text).expect(201).text("/url");
                double upload = Tools.secondsSince(start);
                jar.api()
                        .fetch(url + "/errors?beta=3&C=3&scheme=ik&mesh=" + 64 * copies[0] + "," + 64 * copies[1] + ","
                                + 64 * copies[2]);
                System.out.printf(
                        "%d atoms: upload %.1f s, errors %.1f s, most heap left after a collection %d MB, peak resident %.0f MB%n",
                        system.atoms(),
                        upload,
                        Tools.secondsSince(start) - upload,
                        HEAP_AFTER_COLLECTION
                                .matcher(jar.log())
                                .results()
                                .mapToInt(match -> Integer.parseInt(match.group(1)))
                                .max()
                                .orElseThrow(),
                        Tools.lastNumber(Tools.read(Path.of("/proc/" + jar.pid() + "/status")), "VmHWM:\\s+(\\d+)")
                                / 1024);
            }
        }
    }
}
