package org.meshbasis.charge;

/** The units in which users give lengths. */
public enum LengthUnit {
    NM,
    ANGSTROM;

    public double nanometres() {
        return this == NM ? 1 : 0.1;
    }
}
