// The commands run, minimize and rerun under the suffix. They are the stock ones, but see to it that a verdict is
// logged even when no style is ours.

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
        if (this->domain->box_exist && meshbasis_host::is_suffix_on(this->lmp))
            FixMeshbasis::expect_run(this->lmp, !goes_on(narg, arg));
        Stock::command(narg, arg);
    }

private:
    // After a first run, one with pre no has no setup. The words after every are other commands.
    bool goes_on(int narg, char **arg) const
    {
        bool has_setup = true;
        for (int i = 1; i + 1 < narg && arg[i] != std::string("every"); i++)
            if (arg[i] == std::string("pre"))
                has_setup = !std::set<std::string>{"no", "off", "false", "0"}.count(arg[i + 1]);
        return std::is_same<Stock, Run>::value && this->update->first_update && !has_setup;
    }
};

using MinimizeMeshbasis = CommandMeshbasis<Minimize>;
using RerunMeshbasis = CommandMeshbasis<Rerun>;
using RunMeshbasis = CommandMeshbasis<Run>;

}

#endif
#endif
