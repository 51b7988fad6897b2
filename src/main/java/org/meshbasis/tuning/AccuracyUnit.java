package org.meshbasis.tuning;

import java.util.List;
import org.meshbasis.charge.Configuration;
import org.meshbasis.request.Parameters;

/** The parameter {@code accuracyUnit}. */
record AccuracyUnit(String word, double kilojoulesPerNanometre) {
    /** Two unit charges 1 Å apart. */
    static final double LAMMPS_FORCE = Configuration.COULOMB / (0.1 * 0.1);

    /** The electronvolt follows from Faraday's constant. */
    private static final List<AccuracyUnit> ALL = List.of(
            new AccuracyUnit("kJ/mol/nm", 1),
            new AccuracyUnit("kcal/mol/angstrom", Configuration.KILOCALORIE_PER_ANGSTROM),
            new AccuracyUnit("eV/angstrom", 964.8533212),
            new AccuracyUnit("lammps", LAMMPS_FORCE));

    static AccuracyUnit read(Parameters query) {
        return ALL.get(
                query.has("accuracyUnit")
                        ? query.word(
                                "accuracyUnit",
                                ALL.stream().map(AccuracyUnit::word).toList())
                        : 0);
    }
}
