#include "meshbasis_mesh_sum.h"

#include "meshbasis_parted_transform.h"
#include "meshbasis_shared_transform.h"

#include <cmath>

using namespace meshbasis;

namespace {

template <class Real>
Transform<Real> *new_transform(const MeshLoopsIn<Real> &loops, Ranks &ranks, const Mesh &mesh, bool is_parted)
{
    if (processes_of(ranks) < ranks.count())
        return new SharedTransform<Real>(loops, static_cast<Threads &>(ranks), mesh);
    if (is_parted)
        return new PartedTransform<Real>(dynamic_cast<Processes &>(ranks), mesh);
    return new WholeTransform<Real>(loops, ranks, mesh);
}

}

// The sum in one precision.
template <class Real> class MeshSum::In {
public:
    In(const MeshLoopsIn<Real> &loops, MeshSum &sum)
        : sum(sum), is_ad(sum.functions.scheme == MESHBASIS_AD), stencil(loops, sum.functions.weights),
          transform(new_transform(loops, sum.ranks, sum.functions.mesh, sum.settings.is_parted)),
          influence(sum.functions, transform->layout, sum.ranks)
    {
    }

    void add(const System &system, const Charges &charges, bool wants_energy, Totals &totals)
    {
        const bool has_shares = totals.atom_energy || totals.atom_virial;
        influence.follow(system.cell);
        stencil.locate(charges, std::sqrt(system.squared_charges), system.cell, sum.functions.mesh);
        stencil.spread();
        // The potential can take the place of the charges' waves if nothing else needs those.
        waves.resize(is_ad && !has_shares ? 1 : 2, transform->layout.length());
        result = waves[is_ad && !has_shares ? 0 : 1];
        transform->forward(stencil.brick(), waves[0]);
        double sums[SUMS] = {};
        if (wants_energy || totals.wants_virial)
            influence.sum(waves[0], sums);
        const double unit = system.constant * system.squared_charges / influence.length();
        if (has_shares)
            add_shares(unit, totals);
        gather_slopes();
        if (is_ad)
            remove_self_forces(unit, totals.atom_energy, sums);
        // Every rank has all waves, unless they are parted.
        const int first = transform->layout.is_parted ? 0 : PULL, end = is_ad ? SUMS : PULL;
        if (first < end)
            sum.ranks.sum(sums + first, end - first);
        add_forces(system, unit, sums, totals.force);
        totals.coulomb_energy += wants_energy ? unit * (sums[ENERGY] - sums[SELF]) : 0;
        for (int k = 0; k < 6 && totals.wants_virial; k++)
            totals.virial[k] += unit * sums[k];
    }

    void forget_cell()
    {
        influence.forget_cell();
    }

    int repeat_transforms()
    {
        const Brick<Real> &brick = stencil.brick();
        std::fill_n(brick.values, brick.plane * brick.block.size[2], Real());
        transform->forward(brick, waves[0]);
        for (int n = 0; n < (is_ad ? 1 : 3); n++)
            transform->backward(waves[0], brick);
        return is_ad ? 2 : 4;
    }

    size_t bytes() const
    {
        return stencil.bytes() + transform->bytes() + influence.bytes() + waves.bytes();
    }

private:
    // The virial comes first. PULL has the three components of the net force.
    enum { ENERGY = 6, PULL, SELF = PULL + 3, SITES, SUMS };

    MeshSum &sum;
    const bool is_ad;
    Stencil<Real> stencil;
    const std::unique_ptr<Transform<Real>> transform;
    Influence<Real> influence;
    Planes<Real> waves;
    Real *result = nullptr;

    void add_shares(double unit, Totals &totals)
    {
        const StencilJob<Real> &sites = stencil.sites();
        for (int k = totals.atom_virial ? 0 : ENERGY; k < ENERGY + (totals.atom_energy ? 1 : 0); k++) {
            k == ENERGY ? influence.to_potential(waves[0], result) : influence.to_stress(k, waves[0], result);
            transform->backward(result, stencil.brick());
            stencil.gather_values(0);
            for (int s = 0; s < sites.sites; s++)
                (k == ENERGY ? totals.atom_energy[stencil.atom_of(s)] : totals.atom_virial[stencil.atom_of(s)][k]) +=
                    unit * sites.charges[s] * sites.gathered[0][s] / 2;
        }
    }

    void gather_slopes()
    {
        for (int axis = 0; axis < (is_ad ? 1 : 3); axis++) {
            is_ad ? influence.to_potential(waves[0], result) : influence.to_slope(axis, waves[0], result);
            transform->backward(result, stencil.brick());
            is_ad ? stencil.gather_slopes() : stencil.gather_values(axis);
        }
    }

    // The part of a charge's energy with itself that depends on its place in the cell is taken out of both force and
    // energy, so that the one stays the exact gradient of the other.
    void remove_self_forces(double unit, double *atom_energy, double *sums)
    {
        const Real *energies = stencil.remove_self(influence.self_energy(), sums + PULL);
        for (int s = 0; atom_energy && s < stencil.sites().sites; s++)
            atom_energy[stencil.atom_of(s)] -= unit * energies[s];
        sums[SITES] = stencil.sites().sites;
    }

    void add_forces(const System &system, double unit, const double *sums, Vector3 *forces)
    {
        const StencilJob<Real> &sites = stencil.sites();
        double to_force[3][3], mean[3];
        for (int axis = 0; axis < 3; axis++) {
            mean[axis] = sum.settings.keeps_momentum && sums[SITES] > 0 ? sums[PULL + axis] / sums[SITES] : 0;
            for (int d = 0; d < 3; d++)
                to_force[axis][d] = -unit * sum.functions.mesh[axis] * system.cell.reciprocal[axis][d];
        }
        double squares = 0;
        for (int s = 0; s < sites.sites; s++) {
            const double charge = sites.charges[s], a = charge * sites.gathered[0][s] - mean[0],
                         b = charge * sites.gathered[1][s] - mean[1], c = charge * sites.gathered[2][s] - mean[2];
            // The cell's edges form a triangular matrix, and so does its inverse.
            const double x = a * to_force[0][0], y = a * to_force[0][1] + b * to_force[1][1],
                         z = a * to_force[0][2] + b * to_force[1][2] + c * to_force[2][2];
            double *force = forces[stencil.atom_of(s)];
            force[0] += x;
            force[1] += y;
            force[2] += z;
            squares += x * x + y * y + z * z;
        }
        sum.squares = system.constant == 0 ? 0 : squares / (system.constant * system.constant);
    }
};

