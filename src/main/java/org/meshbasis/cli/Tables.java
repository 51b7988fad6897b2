package org.meshbasis.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisComparison;
import org.meshbasis.basis.ComparisonRequest;
import org.meshbasis.basis.Ladder;
import org.meshbasis.basis.PairComparison;
import org.meshbasis.io.Decimals;
import org.meshbasis.system.ErrorReport;
import org.meshbasis.tuning.TuningReport;
import org.meshbasis.web.Link;

/** Answers as tables for people. In ASCII, which every terminal and log file takes. */
final class Tables {
    private static final int WIDTH = 110;
    private static final Map<String, String> NAMES = Map.of(
            "bspline",
            "B-spline",
            "kaiserBessel",
            "Kaiser-Bessel",
            "prolate",
            "Prolate",
            "optimal",
            "Optimal, general",
            "tailored",
            "Tailored",
            "model",
            "For the model");

    private final StringBuilder text = new StringBuilder();

    private Tables() {}

    static String comparison(ComparisonRequest.Comparison comparison) {
        Tables page = new Tables();
        if (comparison instanceof BasisComparison bases) {
            page.say("Estimated reciprocal errors at betaH = "
                    + Link.plain(bases.subject().betaH()) + ", dimensionless. Truncation, which no window changes, is "
                    + figure(bases.truncation()) + " of each total.");
            BiFunction<String, BasisComparison.Entry, List<String>> row = (name, entry) -> List.of(
                    name(name),
                    figure(entry.aliasing()),
                    figure(entry.total()),
                    ratio(bases.bspline().total(), entry.total()));
            page.table(
                    List.of("Window", "Aliasing", "Total", "Gain"),
                    List.of(
                            row.apply("bspline", bases.bspline()),
                            row.apply("kaiserBessel", bases.kaiserBessel()),
                            row.apply("prolate", bases.prolate()),
                            row.apply("optimal", bases.optimal())));
            page.say(bases.prolate().note());
        } else if (comparison instanceof PairComparison pairs) {
            page.say("Estimated whole errors at cutoff/h = "
                    + Link.plain(pairs.identity().cutoffCells()) + ", dimensionless, each at its best shapes.");
            BiFunction<String, PairComparison.Entry, List<String>> row = (name, entry) ->
                    List.of(name, figure(entry.total()), ratio(pairs.bspline().total(), entry.total()));
            page.table(
                    List.of("Split and window", "Total", "Gain"),
                    List.of(
                            row.apply("erfc, B-spline", pairs.bspline()),
                            row.apply("erfc, optimal window", pairs.gaussian()),
                            row.apply("Prolate pair", pairs.prolate()),
                            row.apply("Optimal pair", pairs.optimal())));
            page.say(pairs.prolate().note());
        }
        return page.warn(comparison.warnings());
    }

    static String errors(ErrorReport report) {
        Tables page = new Tables();
        page.say("RMS force errors in kJ/mol/nm at order " + report.order() + ", " + report.scheme() + ", mesh "
                + mesh(report.mesh()) + ", beta " + figure(report.beta()) + " per nm"
                + (report.cutoff() == null
                        ? ". They are of the reciprocal part alone: add --cutoff for the whole error."
                        : " and a cutoff of " + Link.plain(report.cutoff()) + " nm."));
        List<List<String>> rows = new ArrayList<>();
        report.windows().forEach((name, errors) -> {
            ErrorReport.Total total = errors.total();
            rows.add(
                    total == null
                            ? List.of(name(name), figure(errors.measured()), figure(errors.predicted()))
                            : List.of(
                                    name(name),
                                    figure(errors.measured()),
                                    figure(total.measured()),
                                    figure(total.predicted()),
                                    figure(total.largest())));
        });
        report.splits()
                .forEach((name, errors) -> rows.add(List.of(
                        name(name) + " pair",
                        "",
                        figure(errors.measured()),
                        figure(errors.predicted()),
                        figure(errors.largest()))));
        page.table(
                report.cutoff() == null
                        ? List.of("Window", "Measured", "Predicted")
                        : List.of("Window", "Reciprocal", "Total", "Predicted", "Worst atom"),
                rows);
        return page.warn(report.warnings());
    }

