package org.meshbasis.system;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Blend;
import org.meshbasis.basis.Entries;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Ladder;
import org.meshbasis.basis.Operation;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.estimate.Rival;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.ewald.Reference;
import org.meshbasis.ewald.TotalError;
import org.meshbasis.io.Decimals;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.optimize.PairOptimizer;
import org.meshbasis.split.Gaussian;
import org.meshbasis.split.LegendreSplit;
import org.meshbasis.web.Link;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Window;

/** Runs PME on a system with each window and each pair in turn, against one reference. */
public record Measurement(Trial trial, KnownSystem system) implements Operation<ErrorReport> {
    private record Contender(
            String name,
            Setup setup,
            double predicted,
            @Nullable Double shape,
            @Nullable String basis) {}

    /** The shares of the time that choosing the windows and the reference take, roughly. */
    private static final double WINDOWS_DONE = 0.2;

    private static final double REFERENCE_DONE = 0.4;

    /** Relative to the RMS force. */
    private static final double ROUND_OFF = 1e-12;

    /** Three times what predictions for liquids scatter by. */
    private static final double MISJUDGED = 1.5;

    /** In units of 1/β: about where erfc has died out. */
    private static final double USUAL_REACH = 4;

    @Override
    public Link link() {
        return trial.link();
    }

    /** Refuses what plainly cannot be run, so that it need not be queued first. */
    public void requireFeasible() {
        Double cutoff = trial.cutoff();
        Workload.requireMemory(
                system.composition(),
                cutoff != null,
                trial.mesh(),
                trial.family().scheme(),
                "The mesh");
        MeshSize reference = Reference.coarsestMesh(system.composition(), trial.beta());
        if (reference != null) {
            admitReference(reference);
        }
        if (cutoff != null) {
            Workload.requireFewPairs(system.composition(), Math.max(cutoff, USUAL_REACH / trial.beta()));
        }
    }

    private void admitReference(MeshSize mesh) {
        Workload.requireMemory(system.composition(), false, mesh, Scheme.AD, "The reference's mesh");
    }

    @Override
    public ErrorReport run(Entries entries) {
        requireFeasible();
        return HeapShare.holding(mostBytes(), () -> entries.report(0), new Run(entries)::report);
    }

    /** The meshes are allocated one after another, and that of the reference is chosen on the way. */
    private long mostBytes() {
        Composition atoms = system.composition();
        boolean withPairs = trial.cutoff() != null;
        long own = Workload.bytes(atoms, withPairs, trial.mesh(), trial.family().scheme());
        return Reference.coarsestMesh(atoms, trial.beta()) == null
                ? own
                : Math.max(own, Workload.bytes(atoms, withPairs, Reference.finestMesh(atoms, trial.beta()), Scheme.AD));
    }

    private final class Run {
        private final Entries entries;
        private final Composition composition = system.composition();
        private final Family family = trial.family();
        private final double spacing = trial.mesh().rmsSpacing(composition.cell());
        private final double betaH = Ladder.rounded(trial.beta() * spacing);
        private final Gaussian gaussian =
                new Gaussian(trial.beta(), Objects.requireNonNullElse(trial.cutoff(), Double.POSITIVE_INFINITY));
        private final List<Contender> contenders = new ArrayList<>();
        private final List<String> warnings = new ArrayList<>();
        private final Map<String, ErrorReport.Errors> windows = new LinkedHashMap<>();
        private final Map<String, ErrorReport.PairErrors> splits = new LinkedHashMap<>();

        Run(Entries entries) {
            this.entries = entries;
        }

        ErrorReport report() {
            entries.report(WINDOWS_DONE / 2);
            enterWindows();
            if (trial.cutoff() != null) {
                enterPairs(gaussian.cutoff());
            }
            Configuration atoms = system.atoms().get();
            double smallest =
                    contenders.stream().mapToDouble(Contender::predicted).min().orElseThrow();
            Reference reference = Reference.compute(
                    atoms,
                    composition,
                    trial.beta(),
                    smallest,
                    Measurement.this::admitReference,
                    () -> entries.report(WINDOWS_DONE));
            TotalError totals = trial.cutoff() == null ? null : totals(atoms, reference);
            for (int i = 0; i < contenders.size(); i++) {
                double done = REFERENCE_DONE + (1 - REFERENCE_DONE) * i / contenders.size();
                entries.report(done);
                Contender contender = contenders.get(i);
                Reciprocal result = contender.setup().compute(atoms);
                tally(
                        contender,
                        result,
                        reference,
                        totals == null
                                ? null
                                : totals.of(contender.setup().split(), result, () -> entries.report(done)));
            }
            return new ErrorReport(
                    trial.system(),
                    trial.beta(),
                    trial.mesh().sizes(),
                    spacing,
                    betaH,
                    trial.cutoff(),
                    family.halfWidth(),
                    family.order(),
                    Link.word(family.scheme()),
                    family.formName(),
                    ErrorReport.Yardstick.of(reference),
                    windows,
                    splits,
                    warnings.stream().distinct().toList(),
                    Optimizer.VERSION,
                    link().url());
        }

