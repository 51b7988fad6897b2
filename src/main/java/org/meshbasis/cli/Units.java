package org.meshbasis.cli;

import org.meshbasis.charge.LengthUnit;

/**
 * The names and units in which the users of a code think.
 *
 * @param length their unit in nm
 * @param force their unit in kJ/mol/nm
 */
record Units(double length, double force, String forceName, String cutoffName, String betaName, String meshName) {
    static Units of(String code) {
        return switch (code) {
            case "amber" -> inAngstroms("cut", "ew_coeff", "nfft1 x 2 x 3");
            case "lammps" -> inAngstroms("Cutoff (A)", "gewald", "Mesh");
            case "namd" -> inAngstroms("cutoff", "Beta (1/A)", "PMEGridSize");
            default -> new Units(1, 1, "kJ/mol/nm", "Cutoff (nm)", "Beta (1/nm)", "Mesh");
        };
    }

    private static Units inAngstroms(String cutoffName, String betaName, String meshName) {
        return new Units(LengthUnit.ANGSTROM.nanometres(), 41.84, "kcal/mol/A", cutoffName, betaName, meshName);
    }
}
