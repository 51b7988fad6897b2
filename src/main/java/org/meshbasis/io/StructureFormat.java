package org.meshbasis.io;

/** The structure files that can be read. */
public enum StructureFormat {
    XYZ,
    LAMMPS,
    PQR,
    GRO,
    PDB
}
