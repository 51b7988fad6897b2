package org.meshbasis.cli;

import java.util.Locale;
import org.meshbasis.basis.Ladder;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.tuning.TuningReport;
import org.meshbasis.web.Link;

/**
 * The names and units in which the users of a code think.
 *
 * @param place where new lines go in their input
 */
record Units(String code, boolean inAngstroms, String cutoffName, String betaName, String meshName, String place) {
    private static final double KILOCALORIE_PER_ANGSTROM = 41.84;

    static Units of(String code) {
        return switch (code) {
            case "amber" ->
                new Units(
                        "AMBER",
                        true,
                        "cut",
                        "ew_coeff",
                        "nfft1 x 2 x 3",
                        "Put them after &cntrl, or into the &ewald that you have.");
            case "lammps" -> new Units("LAMMPS", true, "Cutoff (A)", "gewald", "Mesh", "Put them after kspace_style.");
            case "namd" ->
                new Units(
                        "NAMD",
                        true,
                        "cutoff",
                        "Beta (1/A)",
                        "PMEGridSize",
                        "They replace the lines of the same names.");
            case "openmm" ->
                inNanometres("OpenMM", "Here force is the System's NonbondedForce, before a Context is made.");
            default -> inNanometres("GROMACS", "They replace the lines of the same names in your mdp file.");
        };
    }

    private static Units inNanometres(String code, String place) {
        return new Units(code, false, "Cutoff (nm)", "Beta (1/nm)", "Mesh", place);
    }

    /** Their unit in nm. */
    double length() {
        return inAngstroms ? LengthUnit.ANGSTROM.nanometres() : 1;
    }

    /** Their unit in kJ/mol/nm. */
    double force() {
        return inAngstroms ? KILOCALORIE_PER_ANGSTROM : 1;
    }

    String forceName() {
        return inAngstroms ? "kcal/mol/A" : "kJ/mol/nm";
    }

    String lengthOf(double nanometres) {
        return Link.plain(Ladder.rounded(nanometres / length())) + (inAngstroms ? " A" : " nm");
    }

    /** What sets β, as their input or their log has it. */
    String splitOf(TuningReport.Current current) {
        return code.equals("AMBER") || code.equals("LAMMPS")
                ? String.format(
                        Locale.ROOT, "%s=%.5f", betaName, current.choice().beta() * length())
                : String.format(Locale.ROOT, "a tolerance of %.1e", current.tolerance());
    }
}
