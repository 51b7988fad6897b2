package org.meshbasis.system;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Ladder;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Prediction;
import org.meshbasis.estimate.RealSpace;
import org.meshbasis.io.Decimals;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.Minimiser;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.request.ContentIds;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Link;
import org.meshbasis.window.PolynomialWindow;
import org.meshbasis.window.Spectrum;

/**
 * The PME settings under which a system's errors are to be measured.
 *
 * @param cutoff in nm; null for the reciprocal part alone
 */
public record Trial(
        String system,
        double beta,
        MeshSize mesh,
        Family family,
        @Nullable Model model,
        @Nullable Double cutoff) {
    public static final List<String> PARAMETERS =
            Parameters.union(List.of("beta", "mesh", "cutoff"), Family.PARAMETERS, List.of("model", "lengthUnit"));

    private static final double MIN_BETA = 0.01;
    private static final double MAX_BETA = 200;
    private static final int MAX_SIZE = 4096;

    /** @deprecated pass the cutoff too, or null */
    @Deprecated
    public Trial(String system, double beta, MeshSize mesh, Family family, @Nullable Model model) {
        this(system, beta, mesh, family, model, null);
    }

    public static Trial read(Parameters query, KnownSystem system, @Nullable Model model) {
        Double cutoff = query.has("cutoff") ? Double.valueOf(PairSpec.cutoffs(query, 1)[0]) : null;
        double beta = cutoff != null && !query.has("beta")
                ? bestBeta(system.composition(), mesh(query), Family.read(query), cutoff)
                : query.inverseLength("beta", MIN_BETA, MAX_BETA);
        Trial trial = new Trial(system.id(), beta, mesh(query), Family.read(query), model, cutoff);
        double spacing = trial.mesh.rmsSpacing(system.composition().cell());
        double betaH = Ladder.rounded(trial.beta * spacing);
        if (betaH < Optimizer.MIN_BETA_H
                || betaH > Optimizer.MAX_BETA_H
                || spacing < BasisSpec.MIN_SPACING
                || spacing > BasisSpec.MAX_SPACING) {
            throw query.refuse(
                    "beta",
                    "and mesh=" + query.text("mesh") + " give betaH = " + Decimals.rough(betaH) + " at a spacing of "
                            + Decimals.rough(spacing) + " nm",
                    "betaH from 0.05 to 1 at a spacing from " + BasisSpec.MIN_SPACING + " to " + BasisSpec.MAX_SPACING
                            + " nm, with beta per nm unless lengthUnit=angstrom");
        }
        return trial;
    }

    /** The B-spline's. */
    private static double bestBeta(Composition system, MeshSize mesh, Family family, double cutoff) {
        Spectrum spline = new Spectrum(PolynomialWindow.bspline(family.order()));
        double spacing = mesh.rmsSpacing(system.cell());
        DoubleUnaryOperator error = beta -> FastMath.hypot(
                RealSpace.error(system, beta, cutoff), new Prediction(system, beta, mesh, family.scheme()).of(spline));
        return typable(Minimiser.argMin(error, 1 / cutoff, 7 / cutoff, 1e-3), spacing);
    }

    /** The nearest β that a person can type, and whose βh is on the ladder. */
    public static double typable(double beta, double spacing) {
        // The margins outlast the rounding.
        double clamped = Math.max(
                1.001 * Optimizer.MIN_BETA_H / spacing, Math.min(0.999 * Optimizer.MAX_BETA_H / spacing, beta));
        return BigDecimal.valueOf(clamped).round(new MathContext(5)).doubleValue();
    }

    private static MeshSize mesh(Parameters query) {
        String allowed = "K or K1,K2,K3: whole numbers from 2 to " + MAX_SIZE + ", with at most 512^3 points in all";
        MeshSize mesh = query.mesh("mesh", size -> size >= 2 && size <= MAX_SIZE, allowed);
        if (mesh.points() > Workload.MAX_POINTS) {
            throw query.refuse("mesh", "is out of range", allowed);
        }
        return mesh;
    }

    public Link link() {
        Link link = Link.to("/systems/" + system + "/errors").with("beta", beta).with("mesh", mesh.joined(","));
        return PairSpec.withCutoff(family.addTo(link).with("model", model == null ? null : model.id()), cutoff);
    }

    /** The report's id in the store. */
    public String id() {
        return ContentIds.of(Optimizer.VERSION + " " + link().url());
    }
}
