#include "meshbasis_gauge.h"

#include "atom.h"
#include "math_const.h"
#include "math_extra.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

using namespace LAMMPS_NS;
using MathConst::MY_4PI;
using MathConst::MY_PIS;

namespace {

// The RMS over this many charges is within about 2% of that over all.
constexpr double SAMPLE = 2000;

// The direct sum takes in about this many atoms, which lets the converged mesh be as coarse as pppm's usual one.
constexpr double NEIGHBOURS = 1500;

// A number in [0, 1) that looks random, by Steele, Lea and Flood's SplitMix64.
double scatter(uint64_t key)
{
    key *= 0x9E3779B97F4A7C15ULL;
    key = (key ^ key >> 30) * 0xBF58476D1CE4E5B9ULL;
    key = (key ^ key >> 27) * 0x94D049BB133111EBULL;
    return std::ldexp(static_cast<double>((key ^ key >> 31) >> 11), -53);
}

}

MeshbasisGauge::MeshbasisGauge(LAMMPS *lmp, const KSpace &run, double pair_cutoff, double tolerance, double reach)
    : MeshbasisEngine(lmp), built_for(tolerance)
{
    cutoff = pair_cutoff;
    qdist = reach;
    slabflag = run.slabflag;
    slab_volfactor = run.slab_volfactor;
    warn_nonneutral = 2;
    read_system();
    const double radius = std::max(cutoff, std::cbrt(3 * NEIGHBOURS * cell.volume / (MY_4PI * atom->natoms)));
    // Kolafa and Perram's tail is then 2% of the tolerance.
    const double beta = std::sqrt(-std::log(0.01 * std::min(tolerance, 0.01))) / radius;
    converge_mesh(beta, tolerance);
    sum_pairs(beta, radius);
}

// By Deserno and Holm's series the B-spline of order 7 has an error of about 0.007 (beta h)^7: under 1% of the
// tolerance.
void MeshbasisGauge::converge_mesh(double beta, double tolerance)
{
    const double spacing = std::min(0.3, std::pow(tolerance, 1.0 / 7)) / beta;
    MeshbasisMesh sizes;
    for (int axis = 0; axis < 3; axis++)
        sizes[axis] = meshbasis_factorable(static_cast<int>(cell.lengths[axis] / spacing) + 1);
    order = 7;
    differentiation_flag = 0;
    allocate_mesh(sizes);
    compute_rho_coeff();
    meshbasis_window bspline = {};
    bspline.form = MESHBASIS_POLYNOMIAL;
    bspline.order = bspline.rows = bspline.columns = order;
    for (int i = 0; i < order * order; i++)
        bspline.coefficients[i] = rho_coeff[i % order][nlower + i / order];
    install(bspline, MeshbasisKernel(beta));
    converged = mesh_forces();
    release_mesh();
}

// Picks the sample by the atoms' ids, so that it is the same on any number of ranks, and returns the coordinates of
// all of it, in units of the cell's edges.
std::vector<double> MeshbasisGauge::share_sample(int &first_own)
{
    double charged = atom->nlocal - std::count(atom->q, atom->q + atom->nlocal, 0.0);
    MPI_Allreduce(MPI_IN_PLACE, &charged, 1, MPI_DOUBLE, MPI_SUM, world);
    for (int i = 0; i < atom->nlocal; i++)
        if (atom->q[i] != 0 && scatter(atom->tag_enable ? atom->tag[i] : 1L * i * nprocs + me) * charged < SAMPLE)
            sampled.push_back(i);
    std::vector<int> counts(nprocs, 0);
    counts[me] = static_cast<int>(sampled.size());
    MPI_Allreduce(MPI_IN_PLACE, counts.data(), nprocs, MPI_INT, MPI_SUM, world);
    first_own = std::accumulate(counts.begin(), counts.begin() + me, 0);
    std::vector<double> places(3L * std::accumulate(counts.begin(), counts.end(), 0), 0.0);
    for (size_t s = 0; s < sampled.size(); s++)
        MathExtra::matvec(cell.reciprocal, atom->x[sampled[s]], &places[3 * (first_own + s)]);
    MPI_Allreduce(MPI_IN_PLACE, places.data(), static_cast<int>(places.size()), MPI_DOUBLE, MPI_SUM, world);
    return places;
}

