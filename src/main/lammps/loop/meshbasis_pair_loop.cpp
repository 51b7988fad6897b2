#include "meshbasis_pair_loop.h"

#include "atom.h"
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

constexpr int STEPS_BETWEEN_REVIEWS = 2000;

// A check against the stock loop costs about twenty steps, so coefficients that keep changing get one only so often.
constexpr int STEPS_BETWEEN_CHECKS = 5000;

const char *const IS_ALONE = "no long-range part has the vector loop";

}

MeshbasisPairLoop::MeshbasisPairLoop(LAMMPS *lmp, Pair &pair, Stock stock)
    : Pointers(lmp), pair(pair), stock(std::move(stock)), permit(lmp, pair), sum(lmp, pair), soft_list(lmp, pair),
      steps(lmp)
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

// Beside a stock long-range part LAMMPS builds its lists anyway, and a short-range one then has little to gain.
std::string MeshbasisPairLoop::input_obstacle() const
{
    const std::vector<meshbasis_host::Part> parts = meshbasis_host::long_range_parts(lmp);
    const auto has_loop = [](const meshbasis_host::Part &part) { return owned_by(part.pair) != nullptr; };
    const std::string own = permit.input_obstacle();
    return own.empty() && std::none_of(parts.begin(), parts.end(), has_loop) ? IS_ALONE : own;
}

// A stock loop's error has the sign of each product of charges, and cancels only in a sum over all of them: a Drude
// charge's against its core's. Soft cores read no table, so stock LAMMPS has no such cancellation beside them either.
std::string MeshbasisPairLoop::obstacle() const
{
    const std::string own = permit.obstacle();
    if (!own.empty())
        return own;
    const bool is_long_range = meshbasis_host::is_long_range(pair);
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp)) {
        const MeshbasisPairLoop *other = owned_by(part.pair);
        if (!is_long_range && other && other->obstacle().empty())
            return "";
        if (is_long_range &&
            (other ? other != this && !other->permit.obstacle().empty() : !utils::strmatch(part.style, "/soft")))
            return fmt::format("the errors of the stock {} cancel only against a stock loop's", part.style);
    }
    return is_long_range ? "" : IS_ALONE;
}

