package org.meshbasis.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.Entries;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Operation;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.basis.SplitKind;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.io.Decimals;
import org.meshbasis.model.Model;
import org.meshbasis.request.Parameters;
import org.meshbasis.request.Refused;
import org.meshbasis.system.Systems;
import org.meshbasis.web.Link;

/** An accuracy to reach, or a code whose own accuracy to reach, for one system. */
public final class TuningRequest implements Operation<TuningReport> {
    /** Beside those that say which system it is. */
    public static final List<String> GOAL = Parameters.union(
            List.of("accuracy", "accuracyUnit", "match"),
            PresentRun.PARAMETERS,
            List.of("candidates", "cutoff", "order", "beta", "split", "scheme", "form", "lengthUnit"));

    public static final List<String> DESCRIPTION = Parameters.union(TunedSystem.DESCRIPTION, List.of("model"));
    public static final List<String> PARAMETERS = Parameters.union(List.of("system"), DESCRIPTION, GOAL);

    private static final int LEAST_ORDER = 3;
    private static final int MOST_ORDER = 8;
    private static final int MOST_CUTOFFS = 8;

    /** The codes' tolerances are 1e-3 and less. As a force in kJ/mol/nm that is a hundred times finer than their defaults. */
    private static final double LIKE_A_TOLERANCE = 1e-3;

    private static final Pattern LIKE_A_DECIMAL = Pattern.compile("\\d{1,3},\\d{1,9}");

    final TunedSystem system;
    final List<Double> cutoffs;

    /** One for each order that is offered. */
    final List<Family> families;

    final boolean ofPairs;

    /** Whether settings for a changed code are wanted. */
    final boolean hasCandidates;

    /** In kJ/mol/nm; NaN if a code is matched. */
    final double accuracy;

    final @Nullable PresentRun matched;

    /** In nm⁻¹, if it is held. */
    final @Nullable Double beta;

    final List<String> warnings = new ArrayList<>();

    private final Link link;

    public TuningRequest(Parameters query, Systems systems, @Nullable Model model) {
        // Checks hardware, even where there is no code for it to apply to.
        query.choice("hardware", Hardware.ANY);
        MdCode code = query.has("match") ? query.choice("match", MdCode.GROMACS) : null;
        query.forbid(
                code == null ? PresentRun.PARAMETERS : List.of("accuracy", "accuracyUnit"),
                code == null ? "needs match" : "contradicts match",
                "either accuracy, or match with the settings that the code has now");
        if (code == null && !query.has("accuracy")) {
            throw query.refuse(
                    "accuracy",
                    "is missing",
                    "an RMS force error in kJ/mol/nm, or match=gromacs, openmm, amber, namd or lammps");
        }
        hasCandidates = !query.has("candidates") || query.flag("candidates");
        if (!hasCandidates && code == null) {
            throw query.refuse("candidates", "leaves nothing to answer without match", "candidates=false with match");
        }
        AccuracyUnit unit = AccuracyUnit.read(query);
        Double given = code == null ? Double.valueOf(query.number("accuracy", 1e-30, 1e4)) : null;
        accuracy = given == null ? Double.NaN : given * unit.kilojoulesPerNanometre();
        cutoffs = cutoffs(query, code != null);
        ofPairs = SplitKind.isOptimal(query);
        query.forbid(
                ofPairs ? List.of("beta") : List.of(),
                "contradicts split=optimal, which has no beta",
                "beta with split=gaussian");
        beta = query.has("beta") ? Double.valueOf(query.inverseLength("beta", 0.01, 200)) : null;
        Scheme scheme = query.choice("scheme", code == null ? Scheme.AD : code.scheme);
        families = IntStream.rangeClosed(
                        query.integer("order", LEAST_ORDER, MOST_ORDER, LEAST_ORDER),
                        query.integer("order", LEAST_ORDER, MOST_ORDER, MOST_ORDER))
                .mapToObj(order ->
                        new Family((ofPairs ? Family.ofPair(query, order) : Family.read(query, order)).form(), scheme))
                .toList();
        system = TunedSystem.read(query, systems, model);
        matched = code == null ? null : PresentRun.read(code, query, system.composition(), cutoffs.get(0));
        warn(query);
        Link goal = system.link()
                .with("accuracy", given)
                .with("accuracyUnit", query.has("accuracyUnit") ? unit.word() : null);
        for (Map.Entry<String, Object> present :
                (matched == null ? Map.<String, Object>of() : matched.link().parameters()).entrySet()) {
            goal = goal.with(present.getKey(), present.getValue());
        }
        link = goal.with("cutoff", cutoffs.size() == 1 ? cutoffs.get(0) : spelt(cutoffs))
                .with("lengthUnit", LengthUnit.NM)
                .with("scheme", scheme)
                .with("form", families.get(0).formName())
                .with(
                        "order",
                        query.has("order") ? Integer.valueOf(families.get(0).order()) : null)
                .with("beta", beta)
                .with("split", ofPairs ? SplitKind.OPTIMAL : null)
                .with("candidates", hasCandidates ? null : "false");
    }

