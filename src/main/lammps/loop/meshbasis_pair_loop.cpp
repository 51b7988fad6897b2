#include "meshbasis_pair_loop.h"

#include "atom.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "kspace.h"
#include "meshbasis_host.h"
#include "meshbasis_lists.h"
#include "meshbasis_roles.h"
#include "meshbasis_used_styles.h"
#include "neighbor.h"
#include "pair.h"
#include "respa.h"
#include "update.h"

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

// An exponential wall is left out where its force is below this share of the accuracy.
constexpr double WALL_SHARE = 0.02;

constexpr int STEPS_BETWEEN_REVIEWS = 2000;

// A check against the stock loop costs about twenty steps, so coefficients that keep changing get one only so often.
constexpr int STEPS_BETWEEN_CHECKS = 5000;

meshbasis::Vector3 *as_vectors(double *values)
{
    return reinterpret_cast<meshbasis::Vector3 *>(values);
}

}

MeshbasisPairLoop::MeshbasisPairLoop(LAMMPS *lmp, Pair &pair, Stock stock)
    : Pointers(lmp), pair(pair), stock(std::move(stock)), loops(meshbasis_host::loops(lmp)), permit(lmp, pair),
      sum(loops), tip4p(lmp), steps(lmp)
{
}

MeshbasisPairLoop *MeshbasisPairLoop::owned_by(Pair *pair)
{
    auto *owner = dynamic_cast<MeshbasisHasLoop *>(pair);
    return owner ? &owner->vector_loop() : nullptr;
}

std::vector<MeshbasisPairLoop *> MeshbasisPairLoop::owned(const LAMMPS *lmp)
{
    std::vector<MeshbasisPairLoop *> loops;
    for (const meshbasis_host::Part &part : meshbasis_host::parts(lmp))
        if (MeshbasisPairLoop *loop = owned_by(part.pair))
            loops.push_back(loop);
    return loops;
}

MeshbasisPairLoop *MeshbasisPairLoop::of(Pair *pair)
{
    MeshbasisPairLoop *loop = owned_by(pair);
    return loop && loop->obstacle().empty() ? loop : nullptr;
}

std::vector<MeshbasisPairLoop *> MeshbasisPairLoop::all(const LAMMPS *lmp)
{
    std::vector<MeshbasisPairLoop *> loops;
    for (MeshbasisPairLoop *loop : owned(lmp))
        if (loop->obstacle().empty())
            loops.push_back(loop);
    return loops;
}

// A stock loop's error has the sign of each product of charges, and cancels only in a sum over all of them: a Drude
// charge's against its core's. Soft cores read no table, so stock LAMMPS has no such cancellation beside them either.
std::string MeshbasisPairLoop::obstacle() const
{
    const std::string own = permit.obstacle();
    if (!own.empty())
        return own;
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp)) {
        const MeshbasisPairLoop *other = owned_by(part.pair);
        if (other ? other != this && !other->permit.obstacle().empty() : !utils::strmatch(part.style, "/soft"))
            return fmt::format("the errors of the stock {} cancel only against a stock loop's", part.style);
    }
    return "";
}

// A command that only writes a file must ask for the last run's lists, or LAMMPS would drop those of the computes.
void MeshbasisPairLoop::settle_lists(LAMMPS *lmp)
{
    for (MeshbasisPairLoop *loop : owned(lmp)) {
        if (lmp->update->whichflag != 0)
            loop->keeps_list = !loop->permit.input_obstacle().empty() || meshbasis_lists::is_read_by_others(lmp);
        // Any style may read the pair style's list without a word.
        loop->keeps_list |= meshbasis_uses_unknown_style(lmp);
        if (!loop->keeps_list)
            meshbasis_lists::make_occasional(lmp, loop->pair);
    }
}

bool MeshbasisPairLoop::has_occasional_list(const LAMMPS *lmp)
{
    const std::vector<MeshbasisPairLoop *> loops = owned(lmp);
    return std::any_of(loops.begin(), loops.end(), [](const MeshbasisPairLoop *loop) { return !loop->keeps_list; });
}

void MeshbasisPairLoop::follow_lists(LAMMPS *lmp)
{
    for (MeshbasisPairLoop *loop : owned(lmp))
        loop->runs ? loop->update_topology() : loop->update_stock_list();
}

