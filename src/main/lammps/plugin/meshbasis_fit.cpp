#include "meshbasis_fit.h"

#include "info.h"
#include "library.h"
#include "meshbasis_image.h"
#include "meshbasis_layout.h"
#include "pppm.h"
#include "version.h"

#include <cstdlib>

using namespace LAMMPS_NS;

namespace {

// The installer names the release where it has tried the source of another update against this very one.
#if defined(MESHBASIS_RELEASE)
const char *const BUILT_FOR = MESHBASIS_RELEASE;
#elif defined(LAMMPS_UPDATE)
const char *const BUILT_FOR = LAMMPS_VERSION " - " LAMMPS_UPDATE;
#else
const char *const BUILT_FOR = LAMMPS_VERSION;
#endif

std::string host_release(LAMMPS *lmp)
{
    const std::string found = meshbasis_image::release(reinterpret_cast<const void *>(&lammps_version));
    const int version = lammps_version(lmp);
    return !found.empty() ? found : version == utils::date2num(LAMMPS_VERSION) ? BUILT_FOR : std::to_string(version);
}

// Where LAMMPS lacks a pair style altogether, ours is not registered, and nothing follows its references. A symbol
// has the length of its class's name and then that name, and the class's table of virtual functions is named likewise.
bool is_of_absent_style(const std::string &symbol)
{
    const std::string scope = "9LAMMPS_NS";
    char *name;
    const char *start = symbol.c_str() + symbol.find(scope) + scope.size();
    const size_t length = std::strtoul(start, &name, 10);
    const std::string owner = std::string(name).substr(0, length);
    return owner.rfind("Pair", 0) == 0 &&
        !meshbasis_image::has_symbol("_ZTVN" + scope + std::to_string(length) + owner + "E");
}

// The plugin's references to LAMMPS are weak, so that any LAMMPS can load it and hear why it does not fit.
std::string missing_symbol()
{
    for (const std::string &name : meshbasis_image::missing_symbols(&BUILT_FOR))
        if (name.find("9LAMMPS_NS") != std::string::npos ? !is_of_absent_style(name)
                                                         : name.find("3fmt") != std::string::npos)
            return name;
    return "";
}

// Open MPI's handles are pointers, and those of MPICH and its kin are numbers.
bool has_same_mpi()
{
#ifdef MPI_STUBS
    return !lammps_config_has_mpi_support();
#else
    if (!lammps_config_has_mpi_support())
        return false;
    // The host's MPI answers, and may have a longer limit than this header's.
    std::string vendor(1 << 16, '\0');
    int length;
    MPI_Get_library_version(&vendor[0], &length);
#ifdef OPEN_MPI
    return vendor.find("MPICH") == std::string::npos && vendor.find("Intel") == std::string::npos;
#else
    return vendor.find("Open MPI") == std::string::npos;
#endif
#endif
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

}

std::string LAMMPS_NS::meshbasis_misfit(LAMMPS *lmp)
{
    const std::string release = host_release(lmp), rebuild = ". Build it against this LAMMPS's own source";
    if (release != BUILT_FOR)
        return std::string("it is built for LAMMPS ") + BUILT_FOR + ", and this is " + release + rebuild;
    if (!lammps_config_has_package("KSPACE"))
        return "this LAMMPS lacks the package KSPACE";
    if (!has_same_mpi())
        return "it is built for another MPI than this LAMMPS's. Build it with the same, or with -DBUILD_MPI=off for "
               "none";
    const std::string missing = missing_symbol();
    if (lammps_extract_setting(lmp, "tagint") != sizeof(tagint) ||
        lammps_extract_setting(lmp, "bigint") != sizeof(bigint) || missing.find("FFT3d") != std::string::npos ||
        (missing.empty() && has_other_precision<Info>(0)))
        return "it needs the same LAMMPS_SIZES and FFT_SINGLE as this LAMMPS";
    if (!missing.empty())
        return "this LAMMPS lacks the symbol " + missing + rebuild;
    const std::string moved = meshbasis_moved_class(lmp);
    return moved.empty() ? "" : "this LAMMPS's class " + moved + " is not laid out as in its headers" + rebuild;
}
