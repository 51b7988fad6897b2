#include "meshbasis_image.h"

#ifdef __ELF__

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <dlfcn.h>
#include <link.h>

namespace {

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

}

// No function tells the update, but the first line of lmp -h has it, and that is a constant in LAMMPS's own image.
std::string meshbasis_image::release(const void *address)
{
    const std::string before = "Massively Parallel Simulator - ";
    const Image host = image_with(address);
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

std::vector<std::string> meshbasis_image::missing_symbols(const void *address)
{
    const Image own = image_with(address);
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
    std::vector<std::string> missing;
    for (uint32_t i = 1; symbols && names && hashes && i < hashes[1]; i++)
        if (symbols[i].st_shndx == SHN_UNDEF && !has_symbol(names + symbols[i].st_name))
            missing.push_back(names + symbols[i].st_name);
    return missing;
}

bool meshbasis_image::has_symbol(const std::string &name)
{
    return dlsym(RTLD_DEFAULT, name.c_str()) != nullptr;
}

#else

std::string meshbasis_image::release(const void *)
{
    return "";
}

std::vector<std::string> meshbasis_image::missing_symbols(const void *)
{
    return {};
}

bool meshbasis_image::has_symbol(const std::string &)
{
    return false;
}

#endif
