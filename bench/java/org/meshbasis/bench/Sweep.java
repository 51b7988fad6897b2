package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.List;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Blend;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Ladder;
import org.meshbasis.basis.Solution;
import org.meshbasis.basis.Warnings;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.testing.Stencils;
import org.meshbasis.web.Link;

/** Solves every rung and midpoint of every order, scheme and form, and checks what the service promises of them. */
public final class Sweep {

    private static final double MIDPOINT_LOSS = 1.01;
    private static final double CONSTANT_SUM = 1e-12;

    /** The estimate's own noise, below which the service warns that an error is round-off. */
    private static final double ROUND_OFF = 1e-14;

    /** The midpoint promise covers C up to 4. */
    private static final int WIDEST_PROMISED = 8;

    private Sweep() {}

    /** With the argument "all", also every other degree and continuity of the polynomial form. */
    public static void main(String[] args) {
        List<Family> families = new ArrayList<>();
        for (int order = Form.MIN_ORDER; order <= Form.MAX_ORDER; order++) {
            for (Scheme scheme : Scheme.values()) {
                families.add(new Family(new Form.Hermite(order), scheme));
                for (int degree = order - 1; degree <= order + 3; degree++) {
                    for (Continuity continuity : Continuity.values()) {
                        boolean isDefault = degree == order && continuity == Continuity.VALUE;
                        if (isDefault
                                || (List.of(args).contains("all")
                                        && (scheme == Scheme.IK || continuity != Continuity.NONE))) {
                            families.add(new Family(new Form.Polynomial(order, degree, continuity), scheme));
                        }
                    }
                }
            }
        }
        int faults = families.parallelStream().mapToInt(Sweep::faults).sum();
        System.out.printf(
                "%d ladders of %d rungs: %d faults%n",
                families.size(), Ladder.rungs().size(), faults);
        System.exit(faults == 0 ? 0 : 1);
    }

    /** A failed solve, or one whose transform is not positive on the band, throws. */
    private static int faults(Family family) {
        List<String> faults = new ArrayList<>();
        double worstLoss = 1;
        double worstSum = 0;
        Solution below = null;
        for (double betaH : Ladder.rungs()) {
            BasisSpec spec = BasisSpec.general(family, betaH, true);
            Solution rung = Solution.solve(spec, () -> {});
            checkWarned(new Blend(spec, List.of(rung)), faults);
            worstSum = Math.max(worstSum, family.scheme() == Scheme.AD ? Stencils.sumSpread(rung.basis()) : 0);
            if (below != null) {
                Blend midpoint = new Blend(BasisSpec.general(family, betaH - 0.005, false), List.of(below, rung));
                boolean atFloor = checkWarned(midpoint, faults);
                if (family.order() <= WIDEST_PROMISED && !atFloor) {
                    double exact = Solution.solve(BasisSpec.general(family, betaH - 0.005, true), () -> {})
                            .aliasing();
                    double loss = midpoint.assessed(0).error().aliasing() / exact;
                    worstLoss = Math.max(worstLoss, loss);
                    if (loss * exact > Math.hypot(MIDPOINT_LOSS * exact, ROUND_OFF)) {
                        faults.add(
                                "midpoint %.3f loses %.1f%% at %.1e".formatted(betaH - 0.005, 100 * (loss - 1), exact));
                    }
                }
            }
            below = rung;
        }
        if (worstSum > CONSTANT_SUM) {
            faults.add("a stencil's sum varies");
        }
        System.out.println(family.addTo(Link.to("")).url()
                + (family.order() <= WIDEST_PROMISED ? " midpoints lose %.2f%%".formatted(100 * (worstLoss - 1)) : "")
                + (family.scheme() == Scheme.AD ? " sums vary by %.0e ".formatted(worstSum) : " ")
                + faults);
        return faults.size();
    }

    /** Returns whether the basis is at its form's floor. */
    private static boolean checkWarned(Blend blend, List<String> faults) {
        Export.Entry entry = blend.assessed(0);
        String warnings = Warnings.of(blend, entry).toString();
        if (entry.error().gain() < 1 && !warnings.contains("no better than the B-spline")) {
            faults.add("%.3f loses to the B-spline without a warning".formatted(entry.betaH()));
        }
        return warnings.contains("floor of the Hermite form") || warnings.contains("round-off of double precision");
    }
}