    static String settings(TuningReport report) {
        Tables page = new Tables();
        TuningReport.Current current = report.current();
        Units units = Units.of(current == null ? "" : current.code());
        if (current == null) {
            page.say("Settings for an RMS force error of " + figure(report.accuracy()) + " kJ/mol/nm, with scheme "
                    + report.scheme() + ".");
        } else {
            page.unchangedCode(report, current, units);
            if (report.plugin() != null) {
                page.say(
                        "The Meshbasis plugin gains far more, with no change to LAMMPS or to your input, unless you run on a GPU. Install it with bin/install-lammps-plugin, which tells you the path to export. Then run your input as it is today with");
                page.lines(report.plugin());
            }
            if (report.candidates().isEmpty()) {
                page.say("If you can change the code's source, --candidates shows what new functions would gain.");
                return page.warn(report.warnings());
            }
            page.say("ONLY FOR A CHANGED CODE. A stock " + current.codeName()
                    + " has the B-spline alone, and would be less accurate on the meshes below. Each row keeps your error with "
                    + (report.split().equals("optimal") ? "an optimal split and window" : "an optimal window")
                    + ", which docs/your-code.md builds into a code.");
        }
        page.table(
                List.of(
                        "Order",
                        units.cutoffName(),
                        report.split().equals("optimal") ? "Cutoff/h" : units.betaName(),
                        units.meshName(),
                        "Points",
                        "Error (" + units.forceName() + ")",
                        "B-spline needs",
                        "Fewer by"),
                report.candidates().stream()
                        .map(candidate -> row(candidate, units))
                        .toList());
        report.unreachable()
                .forEach(out -> page.say("Order " + out.order() + " reaches "
                        + figure(out.bestAccuracy() / units.force()) + " " + units.forceName()
                        + " at best with a cutoff of " + Link.plain(out.cutoff()) + " nm."));
        page.nextSteps(report);
        return page.warn(Stream.concat(report.warnings().stream(), byOrder(report.candidates()))
                .toList());
    }

    /** Its lines are the only ones for the code's input on the whole page, so that no others can be pasted by mistake. */
    private void unchangedCode(TuningReport report, TuningReport.Current current, Units units) {
        TuningReport.Stock stock = requireNonNull(report.stock());
        TuningReport.Verdict verdict = requireNonNull(report.verdict());
        TuningReport.Choice now = current.choice();
        say("Now: " + current.codeName() + " runs order " + current.order() + " on a mesh of " + mesh(now.mesh())
                + ", with a cutoff of " + units.lengthOf(report.cutoff()) + " and " + units.splitOf(current)
                + ". It has an RMS force error of " + errorOf(now, units) + ". "
                + requireNonNull(report.meaning()).text());
        text.append('\n');
        say(verdict.text()
                + (stock.keep() ? "" : " These lines give " + errorOf(stock.choice(), units) + ". " + current.place()));
        if (!stock.keep()) {
            lines(stock.choice().input());
        }
        TuningReport.Choice sharper = verdict.sharper();
        if (sharper != null) {
            say((stock.keep() ? "You can be" : "Or you can be")
                    + " more accurate at the same cost, with another beta alone. These lines give "
                    + errorOf(sharper, units) + ". " + current.place());
            lines(sharper.input());
        }
        say(verdict.caution());
        text.append('\n');
    }

    private static String errorOf(TuningReport.Choice choice, Units units) {
        return figure(error(choice) / units.force()) + " " + units.forceName()
                + (choice.measured() == null ? " (predicted)" : " (measured)");
    }

