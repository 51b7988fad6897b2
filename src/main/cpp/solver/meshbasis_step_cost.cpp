// The numbers follow the times of bench/run mesh. Only their ratios matter, which differ little between processors.

#include "meshbasis_step_cost.h"

using namespace meshbasis;

namespace {

// Spreading and gathering one charge, by the scheme and the order.
constexpr double CHARGE[2][ORDERS] = {{28, 31, 43, 53, 72}, {38, 46, 59, 74, 96}};

// One transform of one point, with the copies around it. It takes about twice as long once the mesh has left the cache.
constexpr double POINT = 1.3, CACHED_POINTS = 1e6;

// The influence function of one point, in a cell that changes.
constexpr double NEW_POINT = 2;

// The same transform by a host's parallel FFT, which is complex and in double precision.
constexpr double PARTED_POINT = 22;

// A usual cluster's network: a message, and the sum over ranks of one point in single precision.
constexpr double MESSAGE = 2000, SUMMED_POINT = 2;

// A rank may hold the whole of any mesh that needs no more memory than its atoms do.
constexpr double WHOLE_POINTS_AN_ATOM = 16;

int transforms(meshbasis_scheme scheme)
{
    return scheme == MESHBASIS_AD ? 2 : 4;
}

}

double StepCost::of_whole(const Mesh &mesh, meshbasis_scheme scheme) const
{
    // The rows are padded along x for one half of the work, and along y for the other.
    const double padded =
        mesh[2] * (1.0 * rounded_up(mesh[0], 16) * mesh[1] + 1.0 * mesh[0] * rounded_up(mesh[1], 16)) / 2;
    const double of_point = POINT * transforms(scheme) * (1 + padded / (padded + CACHED_POINTS));
    return padded * of_point + points(mesh) * (request.cell_may_change ? NEW_POINT : 0) +
        (ranks > 1 ? 2 * MESSAGE * std::log2(ranks) + SUMMED_POINT * points(mesh) : 0);
}

// Such an FFT transposes the mesh, and strides with a high power of two meet in the same lines of the cache. The
// factors are rounded from a fit to LAMMPS's times for 280 meshes with sides from 15 to 100, with FFTW.
double StepCost::of_parted(const Mesh &mesh, meshbasis_scheme scheme) const
{
    double factor = 0;
    for (const int size : mesh)
        factor += (size < 32 || size % 8 ? 1 : size % 16 ? 1.5 : size % 32 ? 2.2 : 2.8) / 3;
    const double of_point = PARTED_POINT * factor * transforms(scheme) + (request.cell_may_change ? 4 * NEW_POINT : 0);
    return of_point * points(mesh) / ranks + transforms(scheme) * MESSAGE * (4 + 2 * std::min(ranks, mesh[2]));
}

bool StepCost::is_parted(const Mesh &mesh, meshbasis_scheme scheme) const
{
    const bool is_small = request.most_whole_points > 0 &&
        points(mesh) <= std::max(request.most_whole_points, WHOLE_POINTS_AN_ATOM * atoms / ranks);
    return ranks > 1 && (!is_small || of_parted(mesh, scheme) < of_whole(mesh, scheme));
}

double StepCost::of_mesh(const Mesh &mesh, meshbasis_scheme scheme) const
{
    return is_parted(mesh, scheme) ? of_parted(mesh, scheme) : of_whole(mesh, scheme);
}

double StepCost::of(const Mesh &mesh, int order, meshbasis_scheme scheme, double reach) const
{
    double shared = atoms * CHARGE[scheme][order - LEAST_ORDER];
    for (const PairWork &work : request.pair_work)
        shared += work.cost(reach);
    return shared / ranks + of_mesh(mesh, scheme);
}

Mesh StepCost::quickest(
    const Mesh &least, meshbasis_scheme scheme, const std::function<bool(const Mesh &)> &will_do) const
{
    Mesh best = least;
    for (int choice = 1; choice < 27 && is_parted(least, scheme); choice++) {
        Mesh mesh = least;
        for (int axis = 0, digits = choice; axis < 3; axis++, digits /= 3)
            for (int step = 0; step < digits % 3; step++)
                mesh[axis] = factorable(mesh[axis] + 1);
        if (of_mesh(mesh, scheme) < of_mesh(best, scheme) && will_do(mesh))
            best = mesh;
    }
    return best;
}
