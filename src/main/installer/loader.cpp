// The one plugin that LAMMPS finds in the installer's folder. It hands over to the one that was built for this LAMMPS,
// so that no other is ever loaded.

#include "host.h"

#include <cstdio>
#include <dlfcn.h>
#include <unistd.h>

namespace LAMMPS_NS {

class LAMMPS;

namespace utils {
    // It is null in a LAMMPS with another kind of string.
    __attribute__((weak)) void logmesg(LAMMPS *, const std::string &);
}

}

namespace {

using Entry = void(void *lammps, void *handle, void *registration);

void stand_aside(void *lammps, const Host &host, const std::string &cause)
{
    const std::string line =
        "WARNING: The Meshbasis plugin stands aside, and LAMMPS runs as without it: " + cause + "\n";
    if (host.rank != 0)
        return;
    if (LAMMPS_NS::utils::logmesg)
        LAMMPS_NS::utils::logmesg(static_cast<LAMMPS_NS::LAMMPS *>(lammps), line);
    else
        std::fputs(line.c_str(), stdout);
}

Entry *find_entry(void *lammps, void *registration)
{
    const Host host(lammps, registration);
    Dl_info own;
    dladdr(reinterpret_cast<void *>(&find_entry), &own);
    const std::string path = own.dli_fname;
    const std::string file = path.substr(0, path.rfind('/') + 1) + "meshbasis-plugins/" + host.plugin_name();
    if (access(file.c_str(), F_OK) != 0) {
        stand_aside(lammps, host, "there is no " + file + ". Run bin/install-lammps-plugin for this LAMMPS");
        return nullptr;
    }
    void *plugin = dlopen(file.c_str(), RTLD_NOW);
    void *entry = plugin ? dlsym(plugin, "lammpsplugin_init") : nullptr;
    if (!entry)
        stand_aside(lammps, host, dlerror());
    return reinterpret_cast<Entry *>(entry);
}

}

// Each clear calls this again, and the answer is the same for every instance of LAMMPS in a process.
extern "C" __attribute__((visibility("default"))) void lammpsplugin_init(void *lammps, void *handle, void *registration)
{
    static Entry *const entry = find_entry(lammps, registration);
    if (entry)
        entry(lammps, handle, registration);
}
