package org.meshbasis.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshbasis.codes.RealCode;

/** Takes the advice in sander, GROMACS and OpenMM: is the error that it tells true, and do its lines keep their promises? */
public final class Advice {
    private static final int ROUNDS = 15;
    private static final double MOST_MISS = 0.1;

    /** Two timings of the same run differ by this much. */
    private static final double NOISE = 0.05;

    private final List<Double> told = new ArrayList<>();
    private final List<Double> errors = new ArrayList<>();
    private final List<Double> modelled = new ArrayList<>();
    private final List<Double> quicker = new ArrayList<>();
    private final List<Double> alike = new ArrayList<>();
    private final List<Double> pressures = new ArrayList<>();

    private Advice() {}

    /** With the argument fit it gives the coefficients of the model of cost instead. */
    public static void main(String[] args) {
        if (List.of(args).contains("fit")) {
            StepFit.all();
            return;
        }
        List<String> rows = new ArrayList<>();
        boolean holds = true;
        for (RealCode.Kind kind : RealCode.Kind.values()) {
            Advice advice = new Advice();
            for (String system : StepFit.SYSTEMS) {
                RealCode code = kind.open(system, kind == RealCode.Kind.SANDER ? 0.8 : 1);
                settings(kind).forEach(settings -> advice.take(kind, system, code, settings));
            }
            rows.add(advice.row(kind));
            holds &= advice.holds();
        }
        Pages.replaceTable("docs/parameters.md", "| Code | Told error", rows);
        System.exit(holds ? 0 : 1);
    }

    /** The code's defaults, and what users write who want to be on the safe side. */
    private static List<String> settings(RealCode.Kind kind) {
        return switch (kind) {
            case SANDER -> List.of("", "&ewald nfft1=90, nfft2=90, nfft3=90 /");
            case GROMACS -> List.of("", "fourierspacing = 0.06", "pme-order = 6\nfourierspacing = 0.08");
            case OPENMM -> List.of("", "force.setEwaldErrorTolerance(1e-5)");
        };
    }

    private void take(RealCode.Kind kind, String system, RealCode code, String settings) {
        RealCode.Result before = code.forces(settings);
        JsonNode advice = code.advice("--hardware=cpu");
        double error = code.errorOf(before);
        told.add(RealCode.told(advice.get("current")) / error);
        System.out.printf(
                "%s, %s, %s: told/measured %.3f%n",
                kind, system, settings.replace('\n', ' '), told.get(told.size() - 1));
        RealCode.offers(advice).forEach((name, offer) -> {
            String lines = offer.get("input").asText();
            RealCode.Result after = code.forces(lines);
            int steps = StepFit.steps(kind);
            List<Double> ratios = Stream.generate(() -> code.step(lines, steps) / code.step(settings, steps))
                    .limit(ROUNDS)
                    .toList();
            boolean isQuicker = offer.has("keep");
            double promised = isQuicker ? advice.at("/verdict/stepTime").asDouble() : 1;
            errors.add(code.errorOf(after) / error);
            (isQuicker ? quicker : alike).add(Pages.median(ratios));
            if (isQuicker) {
                modelled.add(Pages.median(ratios) / promised);
            }
            if (!Double.isNaN(after.pressure())) {
                pressures.add(Math.abs(after.pressure() - before.pressure()));
            }
            System.out.printf(
                    "  %s: error times %.2f, step times %.2f (%s; modelled %.2f), pressure %+.1f bar%n",
                    name,
                    errors.get(errors.size() - 1),
                    Pages.median(ratios),
                    Pages.range(ratios),
                    promised,
                    after.pressure() - before.pressure());
        });
    }

    private String row(RealCode.Kind kind) {
        return Stream.of(told, errors, quicker, modelled, alike)
                .map(values -> values.isEmpty() ? "None offered" : Pages.range(values))
                .collect(Collectors.joining(
                        " | ",
                        "| " + kind.title + " | ",
                        " | " + (pressures.isEmpty() ? "Not measured" : Pages.range(pressures, "%.0f")) + " |"));
    }

    private boolean holds() {
        return told.stream().allMatch(ratio -> Math.abs(ratio - 1) <= MOST_MISS)
                && Stream.concat(errors.stream(), quicker.stream()).allMatch(ratio -> ratio < 1)
                && alike.stream().allMatch(ratio -> ratio < 1 + NOISE);
    }
}
