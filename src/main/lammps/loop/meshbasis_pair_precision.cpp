#include "meshbasis_pair_precision.h"

#include "atom.h"
#include "domain.h"
#include "force.h"
#include "kspace.h"
#include "meshbasis_host.h"
#include "meshbasis_mpi_ranks.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

namespace {

// A stock solver whose mesh is given takes no notice of its accuracy. Its error is then at least that of the cutoff
// (Kolafa and Perram, Mol. Simul. 9, 351).
double force_budget(const KSpace &solver, double cutoff, double strength, bool is_mesh_measured)
{
    if (is_mesh_measured || !meshbasis_host::is_resolution_given(solver))
        return solver.accuracy;
    const double decay = solver.g_ewald * cutoff;
    return std::min(solver.accuracy, 2 * strength * std::exp(-decay * decay) / std::sqrt(cutoff));
}

}

meshbasis::PairRounding LAMMPS_NS::meshbasis_pair_rounding(
    LAMMPS *lmp, MeshbasisPairSum &sum, meshbasis::Coulomb &split, const meshbasis::Errors *of_mesh)
{
    sum.update_topology();
    const meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    const Domain &box = *lmp->domain;
    meshbasis::Promise promise = {
        0, std::max<double>(1, lmp->atom->natoms), box.xprd * box.yprd * box.zprd, split.smooth.cutoff};
    MeshbasisMpiRanks ranks(lmp, *lmp->force->kspace);
    double squares = 0;
    for (int i = 0; i < atoms.own; i++)
        squares += atoms.q[i] * atoms.q[i];
    ranks.sum(&squares, 1);
    const double strength = split.constant * squares / std::sqrt(promise.atoms * promise.volume);
    promise.accuracy = force_budget(*lmp->force->kspace, promise.cutoff, strength, of_mesh != nullptr);
    const auto add = [&](meshbasis::Wanted wanted, meshbasis::Totals &totals) { sum.add(split, wanted, totals); };
    return meshbasis::PairRounding::measure(ranks, add, atoms.all, promise, strength, split, of_mesh);
}
