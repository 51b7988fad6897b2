package org.meshbasis.tuning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Deconvolution;
import org.meshbasis.estimate.RealSpace;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.BetaBalance;
import org.meshbasis.optimize.Minimiser;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.split.Gaussian;
import org.meshbasis.system.Setup;
import org.meshbasis.system.Trial;
import org.meshbasis.window.Window;

/** The search for a window with the Gaussian, whose β is tuned on each mesh unless it is held. */
final class GaussianSearch implements Search {
    /**
     * The real-space error's share of the total at the best β. Its square falls as exp(−2β²r²) and the mesh's rises as β^2p,
     * so they balance at real²/mesh² = p/(2β²r²). The usual p = 6 and βr = 3.3 give this.
     */
    private static final double REAL_SHARE = 0.45;

    /** The mesh's error is taken to fall with β at most this many times as steeply as a B-spline's. */
    private static final double STEEPEST = 3;

    private static final int REFINEMENTS = 2;

    private final Composition system;
    private final double cutoff;
    private final double target;
    private final Method method;
    private final MeshCandidates.Sizes sizes;
    private final double firstBeta;
    private final Map<MeshSize, BetaBalance.Point> guesses = new HashMap<>();
    private final Map<MeshSize, BetaBalance.Point> refined = new HashMap<>();

    /** @param beta null to tune it */
    record Method(
            Scheme scheme,
            int order,
            DoubleFunction<Window> windowAtBetaH,
            Deconvolution deconvolution,
            @Nullable Double beta) {}

    GaussianSearch(Composition system, double cutoff, double target, Method method, MeshCandidates.Sizes sizes) {
        this.sizes = sizes;
        this.system = system;
        this.cutoff = cutoff;
        this.target = target;
        this.method = method;
        Double held = method.beta();
        firstBeta = held != null
                ? held
                : Minimiser.argMin(
                        beta -> Math.abs(FastMath.log(real(beta) / (REAL_SHARE * target))),
                        1 / cutoff,
                        8 / cutoff,
                        1e-4);
    }

    @Override
    public List<MeshSize> meshes() {
        List<MeshSize> meshes = MeshCandidates.between(
                system, method.order(), sizes, Optimizer.MAX_BETA_H / firstBeta, Optimizer.MIN_BETA_H / firstBeta);
        return meshes.stream()
                .filter(mesh ->
                        method.beta() == null || firstBeta * mesh.rmsSpacing(system.cell()) >= Optimizer.MIN_BETA_H)
                .toList();
    }

    @Override
    public boolean passes(MeshSize mesh) {
        BetaBalance.Point guess = guess(mesh);
        if (guess.total() <= target) {
            return true;
        }
        BetaBalance.Point hope = BetaBalance.extrapolate(guess, STEEPEST * (method.order() + 1), this::real);
        return hope.total() <= target && best(mesh).total() <= target;
    }

    @Override
    public MeshSearch.Setting best(MeshSize mesh) {
        BetaBalance.Point best = refined.computeIfAbsent(
                mesh,
                key -> BetaBalance.refine(
                        guess(mesh),
                        method.order(),
                        method.beta() == null ? REFINEMENTS : 0,
                        this::real,
                        beta -> evaluate(mesh, beta)));
        return new MeshSearch.Setting(best.beta(), mesh, best.real(), best.reciprocal());
    }

    @Override
    public Setup setup(MeshSearch.Setting setting) {
        return setup(setting.mesh(), setting.beta());
    }

    private Setup setup(MeshSize mesh, double beta) {
        return new Setup(
                new Gaussian(beta, cutoff),
                method.windowAtBetaH().apply(beta * mesh.rmsSpacing(system.cell())),
                method.deconvolution(),
                mesh,
                method.scheme());
    }

    private BetaBalance.Point guess(MeshSize mesh) {
        return guesses.computeIfAbsent(mesh, key -> evaluate(mesh, firstBeta));
    }

    private BetaBalance.Point evaluate(MeshSize mesh, double wanted) {
        double beta = method.beta() == null ? Trial.typable(wanted, mesh.rmsSpacing(system.cell())) : wanted;
        return new BetaBalance.Point(beta, real(beta), setup(mesh, beta).predictReciprocal(system));
    }

    private double real(double beta) {
        return Math.max(Double.MIN_NORMAL, RealSpace.error(system, beta, cutoff));
    }
}
