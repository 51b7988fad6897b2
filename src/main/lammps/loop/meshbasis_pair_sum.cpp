#include "meshbasis_pair_sum.h"

#include "atom.h"
#include "force.h"
#include "meshbasis_host.h"
#include "neighbor.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;
using meshbasis::Wanted;

MeshbasisPairSum::MeshbasisPairSum(LAMMPS *lmp, Pair &pair)
    : Pointers(lmp), loops(meshbasis_host::loops(lmp)), pair(pair), tip4p(lmp)
{
}

void MeshbasisPairSum::init()
{
    tip4p.init(pair);
}

void MeshbasisPairSum::set_shares(std::vector<MeshbasisShare> shares)
{
    const auto has_same_pairs = [](const MeshbasisShare &share, const std::unique_ptr<Sum> &sum) {
        return share.meet == sum->share.meet && share.couple == sum->share.couple &&
            !share.dipoles == !sum->share.dipoles;
    };
    if (shares.size() != sums.size() || !std::equal(shares.begin(), shares.end(), sums.begin(), has_same_pairs)) {
        sums.clear();
        while (sums.size() < shares.size())
            sums.emplace_back(new Sum{{}, meshbasis::ShortRange(loops), MeshbasisDipoles(lmp)});
        reordering = MeshbasisReordering();
    }
    for (size_t n = 0; n < sums.size(); n++) {
        sums[n]->share = std::move(shares[n]);
        sums[n]->core.set_terms(sums[n]->share.terms);
    }
}

void MeshbasisPairSum::update_topology()
{
    if (sums.empty() || !reordering.has_happened(lmp))
        return;
    const meshbasis_host::OwnWeights weights(lmp, pair);
    for (const std::unique_ptr<Sum> &sum : sums) {
        // The old one goes first, so that the new one may take its memory.
        sum->core.set_topology({}, 0);
        meshbasis::Topology topology = meshbasis_topology(lmp, sum->share.meet);
        topology.couple = sum->share.couple;
        if (sum->share.dipoles)
            sum->dipoles.find(sum->share.dipoles, topology);
        sum->core.set_topology(std::move(topology), neighbor->skin);
    }
    tip4p.find_molecules(true);
}

void MeshbasisPairSum::add(const meshbasis::Coulomb &coulomb, Wanted wanted, meshbasis::Totals &totals)
{
    meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    for (size_t n = 0; n < sums.size() && atoms.all > 0; n++) {
        Sum &sum = *sums[n];
        if (!sum.share.couple.empty()) {
            on_sites(totals, [&](const meshbasis::Atoms &placed, meshbasis::Totals &of_charges) {
                sum.core.add(placed, coulomb, wanted, totals, of_charges);
            });
            continue;
        }
        atoms.q = sum.share.dipoles ? sum.dipoles.charges() : nullptr;
        const double of_forms = totals.form_energy;
        meshbasis_host::guarded(lmp, [&] { sum.core.add(atoms, coulomb, wanted, totals, totals); });
        // To LAMMPS a screening is part of Coulomb's energy.
        if (sum.share.dipoles) {
            totals.coulomb_energy += totals.form_energy - of_forms;
            totals.form_energy = of_forms;
        }
    }
}

void MeshbasisPairSum::set_resplit_pairs(const std::vector<meshbasis::Bonded> &pairs)
{
    resplit_pairs.take_pairs(
        loops, pairs, atom->nlocal, force->newton_pair ? meshbasis::Topology::ONE_RANK : meshbasis::Topology::OWN_ONLY);
}

// A pair with a weight of 0 loses a smooth part, and with the constant's sign reversed it gains one.
void MeshbasisPairSum::resplit(
    const meshbasis::Coulomb &of_mesh, meshbasis::Coulomb of_stock, bool wants_energies, meshbasis::Totals &totals)
{
    of_stock.constant = -of_stock.constant;
    on_sites(totals, [&](const meshbasis::Atoms &placed, meshbasis::Totals &of_charges) {
        resplit_pairs.add_weak(placed, placed.charge_x, of_mesh, wants_energies, of_charges);
        resplit_pairs.add_weak(placed, placed.charge_x, of_stock, wants_energies, of_charges);
    });
}

