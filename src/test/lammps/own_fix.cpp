// A plugin with a fix such as a user might write. It reads the pair style's energy and its neighbour list.

#include "fix.h"
#include "force.h"
#include "lammpsplugin.h"
#include "neigh_list.h"
#include "pair.h"
#include "version.h"

using namespace LAMMPS_NS;

namespace {

struct FixOwn : Fix {
    FixOwn(LAMMPS *lmp, int narg, char **arg) : Fix(lmp, narg, arg)
    {
        vector_flag = 1;
        size_vector = 2;
        extvector = 0;
    }

    int setmask() override
    {
        return 0;
    }

    double compute_vector(int index) override
    {
        const NeighList &list = *force->pair->list;
        double pairs = 0;
        for (int n = 0; n < list.inum; n++)
            pairs += list.numneigh[list.ilist[n]];
        return index == 0 ? force->pair->eng_coul : pairs;
    }
};

void *create(void *lmp, int narg, char **arg)
{
    return new FixOwn(static_cast<LAMMPS *>(lmp), narg, arg);
}

}

extern "C" void lammpsplugin_init(void *lmp, void *handle, void *registration)
{
    lammpsplugin_t plugin = {LAMMPS_VERSION, "fix", "own", "A user's own fix", "Meshbasis", {}, handle};
    plugin.creator.v2 = create;
    reinterpret_cast<lammpsplugin_regfunc>(registration)(&plugin, lmp);
}