void MeshbasisPairLoop::reconsider(LAMMPS *lmp, bool is_setup)
{
    const std::vector<MeshbasisPairLoop *> loops = owned(lmp);
    bool may_have_changed = is_setup;
    for (MeshbasisPairLoop *loop : loops) {
        const bool is_due = loop->is_check_due(is_setup);
        may_have_changed |= is_due || !loop->has_terms;
        loop->update_terms();
        if (is_due)
            loop->check();
    }
    if (!may_have_changed)
        return;
    bool has_changed = false;
    for (MeshbasisPairLoop *loop : loops) {
        const std::string cause = loop->obstacle();
        const bool is_other = loop->runs != cause.empty();
        if (is_other && !is_setup)
            meshbasis_host::log_now(lmp,
                fmt::format("meshbasis runs {} from step {} on{}\n",
                    cause.empty() ? "its pair loop" : "the stock pair loop", lmp->update->ntimestep,
                    cause.empty() ? "" : ", because " + cause));
        if (is_other)
            loop->reordering_for_stock = MeshbasisReordering();
        has_changed |= is_other;
        loop->runs = cause.empty();
        if (loop->runs && is_setup)
            meshbasis_lists::release(lmp, loop->pair);
    }
    auto *solver = dynamic_cast<MeshbasisRunHooks *>(lmp->force->kspace);
    if (solver && has_changed)
        solver->follow_pair_loops();
}

// The stock loop's list can be built only where LAMMPS has just binned the atoms, which in rRESPA's steps is never so.
bool MeshbasisPairLoop::is_check_due(bool is_setup) const
{
    const bool is_binned = neighbor->ago == 0 &&
        (update->setupflag || update->whichflag != 1 || !dynamic_cast<Respa *>(update->integrate));
    return is_binned && !steps.is_pretending() &&
        (is_setup || last_check < 0 || update->ntimestep >= last_check + STEPS_BETWEEN_CHECKS);
}

void MeshbasisPairLoop::check()
{
    last_check = update->ntimestep;
    // The check gives the stock loop's list up.
    reordering_for_stock = MeshbasisReordering();
    const meshbasis_host::OwnWeights weights(lmp, pair);
    double scale = 1;
    for (size_t at = 1; terms.form == meshbasis::FormIndex<meshbasis::ScaledCoulomb>::VALUE && at < terms.rows.size();
         at += terms.width)
        scale = std::max(scale, std::abs(terms.rows[at]));
    const auto find_pairs = [&] { update_topology(); };
    const auto ours = [&](meshbasis::Totals &totals) {
        add(place_atoms(), with_erfc, Wanted::ENERGIES, totals);
        // The split mostly has a shorter reach, and the mesh is measured before it needs any list.
        sum.free_lists();
        meshbasis_host::return_free_memory(lmp);
    };
    permit.check({find_pairs, stock.compute, ours, with_erfc.smooth.cutoff, scale * with_erfc.constant}, terms, acts);
}

void MeshbasisPairLoop::init(double beta, double cutoff)
{
    tip4p.init(pair);
    set_split(meshbasis::Smooth::of_gaussian(beta, cutoff));
    with_erfc = split;
    steps.init();
    expects_types = true;
    last_check = -1;
    runs = obstacle().empty();
}

void MeshbasisPairLoop::read_name()
{
    permit.read_name();
}

void MeshbasisPairLoop::set_split(const meshbasis::Smooth &smooth)
{
    split = meshbasis::Coulomb();
    split.constant = force->qqrd2e;
    split.smooth = smooth;
    uses_single = reviewed = false;
    steps_since_review = 0;
}

// A hybrid style calls this only for the types that it has given to this part. Fix adapt calls it again.
void MeshbasisPairLoop::init_one(int first, int second)
{
    if (expects_types || static_cast<int>(acts.size()) != atom->ntypes + 1) {
        acts.assign(atom->ntypes + 1, std::vector<char>(atom->ntypes + 1, 0));
        reordering = MeshbasisReordering();
    }
    acts[first][second] = acts[second][first] = 1;
    expects_types = has_terms = false;
}

