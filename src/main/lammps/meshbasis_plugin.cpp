// The entry point for LAMMPS's plugin load command, and for the drop-in lmp.

#include "lammpsplugin.h"

#include "error.h"
#include "fix_meshbasis.h"
#include "force.h"
#include "info.h"
#include "library.h"
#include "pair_meshbasis.h"
#include "pppm_meshbasis.h"
#include "tune_meshbasis.h"
#include "version.h"

#if __has_include("pair_lj_class2_coul_long.h")
#include "pair_class2_meshbasis.h"
#endif

// With weak references to that stock style, the one plugin loads into a LAMMPS with or without its package.
#ifdef __ELF__
#define CLASS2 "N9LAMMPS_NS20PairLJClass2CoulLong"
#define WEAK(member) asm(".weak _Z" CLASS2 member)
asm(".weak _ZTI" CLASS2 "E");
WEAK("C2EPNS_6LAMMPSE");
WEAK("D2Ev");
WEAK("8allocateEv");
WEAK("5coeffEiPPc");
WEAK("7computeEii");
WEAK("13compute_innerEv");
WEAK("14compute_middleEv");
WEAK("13compute_outerEii");
WEAK("7extractEPKcRi");
WEAK("8init_oneEii");
WEAK("10init_styleEv");
WEAK("12read_restartEP8_IO_FILE");
WEAK("21read_restart_settingsEP8_IO_FILE");
WEAK("8settingsEiPPc");
WEAK("6singleEiiiidddRd");
WEAK("10write_dataEP8_IO_FILE");
WEAK("14write_data_allEP8_IO_FILE");
WEAK("13write_restartEP8_IO_FILE");
WEAK("22write_restart_settingsEP8_IO_FILE");
#endif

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
    const auto add_pair = [&](const char *name, lammpsplugin_factory1 *creator) {
        const std::string full = name;
        plugin.creator.v1 = creator;
        if (static_cast<LAMMPS *>(lmp)->force->pair_map->count(full.substr(0, full.rfind('/'))))
            add("pair", name, name);
    };
#define PAIR_CLASS
#define PairStyle(name, Style) add_pair(#name, create<Style>)
#include "pair_meshbasis.h"
#ifdef LMP_PAIR_CLASS2_MESHBASIS_H
#include "pair_class2_meshbasis.h"
#endif
    plugin.creator.v1 = create<TuneMeshbasis>;
    add("command", "tune/meshbasis", "Finds the fastest settings of pppm/meshbasis");
    plugin.creator.v2 = create_fix;
    add("fix", "MESHBASIS", "Internal to pppm/meshbasis");
}
