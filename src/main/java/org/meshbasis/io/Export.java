package org.meshbasis.io;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.estimate.Assessment;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Form;
import org.meshbasis.window.Basis;
import org.meshbasis.window.Spectrum;

/**
 * One basis, or a ladder of them, with all that a file should say about it.
 *
 * @param request the URL that gives it
 * @param model the id of the model that it is fitted to
 */
public record Export(
        String request, Form form, Scheme scheme, @Nullable String model, List<Entry> entries, List<String> warnings) {

    /** One basis. Unless {@code mesh} is 0, it is the size K for which the transform φ̃(m/K) is wanted. */
    public record Entry(double betaH, Basis basis, Assessment error, double amplification, int mesh) {
        public double[] transform() {
            return new Spectrum(basis).onMesh(mesh);
        }
    }
}
