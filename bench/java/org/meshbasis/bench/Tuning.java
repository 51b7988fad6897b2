package org.meshbasis.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;
import org.meshbasis.testing.TrueErrors;

/** Measures the true total force error of every candidate of GET /parameters. */
public final class Tuning {

    private final Api api;
    private final List<String> rows = new ArrayList<>();
    private final List<Double> waterSavings = new ArrayList<>();
    private final List<Double> shares = new ArrayList<>();
    private double slowest;

    private Tuning(Api api) {
        this.api = api;
    }

    public static void main(String[] args) {
        Tuning tuning;
        try (Jar jar = new Jar(Tools.scratch("service"))) {
            tuning = new Tuning(jar.api());
            tuning.measure("Water, 5,184 atoms", Samples.water());
            tuning.measure("Water, 41,472 atoms", Samples.bigWater());
            tuning.measure("Random ±1, 3,000 atoms", Samples.random(3000, Cell.box(3.5, 4, 4.5), 1));
            tuning.measure("Peptide in water, 2,004 atoms", Samples.read(Samples.PEPTIDE));
        }
        Pages.replaceTable("docs/parameters.md", "| System |", tuning.rows);
        System.out.printf(
                "%d candidates: measured/requested %s, median %.2f. Water, orders 4 to 6: median %.2f times fewer points. Slowest stored answer %.2f s.%n",
                tuning.shares.size(),
                Pages.range(tuning.shares),
                Pages.median(tuning.shares),
                Pages.median(tuning.waterSavings),
                tuning.slowest);
        System.exit(Collections.max(tuning.shares) <= 1 ? 0 : 1);
    }

    private void measure(String name, Configuration system) {
        String id = api.upload(system);
        for (String scheme : List.of("ad", "ik")) {
            List<String> cells = new ArrayList<>();
            List<Double> savings = new ArrayList<>();
            for (double accuracy : new double[] {1, 0.1, 0.01, 0.001}) {
                String url = "/parameters?cutoff=1&system=" + id + "&scheme=" + scheme + "&accuracy=" + accuracy;
                JsonNode advice = api.fetch(url).json();
                long start = System.nanoTime();
                api.fetch(url);
                slowest = Math.max(slowest, Tools.secondsSince(start));
                List<Double> measured = advice.get("candidates")
                        .valueStream()
                        .map(candidate -> TrueErrors.ofCandidate(api, system, advice, candidate) / accuracy)
                        .toList();
                shares.addAll(measured);
                cells.add("%.2f, %.2f".formatted(Pages.median(measured), Collections.max(measured)));
                advice.get("candidates")
                        .valueStream()
                        .filter(candidate ->
                                Math.abs(candidate.get("order").asInt() - 5) <= 1 && candidate.hasNonNull("bspline"))
                        .forEach(candidate ->
                                savings.add(candidate.at("/bspline/meshPoints").asDouble()
                                        / candidate.get("meshPoints").asDouble()));
            }
            waterSavings.addAll(name.startsWith("Water") ? savings : List.of());
            rows.add("| %s | %s | %s | %.1f |"
                    .formatted(name, scheme, String.join(" | ", cells), Pages.median(savings)));
        }
    }
}