    private static String spelt(List<Double> cutoffs) {
        String list = cutoffs.stream().map(Link::plain).collect(Collectors.joining(","));
        return LIKE_A_DECIMAL.matcher(list).matches() ? list + ".0" : list;
    }

    /** The cutoffs in nm. There 1,2 is far more often one cutoff than two, and advice for the wrong one would change a run's physics. */
    public static List<Double> cutoffs(Parameters query, boolean isMatched) {
        String text = query.text("cutoff");
        if (text != null
                && LIKE_A_DECIMAL.matcher(text).matches()
                && (text.matches("0,.*|.*,0+") || (isMatched && query.nanometresPerUnit() == 1))) {
            throw query.refuse(
                    "cutoff",
                    "seems to have a decimal comma",
                    text.replace(',', '.') + " for one cutoff, or a list such as 1.0,2.0");
        }
        return Arrays.stream(PairSpec.cutoffs(query, MOST_CUTOFFS))
                .distinct()
                .boxed()
                .toList();
    }

    /** Whether the cutoffs could be one in nm, or one in Å that ends in a half. A warning cannot depend on how they were spelt. */
    private boolean couldBeOneCutoff() {
        return cutoffs.size() == 2
                && (cutoffs.stream().allMatch(cutoff -> cutoff == Math.rint(cutoff)) || cutoffs.get(1) == 0.5);
    }

    private void warn(Parameters query) {
        warnings.addAll(system.warnings());
        if (couldBeOneCutoff()) {
            warnings.add("Two cutoffs are given. If that was meant as a decimal comma, write a point in its place.");
        }
        Cell cell = system.composition().cell();
        if (IntStream.range(0, 3).anyMatch(axis -> 2 * Collections.max(cutoffs) > cell.width(axis))) {
            warnings.add("The cutoff is more than half the cell's width, which most codes refuse.");
        }
        if (accuracy <= LIKE_A_TOLERANCE && !query.has("accuracyUnit")) {
            warnings.add(
                    "accuracy=" + Link.plain(accuracy)
                            + " is taken as a force in kJ/mol/nm, where codes' defaults give 0.1 to 1, and it looks like a code's tolerance."
                            + " For LAMMPS's accuracy add accuracyUnit=lammps; for another code's use match= with tolerance=. accuracyUnit=kJ/mol/nm confirms it.");
        }
    }

    @Override
    public Link link() {
        return link;
    }

    @Override
    public TuningReport run(Entries entries) {
        TuningReport report = new Tuner(this, entries).report();
        if (hasCandidates && report.candidates().isEmpty()) {
            TuningReport.OutOfReach best = Collections.min(
                    report.unreachable(), Comparator.comparingDouble(TuningReport.OutOfReach::bestAccuracy));
            throw new Refused(
                            Refused.Reason.IMPOSSIBLE,
                            (families.size() > 1 ? "No order from 3 to 8 reaches" : "This order does not reach")
                                    + " accuracy=" + Decimals.exact(report.accuracy()) + " with this cutoff"
                                    + (beta == null ? "" : " and beta") + ". The best that can be reached is "
                                    + Decimals.exact(best.bestAccuracy()) + " kJ/mol/nm, at order " + best.order() + "."
                                    + (report.form().equals("hermite") && beta == null
                                            ? " form=polynomial can go further."
                                            : ""))
                    .with("field", "accuracy")
                    .with("bestAccuracy", best.bestAccuracy());
        }
        return report;
    }
}
