package org.meshbasis.system;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.ewald.Reference;

/** Measured and predicted errors in JSON. Forces are RMS in kJ/mol/nm, and energies in kJ/mol. */
record ErrorReport(
        String system,
        double beta,
        List<Integer> mesh,
        double h,
        double betaH,
        @JsonProperty("C") BigDecimal halfWidth,
        int order,
        String scheme,
        String form,
        Yardstick reference,
        Map<String, Errors> windows,
        List<String> warnings,
        int solverVersion,
        String url) {

    record Yardstick(String method, @Nullable List<Integer> mesh, double predicted, double energy, double rmsForce) {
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

    /** @param note why there is no prediction, if there is none */
    record Errors(
            double measured,
            @Nullable Double predicted,
            double energyError,
            @Nullable Double shape,
            @Nullable String basis,
            @Nullable String note) {}
}
