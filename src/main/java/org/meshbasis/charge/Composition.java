package org.meshbasis.charge;

import org.jspecify.annotations.Nullable;

/**
 * What an error estimate needs to know of a system.
 *
 * @param sumSquared Σq²
 * @param sumFourth Σq⁴
 * @param crowding the density of q² around a charge over the cell's mean: 1 in bulk, 3 for a slab in twice its vacuum
 * @param structureFactor null for uncorrelated charges
 */
public record Composition(
        Cell cell,
        long atoms,
        double sumSquared,
        double sumFourth,
        double crowding,
        @Nullable StructureFactor structureFactor) {

    /** k_e ⟨q²⟩ √(ρβ), which turns a dimensionless error into kJ/mol/nm. ρ is the density that a charge sees. With a mean square error for unit charges at unit density in place of β, it is that error in kJ/mol/nm. */
    public double forceScale(double beta) {
        return Configuration.COULOMB * sumSquared / atoms * Math.sqrt(crowding * atoms / cell.volume() * beta);
    }
}
