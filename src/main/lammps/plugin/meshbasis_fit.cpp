#include "meshbasis_fit.h"

#include "info.h"
#include "library.h"
#include "meshbasis_layout.h"
#include "pppm.h"
#include "version.h"

#include <algorithm>
#include <cstring>

#ifdef __ELF__
#include <dlfcn.h>
#include <link.h>
#endif

using namespace LAMMPS_NS;

namespace {

#ifdef LAMMPS_UPDATE
const char *const BUILT_FOR = LAMMPS_VERSION " - " LAMMPS_UPDATE;
#else
const char *const BUILT_FOR = LAMMPS_VERSION;
#endif

#ifdef __ELF__

// A program or a library in memory.
struct Image {
    ElfW(Addr) base;
    const ElfW(Phdr) * begin, *end;
};

Image image_with(const void *address)
{
    std::pair<ElfW(Addr), Image> search = {reinterpret_cast<ElfW(Addr)>(address), {}};
    dl_iterate_phdr(
        [](dl_phdr_info *info, size_t, void *data) {
            auto &found = *static_cast<std::pair<ElfW(Addr), Image> *>(data);
            const Image image = {info->dlpi_addr, info->dlpi_phdr, info->dlpi_phdr + info->dlpi_phnum};
            for (const ElfW(Phdr) *part = image.begin; part < image.end; part++)
                if (part->p_type == PT_LOAD && found.first - image.base - part->p_vaddr < part->p_memsz)
                    found.second = image;
            return 0;
        },
        &search);
    return search.second;
}

// No function tells the update, but the first line of lmp -h has it, and that is a constant in LAMMPS's own image.
std::string host_release(LAMMPS *)
{
    const std::string before = "Massively Parallel Simulator - ";
    const Image host = image_with(reinterpret_cast<const void *>(&lammps_version));
    // Constants mostly have a segment of their own, and the code is far longer to search.
    for (const unsigned flags : {unsigned(PF_R), unsigned(PF_R | PF_X)})
        for (const ElfW(Phdr) *part = host.begin; part < host.end; part++) {
            const char *start = reinterpret_cast<const char *>(host.base + part->p_vaddr),
                       *end = start + part->p_filesz;
            const void *found = part->p_type == PT_LOAD && part->p_flags == flags
                ? memmem(start, part->p_filesz, before.data(), before.size())
                : nullptr;
            if (found) {
                start = static_cast<const char *>(found) + before.size();
                return std::string(start, std::find_if(start, end, [](char c) { return c == '\n' || c == '\0'; }));
            }
        }
    return "an unknown version";
}

// The plugin's references to LAMMPS are weak, so that any LAMMPS can load it and hear why it does not fit. Of those
// that are left open, only the ones to the package CLASS2 are never followed.
std::string missing_symbol()
{
    const Image own = image_with(&BUILT_FOR);
    const auto find = [&](ElfW(Sxword) tag) -> const void * {
        for (const ElfW(Phdr) *part = own.begin; part < own.end; part++) {
            auto *entry = reinterpret_cast<const ElfW(Dyn) *>(own.base + part->p_vaddr);
            for (; part->p_type == PT_DYNAMIC && entry->d_tag != DT_NULL; entry++)
                // Not every loader has added the base.
                if (entry->d_tag == tag)
                    return reinterpret_cast<const void *>(
                        entry->d_un.d_ptr + (entry->d_un.d_ptr < own.base ? own.base : 0));
        }
        return nullptr;
    };
    const auto *symbols = static_cast<const ElfW(Sym) *>(find(DT_SYMTAB));
    const auto *names = static_cast<const char *>(find(DT_STRTAB));
    // The second word of either table of hashes is a count of symbols that includes all undefined ones.
    const auto *hashes = static_cast<const uint32_t *>(find(DT_GNU_HASH) ? find(DT_GNU_HASH) : find(DT_HASH));
    for (uint32_t i = 1; symbols && names && hashes && i < hashes[1]; i++) {
        const char *name = names + symbols[i].st_name;
        const bool is_of_lammps = std::strstr(name, "LAMMPS_NS") || std::strstr(name, "3fmt");
        if (symbols[i].st_shndx == SHN_UNDEF && is_of_lammps && !std::strstr(name, "Class2") &&
            !dlsym(RTLD_DEFAULT, name))
            return name;
    }
    return "";
}

#else

std::string host_release(LAMMPS *lmp)
{
    return lammps_version(lmp) == utils::date2num(LAMMPS_VERSION) ? BUILT_FOR : std::to_string(lammps_version(lmp));
}

std::string missing_symbol()
{
    return "";
}

#endif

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
