package org.meshbasis.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Blend;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Solution;
import org.meshbasis.estimate.Assessment;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.io.Export;
import org.meshbasis.optimize.Form;

/** Bases ready to be written. */
public final class Exports {

    private Exports() {}

    public static Export.Entry entry(Form form, double betaH, int mesh) {
        BasisSpec spec = BasisSpec.general(new Family(form, Scheme.AD), betaH, false);
        return new Blend(
                        spec,
                        spec.entries().stream()
                                .map(rung -> Solution.solve(rung, () -> {}))
                                .toList())
                .assessed(mesh);
    }

    public static Export of(Form form, Export.Entry... entries) {
        return new Export("/bases?betaH=0.4", form, Scheme.AD, null, List.of(entries), List.of("Mind the gap."));
    }

    /** Finite coefficients of every magnitude, in a table of the form's size. */
    public static Export random(Form form, Random random) {
        int rows = form instanceof Form.Polynomial ? form.order() : 20 * form.order() + 1;
        int columns = form instanceof Form.Polynomial polynomial ? polynomial.degree() + 1 : 2;
        double[][] table = new double[rows][columns];
        for (double[] row : table) {
            Arrays.setAll(
                    row, k -> Math.scalb(random.nextGaussian(), random.nextBoolean() ? 0 : random.nextInt(1800) - 900));
        }
        return of(form, new Export.Entry(0.4, form.basis(table), new Assessment(1, 2, 3, 4, 5), 6, 0));
    }
}
