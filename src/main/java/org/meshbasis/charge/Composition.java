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

    /** The same with every force, and so every error, multiplied by that factor. */
    public Composition scaledForces(double factor) {
        return new Composition(
                cell, atoms, factor * sumSquared, factor * factor * sumFourth, crowding, structureFactor);
    }

    /** The atoms within a distance of a typical charge. */
    public double neighbours(double distance) {
        return crowding * atoms / cell.volume() * 4 * Math.PI / 3 * distance * distance * distance;
    }

    /** k_e ⟨q²⟩ √(ρβ), which turns a dimensionless error into kJ/mol/nm. ρ is the density that a charge sees. With a mean square error for unit charges at unit density in place of β, it is that error in kJ/mol/nm. */
    public double forceScale(double beta) {
        return Configuration.COULOMB * sumSquared / atoms * Math.sqrt(crowding * atoms / cell.volume() * beta);
    }
}
