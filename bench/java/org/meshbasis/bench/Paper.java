package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.charge.WaterModel;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Correlation;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.estimate.Rival;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.MeasuredStructureFactor;
import org.meshbasis.ewald.Pme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.ewald.Reference;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.testing.Samples;
import org.meshbasis.web.Link;
import org.meshbasis.window.KaiserBessel;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Window;

/** Measures the paper's figures 2 to 4 and its quoted ratios on its system, and writes them into docs/paper.md. */
public final class Paper {

    private enum Kind {
        BSPLINE("B-spline", "7 4"),
        KAISER_BESSEL("Kaiser-Bessel", "2 3"),
        GENERAL("optimal", "none"),
        TIP3P("optimal for TIP3P", "10 3 2 3");

        final String label;
        final String dash;

        Kind(String label, String dash) {
            this.label = label;
            this.dash = dash;
        }
    }

    private record Case(Kind kind, Scheme scheme, int order, double beta, int mesh) {}

    private static final Map<Integer, String> MESH_COLOURS =
            new TreeMap<>(Map.of(32, "#18864b", 64, "#c0271d", 128, "#0b5cad"));
    private static final double[] BETAS = {1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7};
    private static final double EDGE = 7.48;

    private final Configuration water = Samples.bigWater();
    private final Composition composition = MeasuredStructureFactor.measure(water);
    private final Map<Double, Reciprocal> references = new HashMap<>();
    private final Map<Case, Double> errors = new HashMap<>();

    private Paper() {}

    public static void main(String[] args) {
        Paper paper = new Paper();
        paper.figure("2", Scheme.IK, List.of(4, 6, 8), Kind.BSPLINE, Kind.KAISER_BESSEL, Kind.GENERAL);
        paper.figure("3", Scheme.AD, List.of(4, 6, 8), Kind.BSPLINE, Kind.GENERAL);
        paper.figure("4", Scheme.AD, List.of(4), Kind.BSPLINE, Kind.GENERAL, Kind.TIP3P);
        Pages.replaceTable("docs/paper.md", "| Quantity |", paper.ratios());
    }

    /** Over the range of βh that the paper covers. */
    private void figure(String number, Scheme scheme, List<Integer> orders, Kind... kinds) {
        Chart chart = new Chart();
        Stream.of(kinds).forEach(kind -> chart.legend("#444", kind.dash, kind.label));
        MESH_COLOURS.forEach((mesh, colour) -> chart.legend(colour, "none", "mesh " + mesh));
        for (int order : orders) {
            List<Chart.Curve> curves = new ArrayList<>();
            MESH_COLOURS.forEach((mesh, colour) -> Stream.of(kinds).forEach(kind -> {
                SortedMap<Double, Double> values = new TreeMap<>();
                Arrays.stream(BETAS)
                        .filter(beta -> beta * EDGE / mesh > 0.116 && beta * EDGE / mesh < 0.82)
                        .forEach(beta -> values.put(beta, error(kind, scheme, order, beta, mesh)));
                curves.add(new Chart.Curve(colour, kind.dash, values));
            }));
            chart.panel("RMS force error (kJ/mol/nm), " + Link.word(scheme) + ", C = " + order / 2, curves);
        }
        chart.write(Path.of("docs/images/figure-" + number + ".svg"));
    }

    private List<String> ratios() {
        List<String> rows = new ArrayList<>();
        String[] quoted = {
            "3 2 64 35 34",
            "3 4 64 9.7 1.9",
            "3 6 64 2.1 1.0",
            "3 3 32 1.8 1.0",
            "3 3 64 24 6.9",
            "3 3 128 35 165",
            "4 3 128 >100 –"
        };
        for (Kind rival : List.of(Kind.BSPLINE, Kind.KAISER_BESSEL)) {
            for (String line : quoted) {
                String[] f = line.split(" ", -1);
                ToDoubleFunction<Kind> error = kind -> error(
                        kind, Scheme.IK, 2 * Integer.parseInt(f[0]), Double.parseDouble(f[1]), Integer.parseInt(f[2]));
                rows.add("| Gain over %s, ik | %s | %s | %s | %s | %.1f |"
                        .formatted(
                                rival.label,
                                f[0],
                                f[1],
                                f[2],
                                f[rival == Kind.BSPLINE ? 3 : 4],
                                error.applyAsDouble(rival) / error.applyAsDouble(Kind.GENERAL)));
            }
        }
        new TreeMap<>(Map.of(32, 13, 64, 34, 128, 39))
                .forEach((mesh, cut) -> rows.add("| Cut by the TIP3P basis, ad | 2 | 3 | %d | %d%% | %d%% |"
                        .formatted(
                                mesh,
                                cut,
                                Math.round(100
                                        * (1
                                                - error(Kind.TIP3P, Scheme.AD, 4, 3, mesh)
                                                        / error(Kind.GENERAL, Scheme.AD, 4, 3, mesh))))));
        return rows;
    }

    private double error(Kind kind, Scheme scheme, int order, double beta, int mesh) {
        return errors.computeIfAbsent(new Case(kind, scheme, order, beta, mesh), key -> {
            Reciprocal exact = references.computeIfAbsent(
                    beta,
                    b -> Reference.compute(water, composition, b, 0, size -> {}, () -> {})
                            .result());
            return new Pme(water.cell(), MeshSize.cubic(mesh), beta, window(key))
                    .compute(water, scheme)
                    .rmsDifference(exact);
        });
    }

    private static Window window(Case c) {
        double h = EDGE / c.mesh();
        Conditions general = Conditions.general(c.beta() * h, c.scheme());
        return switch (c.kind()) {
            case BSPLINE -> PolynomialWindow.bspline(c.order());
            case KAISER_BESSEL ->
                new KaiserBessel(c.order(), Rival.KAISER_BESSEL.bestShape(c.order(), new Estimator(general)));
            case GENERAL -> Optimizer.solve(new Form.Hermite(c.order()), general);
            case TIP3P ->
                Optimizer.solve(
                        new Form.Hermite(c.order()),
                        new Conditions(
                                general.betaH(),
                                c.scheme(),
                                Correlation.of(WaterModel.TIP3P.mixture().structureFactor(), h)));
        };
    }
}
