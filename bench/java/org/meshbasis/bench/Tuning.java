package org.meshbasis.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.MeasuredStructureFactor;
import org.meshbasis.optimize.Minimiser;
import org.meshbasis.split.Gaussian;
import org.meshbasis.system.Setup;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;
import org.meshbasis.testing.TrueErrors;
import org.meshbasis.window.PolynomialWindow;

/** Measures the true total force error of every candidate of GET /parameters. */
public final class Tuning {
    private static final double LEAST_MEDIAN = 0.6;
    private static final double LEAST_SAVING_OF_PAIRS = 5;

    private final Api api;
    private final String split;
    private final List<Double> waterSavings = new ArrayList<>();
    private final List<Double> gentleSavings = new ArrayList<>();
    private final List<Double> shares = new ArrayList<>();
    private final Map<String, List<Double>> predictions = new LinkedHashMap<>();
    private double slowest;

    private Tuning(Api api, String split) {
        this.api = api;
        this.split = split;
    }

    /** Takes the split: gaussian, which is the default, or optimal. */
    public static void main(String[] args) {
        Tuning tuning;
        try (Jar jar = new Jar(Tools.scratch("service"))) {
            tuning = new Tuning(jar.api(), args.length > 0 ? args[0] : "gaussian");
            tuning.measure("Water", Samples.water());
            tuning.measure("Water", Samples.bigWater());
            Stream.of("dodecahedron", "octahedron", "sheared")
                    .forEach(shape -> tuning.measure("Water, " + shape, Samples.skewedWater(shape)));
            tuning.measure("Peptide in water", Samples.read(Samples.PEPTIDE));
            tuning.measure("Random ±1", Samples.random(3000, Cell.box(3.5, 4, 4.5), 1));
            tuning.measure("Molten NaCl", Samples.moltenSalt());
            tuning.measure("Shaken rock salt", Samples.rockSalt(10, 0.282, 0.015));
            tuning.timeLargeSystem();
        }
        tuning.report();
    }

    private void report() {
        predictions.forEach(
                (name, ratios) -> System.out.println("Predicted/measured, " + name + ": " + Pages.range(ratios)));
        System.out.printf(
                "%d candidates: measured/requested %s, median %.2f. Water, orders 4 to 6: median %.2f times fewer points, and %.2f than a gently deconvolved B-spline. Slowest search on stored entries %.2f s.%n",
                shares.size(),
                Pages.range(shares),
                Pages.median(shares),
                Pages.median(waterSavings),
                Pages.median(gentleSavings),
                slowest);
        boolean thrifty = split.equals("optimal")
                ? Pages.median(waterSavings) >= LEAST_SAVING_OF_PAIRS
                : Pages.median(shares) > LEAST_MEDIAN;
        System.exit(Collections.max(shares) <= 1 && thrifty && slowest < 1 ? 0 : 1);
    }

    private String url(String id, String scheme, double accuracy) {
        return "/parameters?cutoff=1&split=" + split + "&system=" + id + "&scheme=" + scheme + "&accuracy=" + accuracy;
    }

    /** Naming the unit makes another request of it, which no cache answers. */
    private JsonNode advice(String url) {
        JsonNode advice = api.fetch(url).json();
        long start = System.nanoTime();
        api.fetch(url + "&accuracyUnit=kJ/mol/nm");
        slowest = Math.max(slowest, Tools.secondsSince(start));
        return advice;
    }

    private void timeLargeSystem() {
        Configuration million = Samples.replicated(Samples.bigWater(), 5, 5, 1);
        Cell box = million.cell();
        Cell sheared = new Cell(box.a(), box.b().add(0.2, box.a()), box.c());
        for (Configuration system : List.of(million, Samples.moved(million, sheared, i -> 0))) {
            String id = api.upload(system);
            Stream.of("ad", "ik").forEach(scheme -> advice(url(id, scheme, 0.1)));
        }
    }

    private void measure(String name, Configuration system) {
        String id = api.upload(system);
        Composition composition = MeasuredStructureFactor.measure(system);
        String title = "%s, %,d atoms".formatted(name, system.atoms());
        for (String scheme : List.of("ad", "ik")) {
            for (double accuracy : new double[] {1, 0.1, 0.01, 0.001}) {
                JsonNode advice = advice(url(id, scheme, accuracy));
                for (JsonNode candidate : advice.get("candidates")) {
                    double error = TrueErrors.ofCandidate(api, system, advice, candidate);
                    shares.add(error / accuracy);
                    predictions
                            .computeIfAbsent(title, key -> new ArrayList<>())
                            .add(candidate.get("predicted").asDouble() / error);
                    int order = candidate.get("order").asInt();
                    if (name.equals("Water") && Math.abs(order - 5) <= 1 && candidate.hasNonNull("bspline")) {
                        double points = candidate.get("meshPoints").asDouble();
                        waterSavings.add(candidate.at("/bspline/meshPoints").asDouble() / points);
                        gentleSavings.add(gentleBspline(composition, order, scheme, accuracy) / points);
                    }
                }
            }
        }
    }

    /** The mesh points of the B-spline at its best: with its best β, Hockney and Eastwood's deconvolution, and the same margin. */
    private static double gentleBspline(Composition system, int order, String scheme, double accuracy) {
        double target = accuracy * 0.92 / (1 + 2 / Math.sqrt((double) system.atoms()));
        IntToDoubleFunction least = size -> {
            DoubleUnaryOperator error = beta -> {
                Setup setup = new Setup(
                        new Gaussian(beta, 1),
                        PolynomialWindow.bspline(order),
                        Deconvolution.GENTLE,
                        MeshSize.cubic(size),
                        Scheme.valueOf(scheme.toUpperCase(Locale.ROOT)));
                return Math.hypot(setup.predictReal(system), setup.predictReciprocal(system));
            };
            return error.applyAsDouble(Minimiser.argMin(error, 2, 5, 1e-3));
        };
        return Math.pow(
                IntStream.iterate(8, size -> MeshSize.friendly(size + 1))
                        .filter(size -> least.applyAsDouble(size) <= target)
                        .findFirst()
                        .orElseThrow(),
                3);
    }
}
