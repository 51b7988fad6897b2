#include "host.h"

#include "meshbasis_image.h"

#include <cctype>
#include <dlfcn.h>

using meshbasis_image::has_symbol;

namespace {

template <class Function> Function *find(const char *name)
{
    return reinterpret_cast<Function *>(dlsym(RTLD_DEFAULT, name));
}

std::string file_with(void *address)
{
    Dl_info info;
    return address && dladdr(address, &info) && info.dli_fname ? info.dli_fname : "";
}

std::string mpi_family()
{
    const auto has_mpi = find<int()>("lammps_config_has_mpi_support");
    if (has_mpi && !has_mpi())
        return "nompi";
    if (has_symbol("ompi_mpi_comm_world"))
        return "openmpi";
    // This is longer than any MPI's limit.
    std::string vendor(1 << 16, '\0');
    int length;
    if (const auto tell = find<int(char *, int *)>("MPI_Get_library_version"))
        tell(&vendor[0], &length);
    for (const char *name : {"MPICH", "MVAPICH", "Intel"})
        if (vendor.find(name) != std::string::npos)
            return "mpich";
    return "othermpi";
}

}

Host::Host(void *lammps, void *registration)
{
    // Some languages open LAMMPS's library for themselves alone, and its plugins would then find none of its symbols.
    if (!has_symbol("lammps_extract_setting"))
        dlopen(file_with(registration).c_str(), RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
    const auto setting = find<int(void *, const char *)>("lammps_extract_setting");
    if (!setting)
        return;
    release = meshbasis_image::release(registration);
    rank = setting(lammps, "world_rank");
    mpi = mpi_family();
    mpi_library = file_with(dlsym(RTLD_DEFAULT, "PMPI_Init"));
    sizes = setting(lammps, "tagint") == 8 ? "bigbig" : setting(lammps, "bigint") == 8 ? "smallbig" : "smallsmall";
    // These are FFT3d::compute() for floats, and utils::logmesg() for the two kinds of string that GCC has.
    fft = has_symbol("_ZN9LAMMPS_NS5FFT3d7computeEPfS1_i") ? "single" : "double";
    const std::string log = "_ZN9LAMMPS_NS5utils7logmesgEPNS_6LAMMPSERK";
    strings = has_symbol(log + "NSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE") ? "gnu"
        : has_symbol(log + "Ss")                                                       ? "oldgnu"
                                                                                       : "llvm";
}

std::string Host::plugin_name() const
{
    std::string name;
    for (const char letter : release)
        if (std::isalnum(static_cast<unsigned char>(letter)) || letter == '-')
            name += letter;
    return name + "-" + mpi + "-" + sizes + "-" + fft + "-" + strings + ".so";
}
