// The entry point for LAMMPS's plugin load command, and for the drop-in lmp.

#include "lammpsplugin.h"

#include "error.h"
#include "fix_meshbasis.h"
#include "info.h"
#include "library.h"
#include "pppm_meshbasis.h"
#include "tune_meshbasis.h"
#include "version.h"

using namespace LAMMPS_NS;

namespace {

template <class Style> void *create(void *lmp)
{
    return new Style(static_cast<LAMMPS *>(lmp));
}

void *create_fix(void *lmp, int narg, char **arg)
{
    return new FixMeshbasis(static_cast<LAMMPS *>(lmp), narg, arg);
}

// Only later versions tell their FFT's precision.
template <class Host> auto has_other_precision(int) -> decltype(Host::get_fft_info().empty())
{
    return Host::get_fft_info().find(sizeof(FFT_SCALAR) == sizeof(double) ? "= double" : "= single") ==
        std::string::npos;
}

template <class Host> bool has_other_precision(long)
{
    return false;
}

// The style shares PPPM's memory layout with the host, so a mismatch would give wrong numbers rather than a crash.
void check_host(LAMMPS *lmp)
{
    if (std::string(lmp->version) != LAMMPS_VERSION)
        lmp->error->all(FLERR,
            "The Meshbasis plugin is built for LAMMPS {}, and this is {}. Build it against this "
            "version's source",
            LAMMPS_VERSION, lmp->version);
    if (lammps_extract_setting(lmp, "tagint") != sizeof(tagint) ||
        lammps_extract_setting(lmp, "bigint") != sizeof(bigint) || has_other_precision<Info>(0))
        lmp->error->all(FLERR, "The Meshbasis plugin needs the same LAMMPS_SIZES and FFT_SINGLE as this LAMMPS");
}

}

extern "C" void lammpsplugin_init(void *lmp, void *handle, void *registration)
{
    check_host(static_cast<LAMMPS *>(lmp));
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
    plugin.creator.v1 = create<PPPMMeshbasis>;
    add("kspace", "pppm/meshbasis", "PPPM with an optimal window and split");
    add("kspace", "pppm/tip4p/meshbasis", "pppm/meshbasis by the name that TIP4P users expect");
    plugin.creator.v1 = create<TuneMeshbasis>;
    add("command", "tune/meshbasis", "Finds the fastest settings of pppm/meshbasis");
    plugin.creator.v2 = create_fix;
    add("fix", "MESHBASIS", "Internal to pppm/meshbasis");
}
