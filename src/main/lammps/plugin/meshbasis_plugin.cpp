// The entry point for LAMMPS's plugin load command, and for the drop-in lmp.

#include "lammpsplugin.h"

#include "fix_meshbasis.h"
#include "force.h"
#include "input.h"
#include "library.h"
#include "meshbasis_all_styles.h"
#include "meshbasis_fit.h"
#include "meshbasis_swapped.h"
#include "pppm_meshbasis.h"
#include "run_meshbasis.h"
#include "tune_meshbasis.h"
#include "version.h"

using namespace LAMMPS_NS;

namespace {

template <class Style> void *create(void *lmp)
{
    return new Style(static_cast<LAMMPS *>(lmp));
}

template <class Style> Command *create_command(LAMMPS *lmp)
{
    return new Style(lmp);
}

// LAMMPS keeps its commands through clear, and warns when its registry of plugins then restores one of them. So the
// commands are not in that registry, and the plugin is linked so that it is never unloaded.
void add_commands(LAMMPS *lmp)
{
#define COMMAND_CLASS
#define CommandStyle(name, Style) (*lmp->input->command_map)[#name] = create_command<Style>
#include "run_meshbasis.h"
#include "tune_meshbasis.h"
}

// A second instance of LAMMPS in one process gets the registry's styles without a call of lammpsplugin_init().
void *create_solver(void *lmp)
{
    add_commands(static_cast<LAMMPS *>(lmp));
    return create<PPPMMeshbasis>(lmp);
}

void *create_fix(void *lmp, int narg, char **arg)
{
    return new FixMeshbasis(static_cast<LAMMPS *>(lmp), narg, arg);
}

// This uses only what every version of LAMMPS has. Each clear loads the plugin again.
void stand_aside(LAMMPS *lmp, const std::string &cause)
{
    static bool has_warned = false;
    if (!has_warned && lammps_extract_setting(lmp, "world_rank") == 0)
        utils::logmesg(
            lmp, "WARNING: The Meshbasis plugin stands aside, and LAMMPS runs as without it: " + cause + "\n");
    has_warned = true;
}

}

extern "C" void lammpsplugin_init(void *host, void *handle, void *registration)
{
    LAMMPS *lmp = static_cast<LAMMPS *>(host);
    // The answer is the same for every instance of LAMMPS in a process.
    static const std::string misfit = meshbasis_misfit(lmp);
    if (!misfit.empty())
        return stand_aside(lmp, misfit);
    lammpsplugin_t plugin = {};
    plugin.version = LAMMPS_VERSION;
    plugin.author = "Meshbasis";
    plugin.handle = handle;
    const auto add = [&](const char *kind, const char *name, const char *info) {
        plugin.style = kind;
        plugin.name = name;
        plugin.info = info;
        reinterpret_cast<lammpsplugin_regfunc>(registration)(&plugin, lmp);
    };
    plugin.creator.v1 = create_solver;
    add("kspace", "pppm/meshbasis", "PPPM with an optimal window and split");
    add("kspace", "pppm/tip4p/meshbasis", "pppm/meshbasis by the name that TIP4P users expect");
    add("kspace", "pppm/cg/meshbasis", "pppm/meshbasis in place of pppm/cg");
    add("kspace", "ewald/meshbasis", "pppm/meshbasis in place of ewald");
    const auto add_pair = [&](const char *name, lammpsplugin_factory1 *creator) {
        const std::string full = name;
        plugin.creator.v1 = creator;
        // LAMMPS would log a line for each of some thirty styles.
        FILE *screen = nullptr, *log = nullptr;
        const MeshbasisSwapped silence([&] {
            std::swap(lmp->screen, screen);
            std::swap(lmp->logfile, log);
        });
        if (lmp->force->pair_map->count(full.substr(0, full.rfind('/'))))
            add("pair", name, name);
    };
#define PAIR_CLASS
#define PairStyle(name, Style) add_pair(#name, create<Style>)
#include "meshbasis_all_styles.h"
    plugin.creator.v2 = create_fix;
    add("fix", "MESHBASIS", "Internal to the Meshbasis styles");
    add_commands(lmp);
}