        private TotalError totals(Configuration atoms, Reference reference) {
            double smallest =
                    contenders.stream().mapToDouble(this::predictedTotal).min().orElseThrow();
            Gaussian converged = TotalError.converged(composition, trial.beta(), gaussian.cutoff(), smallest);
            return new TotalError(atoms, converged, reference.result(), smallest, atoms.atoms());
        }

        private double predictedTotal(Contender contender) {
            return FastMath.hypot(contender.predicted(), contender.setup().predictReal(composition));
        }

        private void enterWindows() {
            int order = family.order();
            enter("bspline", PolynomialWindow.bspline(order), null, null);
            // The ad estimate diverges at every shape, so the ik estimate chooses for both schemes.
            Estimator forShapes = new Estimator(Conditions.general(betaH, Scheme.IK));
            for (Rival rival : Rival.values()) {
                double shape = rival.bestShape(order, forShapes);
                enter(rival == Rival.PROLATE ? "prolate" : "kaiserBessel", rival.window(order, shape), shape, null);
            }
            models().forEach((name, model) -> {
                Blend blend = entries.blend(
                        model.isEmpty()
                                ? BasisSpec.general(family, betaH, false)
                                : BasisSpec.fitted(family, betaH, model.get(), spacing));
                enter(name, blend.basis(), null, blend.spec().link().url());
                warnings.addAll(model.isEmpty() ? blend.warnings() : List.of());
            });
        }

        private void enterPairs(double cutoff) {
            if (family.order() > PairOptimizer.MAX_ORDER || !PairSpec.isInRange(cutoff / spacing)) {
                warnings.add(
                        "No optimal split is measured: pairs have orders up to 8 and a cutoff of 2.5 to 12 mesh cells, and this one is "
                                + Decimals.rough(cutoff / spacing) + ".");
                return;
            }
            models().forEach((name, model) -> {
                PairSpec spec = PairSpec.of(
                        family.forPairs(),
                        cutoff / spacing,
                        model.map(each -> new PairSpec.Fit(each, cutoff)).orElse(null),
                        false);
                enter(
                        name,
                        Setup.of(entries.blend(spec).pair(), cutoff, trial.mesh(), family.scheme()),
                        null,
                        spec.link().url());
            });
        }

        /** What the optimised contenders are fitted to, by their names. */
        private Map<String, Optional<Model>> models() {
            Map<String, Optional<Model>> models = new LinkedHashMap<>();
            models.put("optimal", Optional.empty());
            models.put("tailored", Optional.of(system.model()));
            if (trial.model() != null) {
                models.put("model", Optional.of(trial.model()));
            }
            return models;
        }

        private void enter(String name, Window window, @Nullable Double shape, @Nullable String basis) {
            enter(name, new Setup(gaussian, window, Deconvolution.PLAIN, trial.mesh(), family.scheme()), shape, basis);
        }

        private void enter(String name, Setup setup, @Nullable Double shape, @Nullable String basis) {
            contenders.add(new Contender(name, setup, setup.predictReciprocal(composition), shape, basis));
        }

        private void tally(
                Contender contender, Reciprocal result, Reference reference, TotalError.@Nullable Measured total) {
            if (total != null && contender.setup().split() instanceof LegendreSplit) {
                judge("the " + contender.name() + " pair", total.rms(), contender.predicted(), reference);
                splits.put(
                        contender.name(),
                        new ErrorReport.PairErrors(
                                total.rms(),
                                contender.predicted(),
                                total.largest(),
                                total.energy(),
                                requireNonNull(contender.basis())));
                return;
            }
            double measured = result.rmsDifference(reference.result());
            boolean diverges = contender.shape() != null && family.scheme() == Scheme.AD;
            judge(contender.name(), measured, contender.predicted(), reference);
            windows.put(
                    contender.name(),
                    new ErrorReport.Errors(
                            measured,
                            diverges ? null : contender.predicted(),
                            result.energy() - reference.result().energy(),
                            contender.shape(),
                            contender.basis(),
                            diverges ? Rival.DIVERGES : null,
                            total == null
                                    ? null
                                    : new ErrorReport.Total(
                                            total.rms(),
                                            diverges ? null : predictedTotal(contender),
                                            total.largest())));
        }

        private void judge(String name, double measured, double predicted, Reference reference) {
            if (measured
                    < Math.max(
                            10 * reference.predicted(),
                            ROUND_OFF * reference.result().rmsForce())) {
                warnings.add("The error of " + name
                        + " is near round-off or the reference's own error: read it as an upper bound.");
            } else if (measured > MISJUDGED * predicted) {
                warnings.add(
                        "The error of " + name
                                + " is well above its prediction, as can happen in a crystal or a very small system. Trust the measurement.");
            }
        }
    }
}