// TIP4P's charges have sums of their own, which the three atoms then share.
void MeshbasisPairSum::on_sites(
    meshbasis::Totals &totals, const std::function<void(const meshbasis::Atoms &, meshbasis::Totals &)> &work)
{
    meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    if (!tip4p.is_used() || atoms.all == 0)
        return meshbasis_host::guarded(lmp, [&] { work(atoms, totals); });
    tip4p.place_charges(charge_x);
    atoms.charge_x = reinterpret_cast<meshbasis::Vector3 *>(charge_x.data());
    const long all = atoms.all;
    double *const targets[3] = {
        reinterpret_cast<double *>(totals.force), totals.atom_energy, reinterpret_cast<double *>(totals.atom_virial)};
    const int widths[3] = {3, 1, 6}, starts[3] = {0, 3, 4};
    on_charges.assign((totals.atom_virial ? 10 : totals.atom_energy ? 4 : 3) * all, 0.0);
    meshbasis::Totals apart;
    apart.wants_virial = totals.wants_virial;
    apart.force = reinterpret_cast<meshbasis::Vector3 *>(on_charges.data());
    apart.atom_energy = totals.atom_energy ? on_charges.data() + starts[1] * all : nullptr;
    apart.atom_virial =
        totals.atom_virial ? reinterpret_cast<double(*)[6]>(on_charges.data() + starts[2] * all) : nullptr;
    meshbasis_host::guarded(lmp, [&] { work(atoms, apart); });
    for (int k = 0; k < 3; k++)
        if (targets[k]) {
            double *values = on_charges.data() + starts[k] * all;
            tip4p.share(values, widths[k]);
            std::transform(values, values + widths[k] * all, targets[k], targets[k], std::plus<double>());
        }
    totals.coulomb_energy += apart.coulomb_energy;
    for (int k = 0; k < 6; k++)
        totals.virial[k] += apart.virial[k];
}

// The volume is the box's over a power of two, so that atoms that move a little do not change the choice that follows.
std::vector<meshbasis::PairWork> MeshbasisPairSum::work(double cutoff, double negligible_force)
{
    update_topology();
    std::vector<meshbasis::PairWork> all;
    for (const std::unique_ptr<Sum> &sum : sums) {
        if (sum->share.couple.empty())
            continue;
        meshbasis::PairWork own;
        meshbasis_host::guarded(lmp, [&] { own = sum->core.work(meshbasis_host::atoms(lmp), cutoff); });
        double totals[4] = {own.charged, own.acting, own.either, own.volume};
        MPI_Allreduce(MPI_IN_PLACE, totals, 4, MPI_DOUBLE, MPI_SUM, world);
        const double box = meshbasis_host::cell(lmp, 1).volume;
        const double halvings = totals[3] > 0 ? std::max(0.0, std::round(std::log2(box / totals[3]))) : 0;
        const meshbasis::Terms &terms = sum->share.terms;
        all.push_back({totals[0], totals[1], totals[2], box / std::exp2(halvings), own.form_cutoff,
            terms.is<meshbasis::Exponential>() ? terms.wall_range(negligible_force) : 0, tip4p.is_used()});
    }
    return all;
}

void MeshbasisPairSum::free_lists()
{
    for (const std::unique_ptr<Sum> &sum : sums)
        sum->core.free_lists();
}

double MeshbasisPairSum::bytes() const
{
    double all = 1.0 * (charge_x.capacity() + on_charges.capacity()) * sizeof(double) + resplit_pairs.bytes();
    for (const std::unique_ptr<Sum> &sum : sums)
        all += sum->core.bytes();
    return all;
}
