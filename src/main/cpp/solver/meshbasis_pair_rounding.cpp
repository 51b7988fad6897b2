#include "meshbasis_pair_rounding.h"

using namespace meshbasis;

namespace {

// Single precision may have what the mesh leaves of the errors that the accuracy allows, within these shares of them.
// The least is also its share beside a k-space style whose errors are not known.
constexpr double LEAST_FORCE_SHARE = 0.25, LEAST_STRESS_SHARE = 0.1, MOST_SHARE = 0.5;

// A polynomial that is off by tolerance / cutoff^3 gives uncorrelated charges an error of about tolerance * strength /
// sqrt(cutoff). It is shortened for this share of the accuracy.
constexpr double POLYNOMIAL_SHARE = 0.1;

}

PairRounding PairRounding::measure(Ranks &ranks, const std::function<void(Wanted, Totals &)> &sum, int sites,
    const Promise &promise, double strength, Coulomb &split, const Errors *of_mesh)
{
    // The forces are followed by the virial and the energy.
    const auto sums = [&](Wanted wanted) {
        std::vector<double> values(3L * sites + 7, 0.0);
        Totals totals;
        totals.force = reinterpret_cast<Vector3 *>(values.data());
        sum(wanted, totals);
        std::copy_n(totals.virial, 6, values.end() - 7);
        values.back() = totals.coulomb_energy + totals.form_energy;
        return values;
    };
    const double tolerance =
        strength > 0 ? POLYNOMIAL_SHARE * promise.accuracy * std::sqrt(split.smooth.reach) / strength : 0;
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
        ranks.sum(misses, 8);
        PairRounding found;
        Errors &added = found.added = {std::sqrt(misses[7] / promise.atoms), 0, misses[6] / promise.atoms};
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