MeshSum::MeshSum(const MeshLoops &loops, Ranks &ranks, MeshFunctions functions, Settings settings)
    : loops(loops), ranks(ranks), functions(std::move(functions)), settings(settings)
{
}

MeshSum::~MeshSum() = default;

void MeshSum::add(const System &system, const Charges &charges, Wanted wanted, Totals &totals)
{
    squares = 0;
    if (system.squared_charges == 0)
        return;
    if (is_single(wanted) && !singles)
        singles.reset(new In<float>(loops.singles, *this));
    if (!is_single(wanted) && !doubles)
        doubles.reset(new In<double>(loops.doubles, *this));
    is_single(wanted) ? singles->add(system, charges, has_energies(wanted), totals)
                      : doubles->add(system, charges, has_energies(wanted), totals);
    add_uniform_terms(system, charges, has_energies(wanted), totals);
}

double MeshSum::self_term(const System &system) const
{
    return -system.constant * kernel().beta() / std::sqrt(M_PI);
}

double MeshSum::background_term(const System &system) const
{
    return system.constant * system.net_charge * kernel().net_charge() / system.cell.volume;
}

// The background's energy falls as 1 / volume, and without its virial the pressure would depend on the split.
void MeshSum::add_uniform_terms(const System &system, const Charges &charges, bool wants_energy, Totals &totals) const
{
    const double self = self_term(system), background = background_term(system);
    totals.coulomb_energy += wants_energy ? self * system.squared_charges + background * system.net_charge : 0;
    for (int i = 0; i < charges.count && totals.atom_energy; i++)
        totals.atom_energy[i] += charges.q[i] * (self * charges.q[i] + background);
    for (int d = 0; d < 3; d++) {
        totals.virial[d] += totals.wants_virial ? background * system.net_charge : 0;
        for (int i = 0; i < charges.count && totals.atom_virial; i++)
            totals.atom_virial[i][d] += charges.q[i] * background;
    }
}

void MeshSum::forget_cell()
{
    if (singles)
        singles->forget_cell();
    if (doubles)
        doubles->forget_cell();
}

int MeshSum::repeat_transforms()
{
    return singles ? singles->repeat_transforms() : doubles ? doubles->repeat_transforms() : 0;
}

void MeshSum::free_arrays()
{
    singles.reset();
    doubles.reset();
}

size_t MeshSum::bytes() const
{
    return (singles ? singles->bytes() : 0) + (doubles ? doubles->bytes() : 0);
}
