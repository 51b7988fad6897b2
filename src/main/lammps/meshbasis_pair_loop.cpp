#include "meshbasis_pair_loop.h"

#include "atom.h"
#include "comm.h"
#include "compute.h"
#include "domain.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "kspace.h"
#include "meshbasis_host.h"
#include "meshbasis_roles.h"
#include "modify.h"
#include "neighbor.h"
#include "pair.h"
#include "respa.h"
#include "update.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <stdexcept>

using namespace LAMMPS_NS;
using meshbasis::Wanted;

namespace {

// Single precision may have what the mesh leaves of the errors that the accuracy allows, within these shares of them.
// The least is also its share beside a k-space style whose errors are not known.
constexpr double LEAST_FORCE_SHARE = 0.25, LEAST_STRESS_SHARE = 0.1, MOST_SHARE = 0.5;

// A polynomial that is off by tolerance / cutoff^3 gives uncorrelated charges an error of about tolerance * strength /
// sqrt(cutoff). It is shortened for this share of the accuracy.
constexpr double POLYNOMIAL_SHARE = 0.1;

// A review costs about three steps.
constexpr int STEPS_WORTH_A_REVIEW = 10, STEPS_BETWEEN_REVIEWS = 2000;

// MESHBASIS_VECTORS names the widest instructions that may be used.
const meshbasis::Loops &chosen_loops(Error *error)
{
    const std::vector<std::string> names = {"avx512", "avx2", "portable"};
    const char *given = std::getenv("MESHBASIS_VECTORS");
    const auto widest = given && *given ? std::find(names.begin(), names.end(), given) : names.begin();
    if (widest == names.end())
        error->one(FLERR, "MESHBASIS_VECTORS is '{}'. It may be avx512, avx2 or portable", given);
    const std::vector<const meshbasis::Loops *> usable = meshbasis::usable_loops();
    return **std::find_if(usable.begin(), usable.end(),
        [&](const meshbasis::Loops *loops) { return std::find(widest, names.end(), loops->name) != names.end(); });
}

meshbasis::Vector3 *as_vectors(double *values)
{
    return reinterpret_cast<meshbasis::Vector3 *>(values);
}

}

MeshbasisPairLoop::MeshbasisPairLoop(
    LAMMPS *lmp, Pair &pair, std::function<meshbasis::Terms(const MeshbasisTypePairs &)> describe)
    : Pointers(lmp), pair(pair), describe(std::move(describe)), loops(chosen_loops(error)), sum(loops), tip4p(lmp)
{
}

MeshbasisPairLoop *MeshbasisPairLoop::of(Pair *pair)
{
    auto *owner = dynamic_cast<MeshbasisHasLoop *>(pair);
    return owner && owner->vector_loop().obstacle().empty() ? &owner->vector_loop() : nullptr;
}

std::vector<MeshbasisPairLoop *> MeshbasisPairLoop::all(const LAMMPS *lmp)
{
    std::vector<MeshbasisPairLoop *> loops;
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        if (MeshbasisPairLoop *loop = of(part.pair))
            loops.push_back(loop);
    return loops;
}

// Under the suffix the style takes its stock name, by which computes, data files and restart files then know it.
void MeshbasisPairLoop::read_name()
{
    if (force->pair != &pair)
        return;
    const bool by_name = meshbasis_host::names_meshbasis(lmp, "pair_style");
    const bool has_suffix = utils::strmatch(force->pair_style, "/meshbasis$");
    // LAMMPS keeps a style that is named again, even after suffix off.
    is_wanted = by_name || has_suffix || meshbasis_host::is_suffix_on(lmp);
    if (has_suffix && !by_name && meshbasis_host::is_suffix_on(lmp))
        force->pair_style[std::string(force->pair_style).rfind('/')] = '\0';
}

