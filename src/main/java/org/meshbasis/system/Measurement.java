package org.meshbasis.system;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.BasisStore;
import org.meshbasis.basis.Blend;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Ladder;
import org.meshbasis.basis.Warnings;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.estimate.Prediction;
import org.meshbasis.estimate.Rival;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.MeasuredStructureFactor;
import org.meshbasis.ewald.Pme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.ewald.Reference;
import org.meshbasis.job.Progress;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.web.Link;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Spectrum;
import org.meshbasis.window.Window;

/** Runs PME on a system with each window in turn, against one reference. */
final class Measurement {

    private record Contender(
            Window window,
            double predicted,
            @Nullable Double shape,
            @Nullable String basis) {}

    /** The shares of the time that choosing the windows and the reference take, roughly. */
    private static final double WINDOWS_DONE = 0.2;

    private static final double REFERENCE_DONE = 0.5;

    /** Relative to the RMS force. */
    private static final double ROUND_OFF = 1e-12;

    private static final double MISJUDGED = 1.5;

    private final Trial trial;
    private final Composition composition;
    private final Progress progress;
    private final Scheme scheme;
    private final double spacing;
    private final double betaH;
    private final Prediction prediction;
    private final Map<String, Contender> contenders = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    Measurement(Trial trial, Composition composition, Progress progress) {
        this.trial = trial;
        this.composition = composition;
        this.progress = progress;
        scheme = trial.family().scheme();
        spacing = trial.mesh().rmsSpacing(composition.cell());
        betaH = Ladder.rounded(trial.beta() * spacing);
        prediction = new Prediction(composition, trial.beta(), trial.mesh(), scheme);
    }

    ErrorReport run(Configuration system, BasisStore bases) {
        chooseWindows(bases);
        double smallest = contenders.values().stream()
                .mapToDouble(Contender::predicted)
                .min()
                .orElseThrow();
        Reference reference = Reference.compute(
                system,
                composition,
                trial.beta(),
                smallest,
                mesh -> Trial.requireMemory(mesh, Scheme.AD, "The reference's mesh"),
                progress.at(WINDOWS_DONE));
        Map<String, ErrorReport.Errors> windows = new LinkedHashMap<>();
        contenders.forEach((name, contender) -> {
            progress.report(REFERENCE_DONE + (1 - REFERENCE_DONE) * windows.size() / contenders.size());
            windows.put(name, measure(name, contender, system, reference));
        });
        Family family = trial.family();
        return new ErrorReport(
                trial.system(),
                trial.beta(),
                trial.mesh().sizes(),
                spacing,
                betaH,
                family.halfWidth(),
                family.order(),
                Link.word(scheme),
                family.formName(),
                ErrorReport.Yardstick.of(reference),
                windows,
                warnings,
                Optimizer.VERSION,
                trial.link().url());
    }

    private void chooseWindows(BasisStore bases) {
        int order = trial.family().order();
        enter("bspline", PolynomialWindow.bspline(order), null, null);
        // The ad estimate diverges at every shape, so the ik estimate chooses for both schemes.
        Estimator forShapes = new Estimator(Conditions.general(betaH, Scheme.IK));
        for (Rival rival : Rival.values()) {
            double shape = rival.bestShape(order, forShapes);
            enter(rival == Rival.PROLATE ? "prolate" : "kaiserBessel", rival.window(order, shape), shape, null);
        }
        Blend general = enter("optimal", BasisSpec.general(trial.family(), betaH, false), bases);
        warnings.addAll(Warnings.of(general, general.assessed(0)));
        enter(
                "tailored",
                BasisSpec.fitted(
                        trial.family(),
                        betaH,
                        new Model(trial.system(), MeasuredStructureFactor.forFitting(composition)),
                        spacing),
                bases);
        if (trial.model() != null) {
            enter("model", BasisSpec.fitted(trial.family(), betaH, trial.model(), spacing), bases);
        }
    }

    private Blend enter(String name, BasisSpec spec, BasisStore bases) {
        Blend blend = bases.obtain(spec, progress.at(WINDOWS_DONE / 2));
        enter(name, blend.basis(), null, spec.link().url());
        return blend;
    }

    private void enter(String name, Window window, @Nullable Double shape, @Nullable String basis) {
        contenders.put(name, new Contender(window, prediction.of(new Spectrum(window)), shape, basis));
    }

    private ErrorReport.Errors measure(String name, Contender contender, Configuration system, Reference reference) {
        Reciprocal result =
                new Pme(system.cell(), trial.mesh(), trial.beta(), contender.window()).compute(system, scheme);
        double measured = result.rmsDifference(reference.result());
        boolean diverges = contender.shape() != null && scheme == Scheme.AD;
        if (measured
                < Math.max(
                        10 * reference.predicted(),
                        ROUND_OFF * reference.result().rmsForce())) {
            warnings.add("The error of " + name
                    + " is near round-off or the reference's own error: read it as an upper bound.");
        } else if (!diverges && measured > MISJUDGED * contender.predicted()) {
            warnings.add(
                    "The error of " + name
                            + " is well above its prediction, as can happen in a crystal or a very small system. Trust the measurement.");
        }
        return new ErrorReport.Errors(
                measured,
                diverges ? null : contender.predicted(),
                result.energy() - reference.result().energy(),
                contender.shape(),
                contender.basis(),
                diverges ? Rival.DIVERGES : null);
    }
}
