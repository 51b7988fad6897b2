package org.meshbasis.differential;

import java.util.Locale;
import java.util.Map;
import org.meshbasis.testing.Lammps;

/** A kind of number that a run prints, and how far two runs that are each within ACCURACY may differ in it. */
enum Quantity {
    EXACT,
    FORCE,
    ENERGY,
    /** The energy of a small change to a few atoms. */
    WORK,
    PRESSURE,
    /** An atom's energy, or its stress times a volume. */
    SHARE_ENERGY,
    SHARE_STRESS,
    POSITION,
    VELOCITY,
    TEMPERATURE,
    VOLUME,
    AREA,
    /** A mean number of neighbours. */
    COUNT,
    /** A mean of Boltzmann factors at 30,000 K. */
    WEIGHT;

    /** In kcal/mol/Å³. */
    private static final double ATMOSPHERE = 1 / 68_568.415;

    /** The velocity in Å/fs that 1 kcal/mol/Å gives the lightest atom in a step. */
    private static final double KICK = 4.184e-4 / 23;

    private static final Map<String, Quantity> OF_LAMMPS = Map.of(
            "Step|Atoms|id|type|q", EXACT,
            "f[xyz]", FORCE,
            "PotEng|E_pair|E_vdwl|E_mol", ENERGY,
            "Press|P[xyz]{2}", PRESSURE,
            "[xyz]u", POSITION,
            "v[xyz]", VELOCITY,
            "Temp", TEMPERATURE,
            "Volume", VOLUME);

    /** By a column's heading, in which the ID of a compute or a fix begins with the quantity's name. */
    static Quantity of(String heading) {
        String name = heading.replaceFirst("^[cf]_", "").toUpperCase(Locale.ROOT);
        for (Quantity quantity : values()) {
            if (heading.matches("[cf]_.*") && name.startsWith(quantity.name())) {
                return quantity;
            }
        }
        return OF_LAMMPS.entrySet().stream()
                .filter(entry -> heading.matches(entry.getKey()))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("No quantity is known for the column " + heading))
                .getValue();
    }

    /**
     * ACCURACY bounds the RMS error of the forces, and these follow from it for atoms 3 Å apart. As errors move the atoms, the
     * forces part further.
     *
     * @param steps those of dynamics and of minimisation so far
     */
    double allowed(double accuracy, int atoms, int steps, double value) {
        double force = accuracy * Lammps.TWO_CHARGE_FORCE * (1 + Math.pow(steps / 20.0, 2));
        double velocity = 6 * force * KICK * steps;
        double position = velocity * steps + (steps > 0 ? 0.01 * force : 0);
        return 1e-9 * Math.abs(value)
                + switch (this) {
                    case EXACT -> 0;
                    // That is the largest of a few thousand errors.
                    case FORCE -> 6 * force;
                    case ENERGY -> 0.5 * force * atoms;
                    case WORK -> 2 * force;
                    case PRESSURE -> 0.1 * force / ATMOSPHERE;
                    case SHARE_ENERGY -> 4 * force;
                    case SHARE_STRESS -> 12 * force / ATMOSPHERE;
                    case POSITION -> position + 1e-10;
                    case VELOCITY -> velocity;
                    case TEMPERATURE -> value * velocity / 0.004;
                    case VOLUME -> value * position / 10;
                    case AREA -> position * (position + 2 * Math.sqrt(value)) + 1e-20;
                    // Three pairs may be at the edge of a shell.
                    case COUNT -> steps > 0 ? 6.5 / atoms * 3 : 0;
                    case WEIGHT -> value * 6 * force / 60;
                };
    }
}