std::string MeshbasisPairLoop::obstacle() const
{
    const auto *respa = dynamic_cast<Respa *>(update->integrate);
    for (int i = 0; i < modify->ncompute; i++)
        if (utils::strmatch(modify->compute[i]->style, "/tally$"))
            return fmt::format("compute {} is told of each pair", modify->compute[i]->style);
    for (int i = 0; i < modify->nfix; i++)
        if (utils::strmatch(modify->fix[i]->style, "^UPDATE_SPECIAL_BONDS"))
            return "bonds that break edit the neighbour list";
    return !is_wanted                      ? "the suffix is off"
        : respa && respa->level_inner >= 0 ? "rRESPA's inner and outer levels part the pairs"
        : neighbor->includegroup           ? "of neigh_modify include"
        : comm->mode != Comm::SINGLE || !meshbasis_host::has_all_ghosts(lmp) ? "comm_modify leaves out ghosts"
        : utils::strmatch(force->pair_style, "^hybrid/molecular")            ? "hybrid/molecular parts the pairs"
                                                                             : "";
}

void MeshbasisPairLoop::log_once(const std::string &kind, const std::string &detail)
{
    if (kind != last_logged && comm->me == 0)
        utils::logmesg(lmp, "Meshbasis: {}{}\n", kind, detail);
    last_logged = kind;
}

bool MeshbasisPairLoop::init(double beta, double cutoff)
{
    const std::string cause = obstacle();
    if (!cause.empty()) {
        log_once("the stock pair loop runs, because " + cause, "");
        return false;
    }
    meshbasis_host::withdraw_request(lmp, &pair);
    tip4p.init(pair);
    set_split(meshbasis::Smooth::of_gaussian(beta, cutoff));
    expects_types = true;
    described = false;
    return true;
}

void MeshbasisPairLoop::set_split(const meshbasis::Smooth &smooth)
{
    exact.constant = force->qqrd2e;
    exact.smooth = smooth;
    uses_single = reviewed = false;
    steps_since_review = 0;
}

// A hybrid style calls this only for the types that it has given to this part. Fix adapt calls it again.
void MeshbasisPairLoop::init_one(int first, int second)
{
    if (expects_types || static_cast<int>(acts.size()) != atom->ntypes + 1) {
        acts.assign(atom->ntypes + 1, std::vector<char>(atom->ntypes + 1, 0));
        reordering = MeshbasisReordering();
        // Without a list of the pair style's to copy, an older LAMMPS would keep a compute's list from an earlier run
        // that ended at this step, however the atoms have been moved since.
        neighbor->reset_timestep(update->ntimestep);
    }
    acts[first][second] = acts[second][first] = 1;
    expects_types = has_terms = false;
}

meshbasis::Atoms MeshbasisPairLoop::prepare()
{
    if (!has_terms)
        sum.set_terms(describe(acts));
    has_terms = true;
    if (reordering.has_happened(lmp)) {
        sum.set_topology(meshbasis_topology(lmp, acts), neighbor->skin);
        tip4p.find_molecules(true);
    }
    meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    if (tip4p.is_used()) {
        tip4p.place_charges(charge_x);
        atoms.charge_x = as_vectors(charge_x.data());
    }
    return atoms;
}

void MeshbasisPairLoop::add(const meshbasis::Atoms &atoms, Wanted wanted, meshbasis::Totals &totals)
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
    try {
        sum.add(atoms, wanted == Wanted::SINGLE_FORCES ? quick : exact, wanted, totals, all ? apart : totals);
    } catch (const std::domain_error &cause) {
        error->one(FLERR, "meshbasis: {}", cause.what());
    }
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

bool MeshbasisPairLoop::allows_single() const
{
    const auto *solver = dynamic_cast<MeshbasisPrecision *>(force->kspace);
    return !solver || solver->allows_single();
}

bool MeshbasisPairLoop::is_review_due() const
{
    return !reviewed && update->whichflag == 1 && update->nsteps >= STEPS_WORTH_A_REVIEW;
}

