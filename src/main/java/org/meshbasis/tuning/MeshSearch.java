package org.meshbasis.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Prediction;
import org.meshbasis.estimate.RealSpace;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.window.Spectrum;
import org.meshbasis.window.Window;

/** Finds, for one kind of window, the smallest mesh on which some β brings the predicted total error to a target. */
public final class MeshSearch {

    /** Errors are RMS forces in kJ/mol/nm. */
    public record Setting(double beta, MeshSize mesh, double real, double reciprocal) {
        public double total() {
            return FastMath.hypot(real, reciprocal);
        }
    }

    private static final int MAX_SIZE = 4096;

    /** No one runs a finer mesh than this. */
    private static final double MAX_POINTS_PER_ATOM = 256;

    private static final double ALWAYS_ALLOWED_POINTS = 1 << 24;

    /** An odd mesh can pass where the next even one fails, so the bisection's answer is checked this far down. */
    private static final int LOOK_BELOW = 2;

    /** Retuning β from the first guess never gains this factor. */
    private static final double HOPELESS = 2;

    private static final int REFINEMENTS = 2;
    private static final MathContext BETA_DIGITS = new MathContext(5);

    private final Composition system;
    private final double cutoff;
    private final double target;
    private final Scheme scheme;
    private final int order;
    private final DoubleFunction<Window> windowAtBetaH;
    private final double firstBeta;
    private final Map<MeshSize, Setting> guesses = new HashMap<>();
    private final Map<MeshSize, Setting> refined = new HashMap<>();

    public MeshSearch(
            Composition system,
            double cutoff,
            double target,
            Scheme scheme,
            int order,
            DoubleFunction<Window> windowAtBetaH) {
        this.system = system;
        this.cutoff = cutoff;
        this.target = target;
        this.scheme = scheme;
        this.order = order;
        this.windowAtBetaH = windowAtBetaH;
        // Real space falls much faster with β than the mesh's error rises, so it gets the smaller share.
        firstBeta = argMin(beta -> Math.abs(FastMath.log(real(beta) / (0.45 * target))), 1 / cutoff, 8 / cutoff);
    }

    /** The smallest mesh that reaches the target, or else the best that the finest mesh can do; empty if no mesh fits. */
    public Optional<Setting> run() {
        List<MeshSize> meshes = meshes();
        if (meshes.isEmpty()) {
            return Optional.empty();
        }
        int fails = -1;
        int passes = meshes.size() - 1;
        while (passes - fails > 1) {
            int middle = (passes + fails) / 2;
            if (passes(meshes.get(middle))) {
                passes = middle;
            } else {
                fails = middle;
            }
        }
        for (int below = fails - 1; below >= 0 && passes - below <= LOOK_BELOW; below--) {
            passes = passes(meshes.get(below)) ? below : passes;
        }
        return Optional.of(best(meshes.get(passes)));
    }

    /** From coarse to fine, each as even in its three spacings as friendly sizes allow. */
    private List<MeshSize> meshes() {
        Cell cell = system.cell();
        List<MeshSize> meshes = new ArrayList<>();
        double maxPoints = Math.max(ALWAYS_ALLOWED_POINTS, MAX_POINTS_PER_ATOM * system.atoms());
        double spacing = Math.min(BasisSpec.MAX_SPACING, Optimizer.MAX_BETA_H / firstBeta);
        while (true) {
            MeshSize even = MeshSize.finerThan(spacing, cell);
            IntUnaryOperator size = axis -> MeshSize.friendly(Math.max(order, even.along(axis)));
            MeshSize mesh = new MeshSize(size.applyAsInt(0), size.applyAsInt(1), size.applyAsInt(2));
            boolean tooFine = !meshes.isEmpty()
                    && mesh.rmsSpacing(cell) < Math.max(BasisSpec.MIN_SPACING, Optimizer.MIN_BETA_H / firstBeta);
            if (tooFine || Collections.max(mesh.sizes()) > MAX_SIZE || mesh.points() > maxPoints) {
                return meshes;
            }
            meshes.add(mesh);
            spacing = IntStream.range(0, 3)
                            .mapToDouble(axis -> mesh.spacing(cell, axis))
                            .max()
                            .orElseThrow()
                    * (1 - 1e-6);
        }
    }

    private boolean passes(MeshSize mesh) {
        double guess = guess(mesh).total();
        return guess <= target || (guess < HOPELESS * target && best(mesh).total() <= target);
    }

    private Setting guess(MeshSize mesh) {
        return guesses.computeIfAbsent(mesh, key -> evaluate(mesh, firstBeta));
    }

    /** Minimises the total over β, with the costly reciprocal error modelled as a power of β between evaluations. */
    private Setting best(MeshSize mesh) {
        return refined.computeIfAbsent(mesh, key -> {
            Setting best = guess(mesh);
            Setting last = best;
            double exponent = order + 1;
            for (int step = 0; step < REFINEMENTS; step++) {
                Setting from = last;
                double power = exponent;
                last = evaluate(
                        mesh,
                        argMin(
                                beta -> FastMath.log(FastMath.hypot(
                                        real(beta), from.reciprocal() * FastMath.pow(beta / from.beta(), power))),
                                from.beta() / 2,
                                from.beta() * 2));
                best = last.total() < best.total() ? last : best;
                if (Math.abs(last.beta() / from.beta() - 1) < 1e-3) {
                    break;
                }
                exponent = Math.max(
                        1,
                        FastMath.log(last.reciprocal() / from.reciprocal()) / FastMath.log(last.beta() / from.beta()));
            }
            return best;
        });
    }

    private Setting evaluate(MeshSize mesh, double wanted) {
        double spacing = mesh.rmsSpacing(system.cell());
        // The margins keep βh on the ladder when β is rounded to something that a person can type.
        double clamped = Math.max(
                1.001 * Optimizer.MIN_BETA_H / spacing, Math.min(0.999 * Optimizer.MAX_BETA_H / spacing, wanted));
        double beta = BigDecimal.valueOf(clamped).round(BETA_DIGITS).doubleValue();
        Spectrum spectrum = new Spectrum(windowAtBetaH.apply(beta * spacing));
        return new Setting(beta, mesh, real(beta), new Prediction(system, beta, mesh, scheme).of(spectrum));
    }

    private double real(double beta) {
        return Math.max(Double.MIN_NORMAL, RealSpace.error(system, beta, cutoff));
    }

    private static double argMin(DoubleUnaryOperator function, double from, double to) {
        return new BrentOptimizer(1e-4, 1e-9)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(function::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(from, to))
                .getPoint();
    }
}
