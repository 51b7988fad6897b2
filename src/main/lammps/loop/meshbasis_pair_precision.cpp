#include "meshbasis_pair_precision.h"

#include "atom.h"
#include "domain.h"
#include "force.h"
#include "kspace.h"
#include "meshbasis_host.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;
using meshbasis::Wanted;

namespace {

// Single precision may have what the mesh leaves of the errors that the accuracy allows, within these shares of them.
// The least is also its share beside a k-space style whose errors are not known.
constexpr double LEAST_FORCE_SHARE = 0.25, LEAST_STRESS_SHARE = 0.1, MOST_SHARE = 0.5;

// A polynomial that is off by tolerance / cutoff^3 gives uncorrelated charges an error of about tolerance * strength /
// sqrt(cutoff). It is shortened for this share of the accuracy.
constexpr double POLYNOMIAL_SHARE = 0.1;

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

MeshbasisPairPrecision MeshbasisPairPrecision::measure(
    LAMMPS *lmp, MeshbasisPairSum &sum, meshbasis::Coulomb &split, const meshbasis::Errors *of_mesh)
{
    sum.update_topology();
    const meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    const Domain &box = *lmp->domain;
    meshbasis::Promise promise = {
        0, std::max<double>(1, lmp->atom->natoms), box.xprd * box.yprd * box.zprd, split.smooth.cutoff};
    // The forces are followed by the virial and the energy.
    const auto sums = [&](Wanted wanted) {
        std::vector<double> values(3L * atoms.all + 7, 0.0);
        meshbasis::Totals totals;
        totals.force = reinterpret_cast<meshbasis::Vector3 *>(values.data());
        sum.add(split, wanted, totals);
        std::copy_n(totals.virial, 6, values.end() - 7);
        values.back() = totals.coulomb_energy + totals.form_energy;
        return values;
    };
    double squares = 0;
    for (int i = 0; i < atoms.own; i++)
        squares += atoms.q[i] * atoms.q[i];
    MPI_Allreduce(MPI_IN_PLACE, &squares, 1, MPI_DOUBLE, MPI_SUM, lmp->world);
    const double strength = split.constant * squares / std::sqrt(promise.atoms * promise.volume);
    promise.accuracy = force_budget(*lmp->force->kspace, promise.cutoff, strength, of_mesh != nullptr);
    const double tolerance =
        squares > 0 ? POLYNOMIAL_SHARE * promise.accuracy * std::sqrt(split.smooth.reach) / strength : 0;
    const auto left = [](double least, double rest) { return std::max(least, std::min(rest, MOST_SHARE)); };
    const double force_share = left(LEAST_FORCE_SHARE, of_mesh ? 1 - of_mesh->force / promise.accuracy : 0);
    const double stress_share = left(LEAST_STRESS_SHARE, of_mesh ? 1 - of_mesh->stress / promise.stress() : 0);
    const std::vector<double> right = sums(Wanted::ENERGIES);
    for (const double share : {1.0, 0.01}) {
        split.single_force = split.smooth.shortened_force(share * tolerance);
        split.negligible_force = share * WALL_SHARE * promise.accuracy;
        const std::vector<double> got = sums(Wanted::SINGLE_ENERGIES);
        // A ghost's share of an error is independent of its owner's, so their squares add.
        double misses[8] = {};
        for (size_t i = 0; i < got.size() - 7; i++)
            misses[7] += (got[i] - right[i]) * (got[i] - right[i]);
        std::transform(got.end() - 7, got.end(), right.end() - 7, misses, std::minus<double>());
        MPI_Allreduce(MPI_IN_PLACE, misses, 8, MPI_DOUBLE, MPI_SUM, lmp->world);
        MeshbasisPairPrecision found;
        meshbasis::Errors &added = found.added = {std::sqrt(misses[7] / promise.atoms), 0, misses[6] / promise.atoms};
        for (int k = 0; k < 6; k++)
            added.stress = std::max(added.stress, std::abs(misses[k]) / promise.volume);
        found.fits_forces =
            added.force < force_share * promise.accuracy && added.stress < stress_share * promise.stress();
        found.fits_energy = std::abs(added.energy) < promise.energy_rounding();
        if (found.fits_forces)
            return found;
    }
    return {};
}
