package org.meshbasis.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.io.Decimals;
import org.meshbasis.web.Link;

/** Says what a run's error means, and what to do about it. The service, the command line and the page all show these words. */
final class Explanation {
    /** Two errors that differ by less than this share are called the same. */
    private static final double ALIKE = 0.05;

    /** Where the error is more of the force than this, the forces all but cancel, as in a perfect lattice. */
    private static final double MOST_SHARE = 0.5;

    private static final double LAMMPS_LOOSE = 1e-4;
    private static final double LAMMPS_TIGHT = 1e-5;

    private static final String SHIFT =
            "New lines move the pressure and the energy, because another share of the sum falls beyond the cutoff."
                    + " Expect a few bar at most in water, and tens of bar in a molten salt."
                    + " Do not change settings within a series of runs that you will compare.";

    static final String ROUNDING = "These errors leave out the code's own rounding. In single precision that is about"
            + " 0.01 kJ/mol/nm, and no settings give less.";

    private Explanation() {}

    static TuningReport.Meaning meaning(PresentRun run, Finder finder, Finder.Found now) {
        RunForces forces = finder.forces;
        double error = now.error();
        Double share =
                forces.rms() != null && error < MOST_SHARE * forces.rms() ? Double.valueOf(error / forces.rms()) : null;
        PresentRun usual = run.defaults(finder.system.scaledForces(1 / forces.scale()));
        double overDefaults = now.setting().total()
                / finder.predict(usual.setup(usual.order(), usual.mesh(), usual.beta()), usual.beta())
                        .total();
        double lammps = error / AccuracyUnit.LAMMPS_FORCE;

        List<String> sentences = new ArrayList<>();
        if (share != null) {
            sentences.add("The error is " + twoDigits(100 * share) + "% of the RMS Coulomb force on an atom.");
        }
        sentences.add((share == null ? "The error is " : "It is ")
                + (Math.abs(overDefaults - 1) < ALIKE ? "" : twoDigits(overDefaults) + " times ")
                + "what " + run.code().title + "'s " + (run.code() == MdCode.LAMMPS ? "usual settings" : "defaults")
                + " give at this cutoff.");
        sentences.add(String.format(Locale.ROOT, "As a LAMMPS accuracy it is %.1e, which is ", lammps)
                + (lammps > LAMMPS_LOOSE
                        ? "looser than both of"
                        : lammps < LAMMPS_TIGHT ? "tighter than both of" : "between")
                + " the usual 1e-4 and 1e-5.");
        if (forces.dielectric() != 1) {
            sentences.add("The forces are divided by the run's dielectric constant of "
                    + Link.plain(forces.dielectric()) + ".");
        }
        if (forces.massShare() != 1) {
            sentences.add("The force on a massless site of the water counts on the atoms that carry it.");
        }
        return new TuningReport.Meaning(
                forces.rms(), share, overDefaults, lammps, forces.scale(), String.join(" ", sentences));
    }

    /**
     * The verdict on a run.
     *
     * @param stepTime that of cheaper settings as a share of the present one, if there are any
     */
    static TuningReport.Verdict verdict(
            PresentRun run, @Nullable Double stepTime, TuningReport.@Nullable Choice sharper) {
        String code = run.code().title;
        String text;
        if (!run.unmodelled().isEmpty()) {
            text = "Keep what you have. We give no lines, because we do not model "
                    + String.join("; ", run.unmodelled()) + ".";
        } else if (stepTime != null) {
            text = "Other settings make a whole step about " + Math.round(100 * (1 - stepTime))
                    + "% shorter with no more error, by our model of " + code + " on one processor core."
                    + " The gain on your machine may differ, so time both.";
        } else {
            text = (sharper == null ? "Keep what you have. " : "Keep your mesh. ")
                    + (StepCost.of(run.code()).isPresent()
                            ? "No settings of an unchanged " + code
                                    + " make a whole step clearly quicker at this error."
                            : "We have not timed " + code + ", so we call no other settings quicker.");
        }
        return new TuningReport.Verdict(
                text, stepTime, sharper, stepTime == null && sharper == null ? null : SHIFT, run.unmodelled());
    }

    /**
     * The warning that other builds make another mesh of the same input.
     *
     * @param ratio their error over the one that is told
     */
    static String otherBuilds(PresentRun run, MeshSize mesh, double error, double ratio) {
        String builds = run.meshes().entrySet().stream()
                .filter(build -> build.getValue().equals(mesh))
                .map(build -> build.getKey().title)
                .collect(Collectors.joining(" and "));
        boolean isAmber = run.code() == MdCode.AMBER;
        return "In " + builds + " the same input gives a mesh of " + mesh.joined(" x ") + ". The error is then "
                + twoDigits(ratio) + " times as large: "
                + (isAmber
                        ? Decimals.rough(error / Configuration.KILOCALORIE_PER_ANGSTROM)
                                + " kcal/mol/A. Send the run's mdout file for the mesh that it really had."
                        : Decimals.rough(error) + " kJ/mol/nm.");
    }

    private static String twoDigits(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(2)).toPlainString();
    }
}
