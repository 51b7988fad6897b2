#include "meshbasis_profile.h"

#include "comm.h"
#include "force.h"
#include "kspace.h"
#include "meshbasis_roles.h"
#include "timer.h"

#include <algorithm>

using namespace LAMMPS_NS;

void LAMMPS_NS::meshbasis_log_profile(LAMMPS *lmp, const MeshbasisSeconds &own)
{
    const Timer &timer = *lmp->timer;
    const auto *solver = dynamic_cast<MeshbasisRunHooks *>(lmp->force->kspace);
    const double of_mesh = solver && solver->account().is_ours ? timer.get_wall(Timer::KSPACE) : 0;
    // What a Monte Carlo fix asks of the loops is in LAMMPS's time for fixes.
    const double in_pairs = std::min(own.loops, timer.get_wall(Timer::PAIR));
    const char *const names[] = {"stock pair styles", "the stock k-space style", "bonded terms",
        "LAMMPS's neighbour lists", "communication", "fixes, such as constraints and thermostats", "output"};
    enum { OURS = sizeof names / sizeof *names, WHOLE, SUMS };
    double seconds[SUMS] = {timer.get_wall(Timer::PAIR) - in_pairs, timer.get_wall(Timer::KSPACE) - of_mesh,
        timer.get_wall(Timer::BOND), timer.get_wall(Timer::NEIGH), timer.get_wall(Timer::COMM),
        std::max(0.0, timer.get_wall(Timer::MODIFY) - own.hooks - (own.loops - in_pairs)),
        timer.get_wall(Timer::OUTPUT), own.loops + of_mesh > 0 ? own.loops + of_mesh + own.hooks : 0,
        timer.get_wall(Timer::TOTAL)};
    MPI_Allreduce(MPI_IN_PLACE, seconds, SUMS, MPI_DOUBLE, MPI_SUM, lmp->world);
    if (lmp->comm->me != 0 || !timer.has_normal() || seconds[OURS] == 0 || !(seconds[WHOLE] > 0))
        return;
    const double *most = std::max_element(seconds, seconds + OURS), percent = 100 / seconds[WHOLE];
    utils::logmesg(lmp,
        fmt::format("meshbasis took {:.0f}% of this run. Of the rest, the most went to {}: {:.0f}%\n",
            percent * seconds[OURS], names[most - seconds], percent * *most));
}
