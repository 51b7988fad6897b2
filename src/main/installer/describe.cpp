// A plugin with no styles, through which the installer asks a LAMMPS what it is.

#include "host.h"

#include <cstdio>

extern "C" __attribute__((visibility("default"))) void lammpsplugin_init(void *lammps, void *, void *registration)
{
    const Host host(lammps, registration);
    const std::string facts[][2] = {{"release", host.release}, {"mpi", host.mpi}, {"mpi_library", host.mpi_library},
        {"sizes", host.sizes}, {"fft", host.fft}, {"strings", host.strings}, {"plugin", host.plugin_name()}};
    for (const auto &fact : facts)
        std::printf("host %s=%s\n", fact[0].c_str(), fact[1].c_str());
}
