package org.meshbasis.basis;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.estimate.Assessment;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.export.PairFile;
import org.meshbasis.io.Decimals;
import org.meshbasis.io.Export;

/** What a user should know before trusting a basis, and what to do instead. In ASCII, as they go into source files. */
public final class Warnings {

    private static final String IK_ONLY =
            "This basis is for ik differentiation only: in a code that differentiates analytically"
                    + " (GROMACS, OpenMM, AMBER, NAMD) it can be worse than the B-spline. For those ask for scheme=ad.";

    private static final String CHECK_EACH_ENTRY =
            "Not every rung is a good choice. Before using one, check that its error is below the"
                    + " B-spline's, and that its amplification is below 5000 if the FFT is in single precision.";

    private static final String PAIR_NEEDS_MODEL =
            "For ad a model matters: on water a fitted pair has less than half this one's error. Add model= and cutoff=.";

    /** A single-precision FFT adds about this to ε. */
    private static final double SINGLE_PRECISION = 1e-6;

    /** A single-precision FFT was unharmed up to 3,000, and up to 10,000 times worse than the B-spline's at 20,000. */
    private static final double MAX_AMPLIFICATION = 5e3;

    /**
     * For the amplification times the sixth root of the Gaussian at the band's corner. It is the optimiser's own limit of 1.2e5
     * on the mean φ̃ over φ̃(½), restated for φ̃(0), which is several times that mean.
     */
    private static final double DOUBLE_PRECISION_LIMIT = 8e5;

    private static final double LEAST_GAIN = 1.001;
    private static final double MOST_INTERPOLATION_LOSS = 1.01;

    /** The Hermite form's floor is this times βh³ for ad and βh⁴ for ik, whatever the order. */
    private static final double HERMITE_FLOOR_AD = 6.4e-7;

    private static final double HERMITE_FLOOR_IK = 9.4e-9;

    private Warnings() {}

    public static List<String> of(Blend blend, Export.Entry entry) {
        BasisSpec spec = blend.spec();
        Assessment error = entry.error();
        boolean isIk = spec.family().scheme() == Scheme.IK;
        boolean atHermiteFloor = spec.family().polynomial() == null
                && error.aliasing()
                        < 2
                                * (isIk ? HERMITE_FLOOR_IK * spec.betaH() : HERMITE_FLOOR_AD)
                                * FastMath.pow(spec.betaH(), 3);
        boolean atRoundOff = error.aliasing() < Estimator.ROUND_OFF;
        List<String> warnings = new ArrayList<>();
        if (error.gain() < LEAST_GAIN) {
            warnings.add("This basis is no better than the B-spline (gain " + Decimals.rough(error.gain())
                    + "). Keep the B-spline" + (atHermiteFloor ? ", or ask for form=polynomial." : "."));
        }
        if (atHermiteFloor) {
            warnings.add(
                    "The error is at or near the floor of the Hermite form, which its 40 nodes per cell set. Ask for"
                            + " form=polynomial, which has no such floor.");
        }
        if (atRoundOff) {
            warnings.add(
                    "The error is at the round-off of double precision, which no window gets below. Use a lower order or a coarser mesh.");
        }
        if (error.truncation() > error.aliasing() / 2) {
            warnings.add("The truncation error "
                    + (error.truncation() > error.aliasing() ? "dominates" : "rivals the aliasing error")
                    + ": the mesh is coarse for this beta, and no window can mend that. A small mesh of even size can have"
                    + " twice this error. Use a finer mesh or a smaller beta rather than a higher order.");
        }
        addAmplification(warnings, entry.amplification(), "a smaller betaH");
        if (entry.amplification() * FastMath.exp(-Math.PI * Math.PI / (8 * spec.betaH() * spec.betaH()))
                > DOUBLE_PRECISION_LIMIT) {
            warnings.add(
                    "On a mesh of more than 100 points along an edge, round-off can exceed the stated error even in"
                            + " double precision. Use a lower order, which loses little here, or a smaller betaH.");
        }
        if (!atRoundOff
                && error.total()
                        > MOST_INTERPOLATION_LOSS * FastMath.hypot(blend.optimalAliasing(), error.truncation())) {
            warnings.add("Interpolation between the rungs raises the aliasing error by about "
                    + Math.round(100 * (error.aliasing() / blend.optimalAliasing() - 1))
                    + "%. Ask for exact=true to avoid that.");
        }
        addCommon(warnings, spec, blend.entries());
        if (isIk && spec.fit() != null) {
            warnings.add(
                    "A model hardly improves an ik basis. Leave the model out: the general basis suits any system.");
        }
        return warnings;
    }

    public static List<String> of(PairBlend blend, PairFile.Entry entry) {
        PairSpec spec = blend.spec();
        List<String> warnings = new ArrayList<>();
        addAmplification(warnings, entry.amplification(), "a finer mesh");
        // In the reference optima an order gains less than 30% over the one below once the window is wider than two
        // cutoffs.
        if (spec.family().order() > 2 * spec.cells()) {
            warnings.add(
                    "At this cutoffCells the order buys next to nothing: the waves beyond the mesh make the error. Order "
                            + (int) (2 * spec.cells()) + " is about as accurate, and cheaper.");
        }
        if (entry.error().total() < SINGLE_PRECISION) {
            warnings.add(
                    "The error is below the round-off of single precision. It needs double precision on the mesh and in the short-range part, or else use a lower order or a coarser mesh.");
        }
        if (spec.family().scheme() == Scheme.AD && spec.fit() == null) {
            warnings.add(PAIR_NEEDS_MODEL);
        }
        addCommon(warnings, spec, blend.entries());
        return warnings;
    }

    static List<String> ofLadder(Family family, boolean gainsByModel) {
        return family.scheme() == Scheme.IK
                ? List.of(CHECK_EACH_ENTRY, IK_ONLY)
                : gainsByModel ? List.of(CHECK_EACH_ENTRY, PAIR_NEEDS_MODEL) : List.of(CHECK_EACH_ENTRY);
    }

    private static void addAmplification(List<String> warnings, double amplification, String remedy) {
        if (amplification > MAX_AMPLIFICATION) {
            warnings.add(
                    "The amplification of " + Decimals.rough(amplification) + " magnifies round-off: a single-precision"
                            + " mesh or FFT can be far worse than with the B-spline. Use double precision, a lower order or "
                            + remedy + ".");
        }
    }

    private static void addCommon(List<String> warnings, Spec<?> spec, List<? extends Spec.Solved> entries) {
        if (!entries.stream().allMatch(Spec.Solved::converged)) {
            warnings.add(
                    "The optimiser ran out of steps before it converged. The stated error is true of these coefficients, but better ones may exist.");
        }
        if (spec.family().scheme() == Scheme.IK) {
            warnings.add(IK_ONLY);
        }
    }
}