meshbasis::Errors MeshbasisPairLoop::review_precision(const meshbasis::Errors *of_mesh)
{
    uses_single = false;
    reviewed = true;
    steps_since_review = 0;
    if (!allows_single())
        return {};
    const meshbasis::Atoms atoms = prepare();
    const meshbasis::Promise promise = {force->kspace->accuracy, std::max<double>(1, atom->natoms),
        domain->xprd * domain->yprd * domain->zprd, exact.smooth.cutoff};
    const auto forces = [&](Wanted wanted) {
        std::vector<double> values(3L * atoms.all + 6, 0.0);
        meshbasis::Totals totals;
        totals.force = as_vectors(values.data());
        add(atoms, wanted, totals);
        std::copy_n(totals.virial, 6, values.end() - 6);
        return values;
    };
    double squares = 0;
    for (int i = 0; i < atoms.own; i++)
        squares += atoms.q[i] * atoms.q[i];
    MPI_Allreduce(MPI_IN_PLACE, &squares, 1, MPI_DOUBLE, MPI_SUM, world);
    const double strength = exact.constant * squares / std::sqrt(promise.atoms * promise.volume);
    const double tolerance =
        squares > 0 ? POLYNOMIAL_SHARE * promise.accuracy * std::sqrt(promise.cutoff) / strength : 0;
    const auto left = [](double least, double rest) { return std::max(least, std::min(rest, MOST_SHARE)); };
    const double force_share = left(LEAST_FORCE_SHARE, of_mesh ? 1 - of_mesh->force / promise.accuracy : 0);
    const double stress_share = left(LEAST_STRESS_SHARE, of_mesh ? 1 - of_mesh->stress / promise.stress() : 0);
    const std::vector<double> right = forces(Wanted::FORCES);
    for (const double share : {1.0, 0.01}) {
        quick = exact;
        quick.smooth = exact.smooth.shortened(share * tolerance);
        const std::vector<double> got = forces(Wanted::SINGLE_FORCES);
        // A ghost's share of an error is independent of its owner's, so their squares add.
        double misses[7] = {};
        for (size_t i = 0; i < got.size() - 6; i++)
            misses[6] += (got[i] - right[i]) * (got[i] - right[i]);
        std::transform(got.end() - 6, got.end(), right.end() - 6, misses, std::minus<double>());
        MPI_Allreduce(MPI_IN_PLACE, misses, 7, MPI_DOUBLE, MPI_SUM, world);
        meshbasis::Errors added = {std::sqrt(misses[6] / promise.atoms), 0, 0};
        for (int k = 0; k < 6; k++)
            added.stress = std::max(added.stress, std::abs(misses[k]) / promise.volume);
        uses_single = added.force < force_share * promise.accuracy && added.stress < stress_share * promise.stress();
        if (uses_single)
            return added;
    }
    return {};
}

std::string MeshbasisPairLoop::description()
{
    described = true;
    return fmt::format("{} pair loop in {} precision", loops.name, uses_single ? "single" : "double");
}

void MeshbasisPairLoop::pretend_dynamics()
{
    pretends = described = true;
}

// Whoever takes a difference of forces or of virials calls outside a run's steps, or a second time within one.
bool MeshbasisPairLoop::is_dynamics_step()
{
    const bool is_first = last_step != update->ntimestep;
    last_step = update->ntimestep;
    return is_first && update->whichflag == 1 && !update->setupflag;
}

void MeshbasisPairLoop::compute(bool wants_energies)
{
    const bool is_dynamics = is_dynamics_step();
    steps_since_review += is_dynamics;
    const bool is_due = steps_since_review > (reviewed ? STEPS_BETWEEN_REVIEWS : STEPS_WORTH_A_REVIEW);
    if (is_due || (pretends && !reviewed) || (update->setupflag && is_review_due())) {
        const double added = review_precision(nullptr).force / force->kspace->two_charge_force;
        if (!pretends)
            log_once(
                description(), uses_single ? fmt::format(", which adds a relative force error of {:.2g}", added) : "");
    } else if (!described) {
        log_once(description(), "");
    }
    const bool single = uses_single && (is_dynamics || pretends);
    pretends = false;

    const meshbasis::Atoms atoms = prepare();
    if (atoms.all == 0)
        return;
    meshbasis::Totals totals;
    totals.force = as_vectors(atom->f[0]);
    totals.wants_virial = pair.vflag_global;
    totals.atom_energy = pair.eflag_atom ? pair.eatom : nullptr;
    totals.atom_virial = pair.vflag_atom ? reinterpret_cast<double(*)[6]>(pair.vatom[0]) : nullptr;
    add(atoms,
        wants_energies || pair.vflag_atom ? Wanted::ENERGIES
            : single                      ? Wanted::SINGLE_FORCES
                                          : Wanted::FORCES,
        totals);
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
