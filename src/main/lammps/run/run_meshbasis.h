// The commands run, minimize and rerun under the suffix. They are the stock ones, but see to it that a verdict is
// logged even when no style is ours, and say afterwards where the time went.

#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(minimize/meshbasis,MinimizeMeshbasis);
CommandStyle(rerun/meshbasis,RerunMeshbasis);
CommandStyle(run/meshbasis,RunMeshbasis);
// clang-format on
#else

#ifndef LMP_RUN_MESHBASIS_H
#define LMP_RUN_MESHBASIS_H

#include "domain.h"
#include "fix_meshbasis.h"
#include "meshbasis_host.h"
#include "minimize.h"
#include "rerun.h"
#include "run.h"
#include "update.h"

#include <set>
#include <string>
#include <type_traits>

namespace LAMMPS_NS {

template <class Stock> class CommandMeshbasis : public Stock {
public:
    using Stock::Stock;

    void command(int narg, char **arg) override
    {
        const bool is_ours = this->domain->box_exist && meshbasis_host::is_suffix_on(this->lmp);
        const bool is_run = std::is_same<Stock, Run>::value;
        // After a first run, one with pre no has no setup. The commands after every may overwrite the arguments.
        const bool goes_on = is_run && this->update->first_update && is_off("pre", narg, arg);
        const bool has_summary = !std::is_same<Stock, Rerun>::value && !(is_run && is_off("post", narg, arg));
        if (is_ours)
            FixMeshbasis::expect_run(this->lmp, !goes_on);
        Stock::command(narg, arg);
        if (is_ours && has_summary && this->update->nsteps > 0)
            FixMeshbasis::sum_up_run(this->lmp);
    }

private:
    // The words after every are other commands.
    static bool is_off(const std::string &keyword, int narg, char **arg)
    {
        bool off = false;
        for (int i = 1; i + 1 < narg && arg[i] != std::string("every"); i++)
            if (arg[i] == keyword)
                off = std::set<std::string>{"no", "off", "false", "0"}.count(arg[i + 1]);
        return off;
    }
};

using MinimizeMeshbasis = CommandMeshbasis<Minimize>;
using RerunMeshbasis = CommandMeshbasis<Rerun>;
using RunMeshbasis = CommandMeshbasis<Run>;

}

#endif
#endif