// Each rank adds its own atoms and their images around the whole sample, so no ghost atom or list is needed.
void MeshbasisGauge::sum_pairs(double beta, double radius)
{
    int first_own;
    const std::vector<double> places = share_sample(first_own);
    std::vector<Sums> all(places.size() / 3, Sums());
    std::vector<std::array<double, 4>> charges(atom->nlocal);
    for (int j = 0; j < atom->nlocal; j++) {
        MathExtra::matvec(cell.reciprocal, atom->x[j], charges[j].data());
        charges[j][3] = atom->q[j];
    }
    const double reach[3] = {radius * MathExtra::len3(cell.reciprocal[0]), radius * MathExtra::len3(cell.reciprocal[1]),
        radius * MathExtra::len3(cell.reciprocal[2])};
    for (size_t s = 0; s < all.size(); s++)
        for (const std::array<double, 4> &other : charges) {
            // The least image of the displacement along an edge that is not below -reach.
            const auto least = [&](int axis) {
                const double apart = places[3 * s + axis] - other[axis];
                return apart - std::floor(apart + reach[axis]);
            };
            double along[3], displacement[3];
            for (along[2] = least(2); along[2] < reach[2]; along[2]++)
                for (along[1] = least(1); along[1] < reach[1]; along[1]++)
                    for (along[0] = least(0); along[0] < reach[0]; along[0]++) {
                        MathExtra::transpose_matvec(cell.edges, along, displacement);
                        if (MathExtra::lensq3(displacement) < radius * radius)
                            add_pair(all[s], displacement, other[3], beta);
                    }
        }
    MPI_Allreduce(MPI_IN_PLACE, all.data(), static_cast<int>(all.size() * sizeof(Sums) / sizeof(double)), MPI_DOUBLE,
        MPI_SUM, world);
    sums.assign(all.begin() + first_own, all.begin() + first_own + sampled.size());
}

void MeshbasisGauge::add_pair(Sums &to, const double *displacement, double charge, double beta) const
{
    const double squared = MathExtra::lensq3(displacement), r = std::sqrt(squared), x = beta * r;
    // This is the atom itself, or one so close that neither split gives it a smooth force.
    if (x < 1e-6)
        return;
    const bool within = r < cutoff;
    const double exact = ((within ? -std::erf(x) : std::erfc(x)) + 2 / MY_PIS * x * std::exp(-x * x)) / (squared * r);
    for (int d = 0; d < 3; d++)
        to.exact[d] += charge * exact * displacement[d];
    const double w = 2 * squared / (cutoff * cutoff) - 1;
    for (int power = 0; power < TERMS && within; power++, charge *= w)
        for (int d = 0; d < 3; d++)
            to.moments[power][d] += charge * displacement[d];
}

// An atom's error is its charge times that of the field, so the sample is weighted by its squared charges.
double MeshbasisGauge::error_of(const meshbasis_pair &pair, const std::vector<double> &forces)
{
    double squares[2] = {};
    for (size_t s = 0; s < sampled.size(); s++) {
        const long i = sampled[s];
        for (int d = 0; d < 3; d++) {
            double field = -sums[s].exact[d];
            for (int power = 0; power < TERMS; power++)
                field -= pair.force[power] * sums[s].moments[power][d] / (cutoff * cutoff * cutoff);
            squares[0] += std::pow(forces[3 * i + d] - converged[3 * i + d] + qqrd2e * atom->q[i] * field, 2);
        }
        squares[1] += atom->q[i] * atom->q[i];
    }
    MPI_Allreduce(MPI_IN_PLACE, squares, 2, MPI_DOUBLE, MPI_SUM, world);
    return std::sqrt(squares[0] / squares[1] * qsqsum / atom->natoms);
}