bool MeshbasisPairLoop::takes_over()
{
    // Not every command calls the fixes before it asks for forces, and a trial move may bring new coefficients.
    if (!has_terms || (last_check < 0 && is_check_due(false)))
        reconsider(lmp, false);
    // An init within a run gives no types, and must leave the topology as of LAMMPS's last lists.
    expects_types = false;
    if (!runs)
        update_stock_list();
    return runs;
}

void MeshbasisPairLoop::update_stock_list()
{
    if (reordering_for_stock.has_happened(lmp))
        meshbasis_lists::build(lmp, pair);
}

void MeshbasisPairLoop::update_terms()
{
    if (has_terms)
        return;
    terms = stock.describe(acts);
    sum.set_terms(terms);
    fits_single = permit.take_terms(terms, split.smooth.cutoff);
    uses_single &= fits_single;
    has_terms = true;
}

void MeshbasisPairLoop::update_topology()
{
    if (!reordering.has_happened(lmp))
        return;
    const meshbasis_host::OwnWeights weights(lmp, pair);
    // The old one goes first, so that the new one may take its memory.
    sum.set_topology({}, 0);
    sum.set_topology(meshbasis_topology(lmp, acts), neighbor->skin);
    tip4p.find_molecules(true);
}

meshbasis::Atoms MeshbasisPairLoop::place_atoms()
{
    meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    if (tip4p.is_used()) {
        tip4p.place_charges(charge_x);
        atoms.charge_x = as_vectors(charge_x.data());
    }
    return atoms;
}

void MeshbasisPairLoop::add(
    const meshbasis::Atoms &atoms, const meshbasis::Coulomb &coulomb, Wanted wanted, meshbasis::Totals &totals)
{
    // TIP4P's charges have sums of their own, which the three atoms then share.
    const long all = tip4p.is_used() ? atoms.all : 0;
    double *const targets[3] = {
        reinterpret_cast<double *>(totals.force), totals.atom_energy, reinterpret_cast<double *>(totals.atom_virial)};
    const int widths[3] = {3, 1, 6}, starts[3] = {0, 3, 4};
    on_charges.assign((totals.atom_virial ? 10 : totals.atom_energy ? 4 : 3) * all, 0.0);
    meshbasis::Totals apart;
    apart.wants_virial = totals.wants_virial;
    apart.force = as_vectors(on_charges.data());
    apart.atom_energy = totals.atom_energy ? on_charges.data() + starts[1] * all : nullptr;
    apart.atom_virial =
        totals.atom_virial ? reinterpret_cast<double(*)[6]>(on_charges.data() + starts[2] * all) : nullptr;
    meshbasis_host::guarded(lmp, [&] { sum.add(atoms, coulomb, wanted, totals, all ? apart : totals); });
    for (int k = 0; k < 3 && all; k++)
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
meshbasis::PairWork MeshbasisPairLoop::work()
{
    update_terms();
    update_topology();
    meshbasis::PairWork all;
    meshbasis_host::guarded(lmp, [&] { all = sum.work(meshbasis_host::atoms(lmp), split.smooth.cutoff); });
    all.wall_range = terms.wall_range(WALL_SHARE * force->kspace->accuracy);
    double sums[4] = {all.charged, all.acting, all.either, all.volume};
    MPI_Allreduce(MPI_IN_PLACE, sums, 4, MPI_DOUBLE, MPI_SUM, world);
    const double box = meshbasis_host::cell(lmp, 1).volume;
    const double halvings = sums[3] > 0 ? std::max(0.0, std::round(std::log2(box / sums[3]))) : 0;
    return {sums[0], sums[1], sums[2], box / std::exp2(halvings), all.form_cutoff, all.wall_range, tip4p.is_used()};
}

bool MeshbasisPairLoop::allows_single() const
{
    const auto *solver = dynamic_cast<MeshbasisPrecision *>(force->kspace);
    return fits_single && (!solver || solver->allows_single());
}

// A stock solver whose mesh is given takes no notice of its accuracy. Its error is then at least that of the cutoff
// (Kolafa and Perram, Mol. Simul. 9, 351).
double MeshbasisPairLoop::force_budget(double strength, bool is_mesh_measured) const
{
    const KSpace &solver = *force->kspace;
    if (is_mesh_measured || !meshbasis_host::is_resolution_given(solver))
        return solver.accuracy;
    const double cutoff = split.smooth.cutoff, decay = solver.g_ewald * cutoff;
    return std::min(solver.accuracy, 2 * strength * std::exp(-decay * decay) / std::sqrt(cutoff));
}

bool MeshbasisPairLoop::is_review_due() const
{
    return !reviewed && steps.are_worth_a_review();
}

meshbasis::Errors MeshbasisPairLoop::review_precision(const meshbasis::Errors *of_mesh)
{
    uses_single = false;
    reviewed = true;
    steps_since_review = 0;
    update_terms();
    if (!allows_single())
        return {};
    update_topology();
    const meshbasis::Atoms atoms = place_atoms();
    meshbasis::Promise promise = {
        0, std::max<double>(1, atom->natoms), domain->xprd * domain->yprd * domain->zprd, split.smooth.cutoff};
    // The forces are followed by the virial and the energy.
    const auto sums = [&](Wanted wanted) {
        std::vector<double> values(3L * atoms.all + 7, 0.0);
        meshbasis::Totals totals;
        totals.force = as_vectors(values.data());
        add(atoms, split, wanted, totals);
        std::copy_n(totals.virial, 6, values.end() - 7);
        values.back() = totals.coulomb_energy + totals.form_energy;
        return values;
    };
    double squares = 0;
    for (int i = 0; i < atoms.own; i++)
        squares += atoms.q[i] * atoms.q[i];
    MPI_Allreduce(MPI_IN_PLACE, &squares, 1, MPI_DOUBLE, MPI_SUM, world);
    const double strength = split.constant * squares / std::sqrt(promise.atoms * promise.volume);
    promise.accuracy = force_budget(strength, of_mesh != nullptr);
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
        MPI_Allreduce(MPI_IN_PLACE, misses, 8, MPI_DOUBLE, MPI_SUM, world);
        meshbasis::Errors added = {std::sqrt(misses[7] / promise.atoms), 0, misses[6] / promise.atoms};
        for (int k = 0; k < 6; k++)
            added.stress = std::max(added.stress, std::abs(misses[k]) / promise.volume);
        uses_single = added.force < force_share * promise.accuracy && added.stress < stress_share * promise.stress();
        uses_single_energies = std::abs(added.energy) < promise.energy_rounding();
        if (uses_single)
            return added;
    }
    return {};
}

