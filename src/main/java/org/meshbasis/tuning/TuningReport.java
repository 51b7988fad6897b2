package org.meshbasis.tuning;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.Ladder;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.MeshSize;

/**
 * The settings for each order and cutoff. Errors are RMS forces in kJ/mol/nm, lengths are in nm, and β is in nm⁻¹.
 *
 * @param cutoff the first that was asked for
 * @param current the settings of the code that is matched
 * @param stock the best that this code can do without a change to its source
 * @param meaning what the present error means
 * @param verdict what to do about it
 * @param plugin for LAMMPS, the shell commands that run an unchanged input with the plugin
 */
public record TuningReport(
        @Nullable String system,
        double accuracy,
        double cutoff,
        String scheme,
        String form,
        String split,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Current current,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Stock stock,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Meaning meaning,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Verdict verdict,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String plugin,
        List<Candidate> candidates,
        List<OutOfReach> unreachable,
        List<String> warnings,
        int solverVersion,
        String url) {

    /** @deprecated it has no verdict */
    @Deprecated
    public TuningReport(
            @Nullable String system,
            double accuracy,
            double cutoff,
            String scheme,
            String form,
            String split,
            @Nullable Current current,
            @Nullable Stock stock,
            @Nullable String plugin,
            List<Candidate> candidates,
            List<OutOfReach> unreachable,
            List<String> warnings,
            int solverVersion,
            String url) {
        this(
                system,
                accuracy,
                cutoff,
                scheme,
                form,
                split,
                current,
                stock,
                null,
                null,
                plugin,
                candidates,
                unreachable,
                warnings,
                solverVersion,
                url);
    }

    /** @deprecated it has no advice for an unchanged code */
    @Deprecated
    public TuningReport(
            @Nullable String system,
            double accuracy,
            double cutoff,
            String scheme,
            String form,
            String split,
            @Nullable Current current,
            List<Candidate> candidates,
            List<OutOfReach> unreachable,
            List<String> warnings,
            int solverVersion,
            String url) {
        this(
                system,
                accuracy,
                cutoff,
                scheme,
                form,
                split,
                current,
                null,
                null,
                candidates,
                unreachable,
                warnings,
                solverVersion,
                url);
    }

    /**
     * Settings for the B-spline and erfc at the first cutoff.
     *
     * @param keep whether nothing makes a whole step clearly quicker than the present settings, which it then repeats
     */
    public record Stock(int order, @JsonUnwrapped Choice choice, boolean keep) {}

    /**
     * What the present error means.
     *
     * @param rmsForce the RMS Coulomb force from atoms that are not bonded neighbours; null without a snapshot
     * @param share the error over that force
     * @param overDefaults the error over that of the code's defaults at the same cutoff
     * @param lammpsAccuracy the error as LAMMPS states an accuracy
     * @param scale what the run's dielectric and its massless sites make of the errors of the bare charges
     * @param text the same in sentences
     */
    public record Meaning(
            @Nullable Double rmsForce,
            @Nullable Double share,
            double overDefaults,
            double lammpsAccuracy,
            double scale,
            String text) {}

    /**
     * What to do with an unchanged code.
     *
     * @param stepTime the modelled time of a whole step with the stock settings over the present one, unless those are kept
     * @param sharper a β that is clearly more accurate at the present order, mesh and cost
     * @param caution what to know before taking any new lines
     * @param unmodelled what the run has that we do not model, so that there are no lines
     */
    public record Verdict(
            String text,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double stepTime,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Choice sharper,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String caution,

            List<String> unmodelled) {}

    /** A code's own choice. */
    public record Current(
            String code,
            double tolerance,
            int order,
            String scheme,
            @JsonUnwrapped Choice choice) {

        /** The code's name as people write it. */
        @JsonProperty
        public String codeName() {
            return MdCode.named(code).title;
        }

        /** A sentence on where new lines go in that code's input. */
        @JsonProperty
        public String place() {
            return MdCode.named(code).place();
        }
    }

    /**
     * The settings of one order at one cutoff.
     *
     * @param cutoffCells R, for a pair
     * @param errors the URL that measures it on an uploaded system
     * @param gaussian for a pair, what the optimal window alone would need
     * @param bspline null if the B-spline of this order cannot reach the accuracy
     */
    public record Candidate(
            int order,
            double cutoff,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double cutoffCells,

            @JsonUnwrapped Choice optimal,
            String basis,
            @Nullable String errors,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Choice gaussian,

            @Nullable Choice bspline,
            @Nullable Long meshPointsSaved,
            List<String> warnings) {}

    /**
     * β and a mesh, with their errors.
     *
     * @param measured the total on the snapshot, for an unchanged code and where predictions are poor
     * @param input the same in the words of the code that is matched, if it can take them
     */
    public record Choice(
            double beta,
            List<Integer> mesh,
            long meshPoints,
            double betaH,
            double predicted,
            double predictedReal,
            double predictedReciprocal,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double measured,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String input) {
        static Choice of(Finder.Found found, Cell cell, @Nullable String input) {
            MeshSearch.Setting setting = found.setting();
            MeshSize mesh = setting.mesh();
            return new Choice(
                    setting.beta(),
                    mesh.sizes(),
                    mesh.points(),
                    Ladder.rounded(setting.beta() * mesh.rmsSpacing(cell)),
                    setting.total(),
                    setting.real(),
                    setting.reciprocal(),
                    found.measured(),
                    input);
        }
    }

    /** An order that cannot reach the accuracy at a cutoff, and an accuracy that it can. */
    public record OutOfReach(int order, double cutoff, double bestAccuracy) {}
}
