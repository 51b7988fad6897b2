package org.meshbasis.optimize;

import java.util.List;
import java.util.function.DoubleFunction;
import org.meshbasis.estimate.AliasWeights;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.window.Basis;
import org.meshbasis.window.Piecewise;

/**
 * Finds the window of a form with the least estimated aliasing error.
 *
 * <p>The result depends on the arguments alone, bit for bit: each solve starts from the B-spline, follows the optimum
 * upwards in βh in the small polynomial form, and only then moves to the model and the form that were asked for.
 */
public final class Optimizer {

    /** Rises whenever a change alters any coefficient that is served. */
    public static final int VERSION = 1;

    public static final double MIN_BETA_H = 0.05;
    public static final double MAX_BETA_H = 1.0;

    /** Enough to resolve the sharp turn of φ̃ at ½: twice as many give the same optimum there. */
    private static final int NODES = 48;

    /** Up to here the B-spline is close enough to the optimum to start from. */
    private static final double FIRST_BETA_H = 0.25;

    private static final double BETA_H_STEP = 0.05;

    /** Shares of the squared error that a step must promise: loose between the stops, tight at the last. */
    private static final double ON_THE_WAY = 1e-2;

    private static final double CONVERGED = 1e-6;

    private final Runnable checkpoint;

    /** @param checkpoint is run every few milliseconds, and may throw to stop the solve */
    public Optimizer(Runnable checkpoint) {
        this.checkpoint = checkpoint;
    }

    public static Basis solve(Form form, Conditions conditions) {
        return new Optimizer(() -> {}).optimise(form, conditions);
    }

    /** A window, and whether its solve converged. If not, it is usable but may not be the best. */
    public record Optimum(Basis basis, boolean converged) {}

    public Basis optimise(Form form, Conditions conditions) {
        return optimum(form, conditions).basis();
    }

    public Optimum optimum(Form form, Conditions conditions) {
        Scheme scheme = conditions.scheme();
        Form guide = form instanceof Form.Polynomial
                ? form
                : new Form.Polynomial(form.order(), form.order() + 2, Continuity.SLOPE);
        WindowSpace space = new WindowSpace(guide, scheme);
        double[] coordinates = space.bspline();
        for (int step = 0; FIRST_BETA_H + step * BETA_H_STEP < conditions.betaH(); step++) {
            coordinates = minimise(
                            space,
                            Conditions.general(FIRST_BETA_H + step * BETA_H_STEP, scheme),
                            coordinates,
                            ON_THE_WAY)
                    .coordinates();
        }
        GaussNewton.Minimum minimum = minimise(space, conditions, coordinates, CONVERGED);
        if (form instanceof Form.Hermite) {
            Piecewise profile = space.profile(minimum.coordinates());
            space = new WindowSpace(form, scheme);
            minimum = minimise(space, conditions, space.coordinates(profile), CONVERGED);
        }
        return new Optimum(space.basis(minimum.coordinates()), minimum.converged());
    }

    /** The optimal window for any charges, to about 0.1%, as a function of βh. It goes on from the last one, so it is quick where they are close. */
    DoubleFunction<Basis> follow(Form.Polynomial form, Scheme scheme) {
        WindowSpace space = new WindowSpace(form, scheme);
        return new DoubleFunction<>() {
            private double[] coordinates = space.bspline();
            private double reached = FIRST_BETA_H - 2 * BETA_H_STEP;

            @Override
            public Basis apply(double betaH) {
                do {
                    reached = Math.min(betaH, reached + 2 * BETA_H_STEP);
                    coordinates = minimise(
                                    space,
                                    Conditions.general(reached, scheme),
                                    coordinates,
                                    reached < betaH ? 10 * ON_THE_WAY : ON_THE_WAY / 10)
                            .coordinates();
                } while (reached < betaH);
                return space.basis(coordinates);
            }
        };
    }

    private GaussNewton.Minimum minimise(WindowSpace space, Conditions conditions, double[] start, double tolerance) {
        AliasRows rows = new AliasRows(space);
        List<GaussNewton.Term> terms = rows.terms(AliasWeights.nodes(conditions, NODES));
        terms.addAll(RoundOffGuards.terms(rows, space.order(), conditions));
        return new GaussNewton(terms, checkpoint).minimise(start, tolerance);
    }
}
