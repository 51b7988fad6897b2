package org.meshbasis.cli;

import java.util.List;
import java.util.Locale;
import org.meshbasis.basis.Ladder;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.tuning.TuningReport;
import org.meshbasis.web.Link;

/** The names and units in which the users of a code think. */
record Units(boolean inAngstroms, String cutoffName, String betaName, String meshName) {
    static Units of(String code) {
        return switch (code) {
            case "amber" -> new Units(true, "cut", "ew_coeff", "nfft1 x 2 x 3");
            case "lammps" -> new Units(true, "Cutoff (A)", "gewald", "Mesh");
            case "namd" -> new Units(true, "cutoff", "Beta (1/A)", "PMEGridSize");
            default -> new Units(false, "Cutoff (nm)", "Beta (1/nm)", "Mesh");
        };
    }

    /** Their unit in nm. */
    double length() {
        return inAngstroms ? LengthUnit.ANGSTROM.nanometres() : 1;
    }

    /** Their unit in kJ/mol/nm. */
    double force() {
        return inAngstroms ? Configuration.KILOCALORIE_PER_ANGSTROM : 1;
    }

    String forceName() {
        return inAngstroms ? "kcal/mol/A" : "kJ/mol/nm";
    }

    String lengthOf(double nanometres) {
        return Link.plain(Ladder.rounded(nanometres / length())) + (inAngstroms ? " A" : " nm");
    }

    /** What sets β, as their input or their log has it. */
    String splitOf(TuningReport.Current current) {
        return List.of("amber", "lammps").contains(current.code())
                ? String.format(
                        Locale.ROOT, "%s=%.5f", betaName, current.choice().beta() * length())
                : String.format(Locale.ROOT, "a tolerance of %.1e", current.tolerance());
    }
}
