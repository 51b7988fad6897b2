#include "meshbasis_bonds.h"

#include "comm.h"
#include "domain.h"
#include "force.h"
#include "math_extra.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

using namespace LAMMPS_NS;

namespace {

// An atom that no rank has was deleted, and one without a charge needs no correction. The MPI of a serial LAMMPS sends
// nothing that is const.
bool is_any_charged(LAMMPS *lmp, std::vector<tagint> ids)
{
    const Atom &atom = *lmp->atom;
    int count = static_cast<int>(ids.size()), ranks = lmp->comm->nprocs;
    std::vector<int> counts(ranks), starts(ranks + 1, 0);
    MPI_Allgather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, lmp->world);
    std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
    if (starts.back() == 0)
        return false;
    std::vector<tagint> all(starts.back());
    MPI_Allgatherv(
        ids.data(), count, MPI_LMP_TAGINT, all.data(), counts.data(), starts.data(), MPI_LMP_TAGINT, lmp->world);
    return std::any_of(all.begin(), all.end(), [&](tagint id) {
        const int i = lmp->atom->map(id);
        return i >= 0 && atom.q[i] != 0;
    });
}

}

double LAMMPS_NS::meshbasis_longest_exclusion(LAMMPS *lmp)
{
    Atom &atom = *lmp->atom;
    if (atom.molecular == Atom::ATOMIC)
        return 0;
    double longest = 0;
    std::vector<tagint> absent;
    for (int i = 0; i < atom.nlocal; i++)
        meshbasis_visit_bonded(atom, i, [&](tagint id, int level) {
            if (atom.q[i] == 0 || lmp->force->special_coul[level] == 1)
                return;
            const int j = atom.map(id);
            if (j < 0)
                absent.push_back(id);
            else if (atom.q[j] != 0)
                longest = std::max(longest, MathExtra::distsq3(atom.x[i], atom.x[lmp->domain->closest_image(i, j)]));
        });
    if (is_any_charged(lmp, absent))
        longest = std::numeric_limits<double>::infinity();
    MPI_Allreduce(MPI_IN_PLACE, &longest, 1, MPI_DOUBLE, MPI_MAX, lmp->world);
    return std::sqrt(longest);
}
