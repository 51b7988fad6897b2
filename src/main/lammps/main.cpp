// A drop-in lmp: Debian's LAMMPS library with the Meshbasis styles registered. A LAMMPS built from source does not need
// it.

#include "force.h"
#include "input.h"
#include "lammps.h"
#include "lammpsplugin.h"
#include "modify.h"

#include <cstdio>
#include <dlfcn.h>
#include <exception>
#include <mpi.h>

using namespace LAMMPS_NS;

namespace {

// Debian's library lacks the PLUGIN package, so this takes the place of its registry.
void add_style(lammpsplugin_t *plugin, void *host)
{
    LAMMPS *lammps = static_cast<LAMMPS *>(host);
    const std::string kind = plugin->style;
    if (kind == "kspace")
        (*lammps->force->kspace_map)[plugin->name] = reinterpret_cast<Force::KSpaceCreator>(plugin->creator.v1);
    else if (kind == "pair")
        (*lammps->force->pair_map)[plugin->name] = reinterpret_cast<Force::PairCreator>(plugin->creator.v1);
    else
        (*lammps->modify->fix_map)[plugin->name] = reinterpret_cast<Modify::FixCreator>(plugin->creator.v2);
}

void register_style(LAMMPS *lammps)
{
    lammpsplugin_init(lammps, nullptr, reinterpret_cast<void *>(add_style));
    // This version tries no suffix on a command. Without the suffix these three are the stock ones.
    Input::CommandCreatorMap &commands = *lammps->input->command_map;
    for (const std::string name : {"minimize", "rerun", "run"})
        if (commands.count(name + "/meshbasis"))
            commands[name] = commands[name + "/meshbasis"];
}

}

// The clear command builds a new table of styles and then calls this, which takes the place of the library's own.
void LAMMPS::post_create()
{
    reinterpret_cast<void (*)(LAMMPS *)>(dlsym(RTLD_NEXT, "_ZN9LAMMPS_NS6LAMMPS11post_createEv"))(this);
    register_style(this);
}

// This LAMMPS shuts FFTW down after freeing each FFT, and the next one's plans then read freed memory. That crashes a
// stock run too, now and then. This takes the place of the library's function.
extern "C" void fftw_cleanup_threads() { }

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
