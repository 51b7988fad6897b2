#include "meshbasis_loop_check.h"

#include "atom.h"
#include "comm.h"
#include "force.h"
#include "math_extra.h"
#include "meshbasis_host.h"
#include "meshbasis_lists.h"
#include "meshbasis_swapped.h"
#include "neigh_list.h"
#include "pair.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

namespace {

// The stock loop runs without its tables, and then has Abramowitz and Stegun's formula 7.1.26 for erfc, which is
// within 1.5e-7. The rest is room for TIP4P's charges, which are nearer to some others than their atoms are.
constexpr double ERFC_ERROR = 3e-7;

// Thole's screening is a small difference of terms as large as Coulomb's law.
constexpr double CANCELLATION = 1e-12;

// A shift moves a force by up to three times its share of the distance. That is allowed up to this share of the force.
constexpr double MOST_SHIFT = 1e-4;

// The styles for shells have a formula for erfc whose error falls as r^2 below this share of the cutoff.
constexpr double SHELL_RANGE = 0.01;

// The share of its terms that a sum may lose.
constexpr double ROUNDING = 1e-9;

// In a lattice many pairs may be right at a cutoff, where the last bit decides. This strain takes them beyond it.
constexpr double TIE_BREAK = 1 + 1.0 / (1L << 30);

// Keeps the first rows of one of the atoms' arrays of vectors, and puts them back at its end.
class Kept {
public:
    Kept(double **rows, long count)
        : start(rows && count ? rows[0] : nullptr), values(start, start + (start ? 3 * count : 0))
    {
    }

    ~Kept()
    {
        std::copy(values.begin(), values.end(), start);
    }

private:
    double *const start;
    const std::vector<double> values;
};

}

std::string MeshbasisLoopCheck::difference(const Loops &loops)
{
    const int all = atom->nlocal + atom->nghost;
    meshbasis_lists::build_without_skin(lmp, pair);
    loops.find_our_pairs();
    const Kept positions(atom->x, all), forces(atom->f, all), torques(atom->torque, atom->nlocal);
    for (int i = 0; i < all; i++)
        MathExtra::scale3(TIE_BREAK, atom->x[i]);
    const Sums stock = stock_sums(loops);
    const std::vector<double> of_erfc = erfc_errors(loops);
    // The two loops' lists are then never in memory together.
    meshbasis_lists::release(lmp, pair);
    meshbasis_host::return_free_memory(lmp);
    return compare(loops, our_sums(loops), stock, of_erfc);
}

// With the ghosts' shares added to their owners.
std::vector<double> MeshbasisLoopCheck::forces_of(const std::function<void()> &loop)
{
    double *f = atom->f ? atom->f[0] : nullptr;
    std::fill_n(f, 3L * (atom->nlocal + atom->nghost), 0.0);
    loop();
    if (force->newton_pair)
        comm->reverse_comm();
    return std::vector<double>(f, f + 3L * atom->nlocal);
}

MeshbasisLoopCheck::Sums MeshbasisLoopCheck::stock_sums(const Loops &loops)
{
    int table_bits = 0;
    const MeshbasisSwapped without_tables([&] { std::swap(pair.ncoultablebits, table_bits); });
    Sums sums = {forces_of(loops.stock), {}};
    std::copy_n(pair.virial, 6, sums.totals);
    sums.totals[COULOMB] = pair.eng_coul;
    sums.totals[FORM] = pair.eng_vdwl;
    MPI_Allreduce(MPI_IN_PLACE, sums.totals, SUMS, MPI_DOUBLE, MPI_SUM, world);
    return sums;
}

MeshbasisLoopCheck::Sums MeshbasisLoopCheck::our_sums(const Loops &loops)
{
    meshbasis::Totals totals;
    totals.force = reinterpret_cast<meshbasis::Vector3 *>(atom->f ? atom->f[0] : nullptr);
    Sums sums = {forces_of([&] { loops.ours(totals); }), {}};
    std::copy_n(totals.virial, 6, sums.totals);
    sums.totals[COULOMB] = totals.coulomb_energy;
    sums.totals[FORM] = totals.form_energy;
    MPI_Allreduce(MPI_IN_PLACE, sums.totals, SUMS, MPI_DOUBLE, MPI_SUM, world);
    return sums;
}

// The most by which the stock loop's erfc can move each atom's force, in the first of its three places.
std::vector<double> MeshbasisLoopCheck::erfc_errors(const Loops &loops)
{
    const NeighList &list = *pair.list;
    const double share = meshbasis_host::is_long_range(pair) ? ERFC_ERROR : CANCELLATION;
    const double reach = loops.cutoff * loops.cutoff, least = loops.shift > 0 ? SHELL_RANGE * SHELL_RANGE * reach : 0;
    return forces_of([&] {
        const double *x = atom->x ? atom->x[0] : nullptr, *q = atom->q;
        double *f = atom->f ? atom->f[0] : nullptr;
        for (int n = 0; n < list.inum; n++) {
            const long i = list.ilist[n];
            const double charge = loops.constant * std::abs(q[i]);
            double sum = 0;
            for (int k = 0; k < list.numneigh[i] && charge > 0; k++) {
                const long j = list.firstneigh[i][k] & NEIGHMASK;
                const double squared = std::max(least, MathExtra::distsq3(x + 3 * i, x + 3 * j));
                const double of_shift = least > 0 ? std::min(MOST_SHIFT, 3 * loops.shift / std::sqrt(squared)) : 0;
                const double error = (squared < reach) * (share + of_shift) * charge * std::abs(q[j]) / squared;
                sum += error;
                f[3 * j] += error;
            }
            f[3 * i] += sum;
        }
    });
}

std::string MeshbasisLoopCheck::compare(
    const Loops &loops, const Sums &ours, const Sums &stock, const std::vector<double> &of_erfc) const
{
    // Two atoms in one place leave the stock loop without an answer to compare with.
    if (!std::all_of(stock.totals, stock.totals + SUMS, [](double sum) { return std::isfinite(sum); }))
        return "";
    // In a lattice the forces cancel, and the energy then says how large their terms are.
    const double atoms = std::max<double>(1, atom->natoms), reach = std::max(loops.cutoff, pair.cutforce);
    const double usual = (std::abs(stock.totals[FORM]) / atoms + ROUNDING * loops.constant / reach) / reach;
    double sums[3] = {}; // the atoms whose forces differ, and the errors that rounding and erfc allow
    for (size_t i = 0; i < stock.forces.size(); i += 3) {
        const double of_rounding = ROUNDING * (MathExtra::len3(&stock.forces[i]) + usual);
        sums[0] += !(std::sqrt(MathExtra::distsq3(&ours.forces[i], &stock.forces[i])) <= of_rounding + of_erfc[i]);
        sums[1] += of_rounding;
        sums[2] += of_erfc[i];
    }
    MPI_Allreduce(MPI_IN_PLACE, sums, 3, MPI_DOUBLE, MPI_SUM, world);
    if (sums[0] > 0)
        return fmt::format("the forces on {:.0f} of {} atoms", sums[0], atom->natoms);
    for (int k = SUMS - 1; k >= 0; k--)
        if (!(std::abs(ours.totals[k] - stock.totals[k]) <= reach * (sums[1] + (k == FORM ? 0 : sums[2]))))
            return fmt::format("{}, with {:.10g} for {:.10g}",
                k == FORM          ? "evdwl"
                    : k == COULOMB ? "ecoul"
                                   : "the virial",
                ours.totals[k], stock.totals[k]);
    return "";
}
