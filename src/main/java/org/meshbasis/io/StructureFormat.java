package org.meshbasis.io;

/** The formats that {@link StructureFile} reads. New ones go into {@link FileFormat}, so that a switch over these stays whole. */
public enum StructureFormat {
    XYZ,
    LAMMPS,
    PQR,
    GRO,
    PDB
}
