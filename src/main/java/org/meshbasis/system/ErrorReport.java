package org.meshbasis.system;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.ewald.Reference;

/**
 * Measured and predicted errors. Forces are RMS in kJ/mol/nm, and energies in kJ/mol.
 *
 * @param splits the optimal pairs, if there is a cutoff that they can have
 */
public record ErrorReport(
        String system,
        double beta,
        List<Integer> mesh,
        double h,
        double betaH,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double cutoff,
        @JsonProperty("C") BigDecimal halfWidth,
        int order,
        String scheme,
        String form,
        Yardstick reference,
        Map<String, Errors> windows,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, PairErrors> splits,
        List<String> warnings,
        int solverVersion,
        String url) {

    /** The converged reciprocal part. */
    public record Yardstick(
            String method, @Nullable List<Integer> mesh, double predicted, double energy, double rmsForce) {
        static Yardstick of(Reference reference) {
            MeshSize mesh = reference.mesh();
            return new Yardstick(
                    mesh == null ? "direct" : "mesh",
                    mesh == null ? null : mesh.sizes(),
                    reference.predicted(),
                    reference.result().energy(),
                    reference.result().rmsForce());
        }
    }

    /**
     * Those of the reciprocal part, with the Gaussian.
     *
     * @param note why there is no prediction, if there is none
     * @param total real and reciprocal together, if there is a cutoff
     */
    public record Errors(
            double measured,
            @Nullable Double predicted,
            double energyError,
            @Nullable Double shape,
            @Nullable String basis,
            @Nullable String note,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Total total) {}

    /**
     * Real and reciprocal together.
     *
     * @param largest the error of the worst atom
     */
    public record Total(double measured, @Nullable Double predicted, double largest) {}

    /** Real and reciprocal together. */
    public record PairErrors(double measured, double predicted, double largest, double energyError, String basis) {}
}
