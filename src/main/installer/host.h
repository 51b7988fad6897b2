// What a plugin must have in common with the LAMMPS in this process. Finding it out takes no header of LAMMPS or MPI.

#ifndef MESHBASIS_INSTALLER_HOST_H
#define MESHBASIS_INSTALLER_HOST_H

#include <string>

struct Host {
    std::string release;     // It is empty if LAMMPS shows its plugins no symbols.
    std::string mpi;         // nompi, openmpi, mpich for all of that family, or othermpi
    std::string mpi_library; // the path of its file
    std::string sizes, fft;
    std::string strings; // whose std::string it has: gnu, oldgnu or llvm
    int rank = 0;

    // The arguments are two of those of lammpsplugin_init().
    Host(void *lammps, void *registration);

    // The name of the file that the installer gives this LAMMPS's plugin.
    std::string plugin_name() const;
};

#endif