    private static List<String> row(TuningReport.Candidate candidate, Units units) {
        TuningReport.Choice ours = candidate.optimal();
        TuningReport.Choice bspline = candidate.bspline();
        return List.of(
                Integer.toString(candidate.order()),
                Link.plain(Ladder.rounded(candidate.cutoff() / units.length())),
                String.format(
                        Locale.ROOT,
                        "%.5g",
                        candidate.cutoffCells() == null ? ours.beta() * units.length() : candidate.cutoffCells()),
                mesh(ours.mesh()),
                Long.toString(ours.meshPoints()),
                figure(error(ours) / units.force()),
                bspline == null ? "out of reach" : mesh(bspline.mesh()),
                bspline == null ? "" : ratio((double) bspline.meshPoints(), (double) ours.meshPoints()));
    }

    /** For the code's own order, or else for the usual one. */
    private void nextSteps(TuningReport report) {
        TuningReport.Current current = report.current();
        int usual = current == null ? 5 : current.order();
        TuningReport.Candidate chosen = Collections.min(
                report.candidates(), Comparator.comparingInt(candidate -> Math.abs(candidate.order() - usual)));
        say("For order " + chosen.order() + ", this writes the coefficients"
                + (chosen.basis().contains("model=sys-") ? ", with your files after it:" : ":"));
        lines("java -jar meshbasis.jar " + (chosen.cutoffCells() == null ? "basis" : "split") + " --"
                + chosen.basis()
                        .substring(chosen.basis().indexOf('?') + 1)
                        .replaceAll("&model=sys-\\w+", "")
                        .replace("&", " --")
                + " --format=text");
    }

    private static Stream<String> byOrder(List<TuningReport.Candidate> candidates) {
        return candidates.stream()
                .flatMap(candidate -> candidate.warnings().stream())
                .distinct()
                .map(warning -> candidates.stream()
                        .filter(candidate -> candidate.warnings().contains(warning))
                        .map(candidate -> Integer.toString(candidate.order()))
                        .distinct()
                        .collect(Collectors.joining(", ", "Order ", ": " + warning)));
    }

    private static double error(TuningReport.Choice choice) {
        return Objects.requireNonNullElse(choice.measured(), choice.predicted());
    }

    private void say(@Nullable String paragraph) {
        if (paragraph != null) {
            text.append(WordUtils.wrap(paragraph, WIDTH, "\n", false)).append('\n');
        }
    }

    private void lines(@Nullable String code) {
        text.append('\n').append(Objects.requireNonNullElse(code, "").indent(4)).append('\n');
    }

    private void table(List<String> headings, List<List<String>> rows) {
        List<List<String>> all =
                Stream.concat(Stream.of(headings), rows.stream()).toList();
        String layout = IntStream.range(0, headings.size())
                .mapToObj(column -> "%" + (column == 0 ? "-" : "")
                        + all.stream()
                                .mapToInt(row -> row.get(column).length())
                                .max()
                                .orElseThrow() + "s")
                .collect(Collectors.joining("  "));
        text.append(all.stream()
                .map(row -> layout.formatted(row.toArray()).stripTrailing())
                .collect(Collectors.joining("\n", "\n", "\n\n")));
    }

    private String warn(List<String> warnings) {
        warnings.forEach(warning -> say("Warning: " + Wording.forCommandLine(warning)));
        return text.toString().stripTrailing() + "\n";
    }

    private static String name(String key) {
        return NAMES.getOrDefault(key, key);
    }

    private static String mesh(List<Integer> sizes) {
        return sizes.stream().map(Object::toString).collect(Collectors.joining(" x "));
    }

    private static String figure(@Nullable Double value) {
        return value == null ? "-" : Decimals.rough(value);
    }

    private static String ratio(@Nullable Double rival, @Nullable Double ours) {
        return rival == null || ours == null ? "-" : String.format(Locale.ROOT, "%.1fx", rival / ours);
    }
}
