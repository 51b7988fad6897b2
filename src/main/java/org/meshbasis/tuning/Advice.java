package org.meshbasis.tuning;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.Ladder;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.MeshSize;

/** The settings for each order, in JSON. Errors are RMS forces in kJ/mol/nm, and β is in nm⁻¹. */
record Advice(
        @Nullable String system,
        double accuracy,
        double cutoff,
        String scheme,
        String form,
        List<Candidate> candidates,
        List<OutOfReach> unreachable,
        List<String> warnings,
        int solverVersion,
        String url) {

    /**
     * @param errors the URL that measures the reciprocal error, for an uploaded system
     * @param bspline null if the B-spline of this order cannot reach the accuracy
     */
    record Candidate(
            int order,
            @JsonUnwrapped Choice optimal,
            String basis,
            @Nullable String errors,
            @Nullable Choice bspline,
            @Nullable Long meshPointsSaved,
            List<String> warnings) {}

    record Choice(
            double beta,
            List<Integer> mesh,
            long meshPoints,
            double betaH,
            double predicted,
            double predictedReal,
            double predictedReciprocal) {
        static Choice of(MeshSearch.Setting setting, Cell cell) {
            MeshSize mesh = setting.mesh();
            return new Choice(
                    setting.beta(),
                    mesh.sizes(),
                    mesh.points(),
                    Ladder.rounded(setting.beta() * mesh.rmsSpacing(cell)),
                    setting.total(),
                    setting.real(),
                    setting.reciprocal());
        }
    }

    /** An order that cannot reach the accuracy, and an accuracy that it can. */
    record OutOfReach(int order, double bestAccuracy) {}
}