std::string MeshbasisPairLoop::description() const
{
    return fmt::format("{} pair loop in {} precision", loops.name, uses_single ? "single" : "double");
}

void MeshbasisPairLoop::pretend_dynamics()
{
    steps.pretend_dynamics();
}

void MeshbasisPairLoop::compute(bool wants_energies)
{
    const bool pretends = steps.is_pretending(), is_dynamics = steps.begin();
    steps_since_review += is_dynamics && !pretends;
    if (is_dynamics && (reviewed ? steps_since_review > STEPS_BETWEEN_REVIEWS : pretends || is_review_due())) {
        const bool was_single = uses_single;
        review_precision(nullptr);
        if (!pretends && uses_single != was_single)
            meshbasis_host::log_now(
                lmp, fmt::format("meshbasis runs its {} from step {} on\n", description(), update->ntimestep));
    }
    update_topology();
    const meshbasis::Atoms atoms = place_atoms();
    if (atoms.all == 0)
        return;
    meshbasis::Totals totals;
    totals.force = as_vectors(atom->f[0]);
    totals.wants_virial = pair.vflag_global;
    totals.atom_energy = pair.eflag_atom ? pair.eatom : nullptr;
    totals.atom_virial = pair.vflag_atom ? reinterpret_cast<double(*)[6]>(pair.vatom[0]) : nullptr;
    const Wanted wanted = steps.wanted(wants_energies, pair.eflag_atom || pair.vflag_atom);
    const bool fits = uses_single && (!wants_energies || uses_single_energies);
    add(atoms, split, fits ? wanted : meshbasis::in_double(wanted), totals);
    if (pair.eflag_global) {
        pair.eng_coul += totals.coulomb_energy;
        pair.eng_vdwl += totals.form_energy;
    }
    for (int k = 0; k < 6 && pair.vflag_global; k++)
        pair.virial[k] += totals.virial[k];
}

double MeshbasisPairLoop::bytes() const
{
    return 1.0 * sum.bytes() + (charge_x.capacity() + on_charges.capacity()) * sizeof(double);
}
