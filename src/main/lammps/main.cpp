// A drop-in lmp: Debian's LAMMPS library with pppm/meshbasis registered. A LAMMPS built from source does not need it.

#include "force.h"
#include "input.h"
#include "lammps.h"
#include "pppm_meshbasis.h"

#include <cstdio>
#include <dlfcn.h>
#include <exception>
#include <mpi.h>

using namespace LAMMPS_NS;

namespace {

void register_style(LAMMPS *lammps)
{
    (*lammps->force->kspace_map)["pppm/meshbasis"] = [](LAMMPS *owner) -> KSpace * { return new PPPMMeshbasis(owner); };
}

}

// The clear command builds a new table of styles and then calls this, which takes the place of the library's own.
void LAMMPS::post_create()
{
    reinterpret_cast<void (*)(LAMMPS *)>(dlsym(RTLD_NEXT, "_ZN9LAMMPS_NS6LAMMPS11post_createEv"))(this);
    register_style(this);
}

int main(int argc, char **argv)
{
    MPI_Init(&argc, &argv);
    try {
        LAMMPS lammps(argc, argv, MPI_COMM_WORLD);
        if (lammps.force)
            register_style(&lammps);
        lammps.input->file();
    } catch (const std::exception &failure) {
        std::fprintf(stderr, "%s\n", failure.what());
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
    MPI_Barrier(MPI_COMM_WORLD);
    MPI_Finalize();
}