// A command that only writes a file must ask for the last run's lists, or LAMMPS would drop those of the computes.
void MeshbasisPairLoop::settle_lists(LAMMPS *lmp)
{
    for (MeshbasisPairLoop *loop : owned(lmp)) {
        if (lmp->update->whichflag != 0)
            loop->keeps_list = !loop->input_obstacle().empty() || meshbasis_lists::is_read_by_others(lmp);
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
    for (MeshbasisPairLoop *loop : owned(lmp)) {
        loop->sum.update_topology();
        loop->runs ? loop->update_soft_list() : loop->update_stock_list();
    }
}

void MeshbasisPairLoop::reconsider(LAMMPS *lmp, bool is_setup)
{
    const std::vector<MeshbasisPairLoop *> loops = owned(lmp);
    bool may_have_changed = is_setup, has_lost_lists = is_setup;
    for (const MeshbasisPairLoop *loop : loops)
        may_have_changed |=
            loop->is_check_due(is_setup) || !loop->has_terms || loop->styles_made != meshbasis_styles_made();
    if (!may_have_changed)
        return;
    for (MeshbasisPairLoop *loop : loops) {
        loop->update_terms();
        has_lost_lists |= loop->is_check_due(is_setup) && loop->check();
    }
    bool has_changed = false;
    for (MeshbasisPairLoop *loop : loops) {
        const std::string cause = loop->obstacle();
        const bool is_other = loop->runs != cause.empty();
        if (is_other && !is_setup)
            meshbasis_host::log_now(lmp,
                fmt::format("meshbasis runs {} from step {} on{}\n",
                    cause.empty() ? "its pair loop" : "the stock pair loop", lmp->update->ntimestep,
                    cause.empty() ? "" : ", because " + cause));
        // One part's list may be a copy of another's, which a check or a setup gives up.
        if (is_other || has_lost_lists)
            loop->reordering_for_stock = MeshbasisReordering();
        has_changed |= is_other;
        loop->runs = cause.empty();
        if (loop->runs && is_setup)
            meshbasis_lists::release(lmp, loop->pair);
    }
    choose_leaders(lmp);
    auto *solver = dynamic_cast<MeshbasisRunHooks *>(lmp->force->kspace);
    if (solver && has_changed)
        solver->follow_pair_loops();
}

// Four-site water's charges are not where another part has them.
bool MeshbasisPairLoop::may_lead(const MeshbasisPairLoop &other) const
{
    const auto weights = [&](const Pair &part) { return meshbasis_host::OwnWeights(lmp, part).all(); };
    return runs && other.runs && pair.compute_flag && other.pair.compute_flag && meshbasis_host::is_long_range(pair) &&
        (!meshbasis_host::is_long_range(other.pair) || !(pair.tip4pflag || other.pair.tip4pflag)) &&
        weights(pair) == weights(other.pair);
}

// The hybrid style adds up its parts' sums, so it does not matter to which of them a term is counted.
void MeshbasisPairLoop::choose_leaders(LAMMPS *lmp)
{
    const std::vector<MeshbasisPairLoop *> loops = owned(lmp);
    const bool may_join = loops.size() > 1 && !meshbasis_tells_parts_apart(lmp);
    bool are_others = false;
    for (MeshbasisPairLoop *loop : loops) {
        const auto first = std::find_if(loops.begin(), loops.end(),
            [&](const MeshbasisPairLoop *other) { return may_join && other->may_lead(*loop); });
        // The first part that may lead this one has no leader but itself.
        MeshbasisPairLoop *leader = first == loops.end() ? loop : *first;
        are_others |= leader != loop->leader;
        loop->leader = leader;
        loop->styles_made = meshbasis_styles_made();
    }
    for (MeshbasisPairLoop *leader : loops) {
        std::vector<MeshbasisShare> all;
        for (const MeshbasisPairLoop *loop : loops)
            if (loop->leader == leader && loop->runs)
                all.insert(all.end(), loop->shares.begin(), loop->shares.end());
        leader->sum.set_shares(meshbasis_joined(std::move(all)));
        leader->reviewed &= !are_others;
        if (are_others || !leader->allows_single())
            leader->precision = {};
    }
}

// The stock loop's list can be built only where LAMMPS has just binned the atoms, which in rRESPA's steps is never so.
bool MeshbasisPairLoop::is_check_due(bool is_setup) const
{
    const bool is_binned = neighbor->ago == 0 &&
        (update->setupflag || update->whichflag != 1 || !dynamic_cast<Respa *>(update->integrate));
    return is_binned && !steps.is_pretending() &&
        (is_setup || last_check < 0 || update->ntimestep >= last_check + STEPS_BETWEEN_CHECKS);
}

// Returns whether the loops have been compared. The sum then has this part's shares alone.
bool MeshbasisPairLoop::check()
{
    last_check = update->ntimestep;
    if (!input_obstacle().empty())
        return false;
    const meshbasis_host::OwnWeights weights(lmp, pair);
    double scale = 1;
    for (const MeshbasisShare &share : shares)
        for (size_t at = 1; share.terms.is<meshbasis::ScaledCoulomb>() && at < share.terms.rows.size();
             at += share.terms.width)
            scale = std::max(scale, std::abs(share.terms.rows[at]));
    const auto find_pairs = [&] {
        sum.set_shares(meshbasis_joined(shares));
        sum.update_topology();
        update_soft_list();
    };
    const auto ours = [&](meshbasis::Totals &totals) {
        if (stock.is_soft) {
            soft_list.lend([&] { stock.compute(ENERGY_GLOBAL, VIRIAL_PAIR); });
            totals.coulomb_energy = pair.eng_coul;
            totals.form_energy = pair.eng_vdwl;
            std::copy_n(pair.virial, 6, totals.virial);
        }
        sum.add(with_erfc, Wanted::ENERGIES, totals);
        // The split mostly has a shorter reach, and the mesh is measured before it needs any list.
        sum.free_lists();
        meshbasis_host::return_free_memory(lmp);
    };
    return permit.check({find_pairs, [&] { stock.compute(ENERGY_GLOBAL, VIRIAL_PAIR); }, ours, with_erfc.smooth.cutoff,
                            scale * with_erfc.constant, stock.shift},
        shares);
}

void MeshbasisPairLoop::init()
{
    sum.init();
    const double *cutoff = force->kspace ? meshbasis_host::coulomb_cutoff(force->pair) : nullptr;
    if (cutoff)
        set_split(meshbasis::Smooth::of_gaussian(force->kspace->g_ewald, *cutoff));
    with_erfc = split;
    has_other_split = false;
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
    has_other_split = true;
    precision = {};
    reviewed = false;
    steps_since_review = 0;
}

// A hybrid style calls this only for the types that it has given to this part. Fix adapt calls it again.
void MeshbasisPairLoop::init_one(int first, int second)
{
    if (expects_types || static_cast<int>(acts.size()) != atom->ntypes + 1) {
        acts.assign(atom->ntypes + 1, std::vector<char>(atom->ntypes + 1, 0));
        soft = acts;
        reordering_for_soft = MeshbasisReordering();
        sum.forget_pairs();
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

// Between two of LAMMPS's builds an atom may go from one end of its room to the other, which takes twice the skin.
void MeshbasisPairLoop::update_soft_list()
{
    if (!stock.is_soft || !(reordering_for_soft.has_happened(lmp) || is_soft_list_early))
        return;
    meshbasis_host::guarded(lmp, [&] { soft_list.build(soft, (is_soft_list_early ? 2 : 1) * neighbor->skin); });
    is_soft_list_early = has_resplit_pairs = false;
}

// A part has no shares for as long as its input keeps it from running.
void MeshbasisPairLoop::update_terms()
{
    if (has_terms && !shares.empty())
        return;
    has_terms = true;
    shares.clear();
    if (!input_obstacle().empty())
        return;
    meshbasis::TypePairs ordinary = acts;
    for (size_t first = 1; first < acts.size() && stock.is_soft; first++)
        for (size_t second = first; second < acts.size(); second++) {
            if (acts[first][second] && !soft[first][second] && stock.is_soft(first, second)) {
                soft[first][second] = soft[second][first] = 1;
                is_soft_list_early = true;
            }
            ordinary[first][second] = ordinary[second][first] = acts[first][second] && !soft[first][second];
        }
    const Description described = stock.describe(ordinary);
    shares = described.shares;
    fits_single = permit.take_terms(shares, split.smooth.cutoff, described.flaw);
}

bool MeshbasisPairLoop::has_soft_pairs() const
{
    return std::any_of(soft.begin(), soft.end(),
        [](const std::vector<char> &row) { return std::count(row.begin(), row.end(), 1) > 0; });
}

double MeshbasisPairLoop::soft_share() const
{
    if (!has_soft_pairs())
        return 0;
    std::vector<double> shares_of_types(soft.size(), 0.0);
    for (int i = 0; i < atom->nlocal; i++)
        shares_of_types[atom->type[i]] += 1.0 / atom->natoms;
    MPI_Allreduce(MPI_IN_PLACE, shares_of_types.data(), atom->ntypes + 1, MPI_DOUBLE, MPI_SUM, world);
    double share = 0;
    for (size_t first = 1; first < soft.size(); first++)
        for (size_t second = 1; second < soft.size(); second++)
            share += soft[first][second] * shares_of_types[first] * shares_of_types[second];
    return share;
}

std::vector<meshbasis::PairWork> MeshbasisPairLoop::work()
{
    return sum.work(split.smooth.cutoff, meshbasis::PairRounding::WALL_SHARE * force->kspace->accuracy);
}

bool MeshbasisPairLoop::allows_single() const
{
    const auto *solver = dynamic_cast<MeshbasisPrecision *>(force->kspace);
    const std::vector<MeshbasisPairLoop *> loops = owned(lmp);
    return (!solver || solver->allows_single()) &&
        std::all_of(loops.begin(), loops.end(),
            [&](const MeshbasisPairLoop *loop) { return loop->leader != this || loop->fits_single; });
}

bool MeshbasisPairLoop::is_review_due() const
{
    return !reviewed && steps.are_worth_a_review();
}

meshbasis::Errors MeshbasisPairLoop::review_precision(const meshbasis::Errors *of_mesh)
{
    if (!has_terms)
        reconsider(lmp, false);
    reviewed = true;
    steps_since_review = 0;
    precision = !sum.is_idle() && allows_single() ? meshbasis_pair_rounding(lmp, sum, split, of_mesh)
                                                  : meshbasis::PairRounding();
    return precision.added;
}

std::string MeshbasisPairLoop::description() const
{
    return fmt::format(
        "{} pair loop in {} precision", sum.loops.name, leader->precision.fits_forces ? "single" : "double");
}

void MeshbasisPairLoop::pretend_dynamics()
{
    steps.pretend_dynamics();
}

// It runs even without pairs, because a style for four-site water must see each new order of the atoms.
void MeshbasisPairLoop::compute_soft(int eflag, int vflag)
{
    if (!stock.is_soft)
        return;
    update_soft_list();
    soft_list.lend([&] { stock.compute(eflag, vflag); });
}

void MeshbasisPairLoop::compute(bool wants_energies)
{
    const double start = MPI_Wtime();
    const bool pretends = steps.is_pretending(), is_dynamics = steps.begin();
    steps_since_review += is_dynamics && !pretends;
    if (is_dynamics && (reviewed ? steps_since_review > STEPS_BETWEEN_REVIEWS : pretends || is_review_due())) {
        const bool was_single = precision.fits_forces;
        review_precision(nullptr);
        if (!pretends && precision.fits_forces != was_single)
            meshbasis_host::log_now(
                lmp, fmt::format("meshbasis runs its {} from step {} on\n", description(), update->ntimestep));
    }
    meshbasis::Totals totals;
    totals.force = reinterpret_cast<meshbasis::Vector3 *>(atom->f ? atom->f[0] : nullptr);
    totals.wants_virial = pair.vflag_global;
    totals.atom_energy = pair.eflag_atom ? pair.eatom : nullptr;
    totals.atom_virial = pair.vflag_atom && pair.vatom ? reinterpret_cast<double(*)[6]>(pair.vatom[0]) : nullptr;
    const Wanted wanted = steps.wanted(wants_energies, pair.eflag_atom || pair.vflag_atom);
    const bool fits = precision.fits_forces && (!wants_energies || precision.fits_energy);
    sum.update_topology();
    sum.add(split, fits ? wanted : meshbasis::in_double(wanted), totals);
    if (stock.is_soft && has_other_split && meshbasis_host::is_long_range(pair)) {
        if (!has_resplit_pairs)
            sum.set_resplit_pairs(soft_list.pairs());
        has_resplit_pairs = true;
        sum.resplit(split, with_erfc, wants_energies, totals);
    }
    if (pair.eflag_global) {
        pair.eng_coul += totals.coulomb_energy;
        pair.eng_vdwl += totals.form_energy;
    }
    for (int k = 0; k < 6 && pair.vflag_global; k++)
        pair.virial[k] += totals.virial[k];
    seconds += update->setupflag || pretends ? 0 : MPI_Wtime() - start;
}

double MeshbasisPairLoop::take_seconds(const LAMMPS *lmp)
{
    double all = 0;
    for (MeshbasisPairLoop *loop : owned(lmp)) {
        all += loop->seconds;
        loop->seconds = 0;
    }
    return all;
}

double MeshbasisPairLoop::bytes() const
{
    return sum.bytes();
}
