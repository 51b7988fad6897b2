#include "meshbasis_steering.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "meshbasis_bonds.h"
#include "meshbasis_host.h"
#include "meshbasis_mpi_ranks.h"
#include "meshbasis_pair_loop.h"
#include "meshbasis_stock_solver.h"
#include "neighbor.h"
#include "update.h"

#include <cstring>

using namespace LAMMPS_NS;
using meshbasis::Solver;
using meshbasis::System;

namespace {

// Above this a single-precision FFT loses more than the window gains.
constexpr double SINGLE_PRECISION_AMPLIFICATION = 5e3;

// A mesh with up to this many points, or with this many for each atom, is not what a step waits for.
constexpr double CHEAP_POINTS = 4096, CHEAP_POINTS_AN_ATOM = 8;

// In the ns of StepCost: what ewald takes for an atom and a wave, and what a mesh must save to be worth its set-up.
constexpr double WAVE = 3, MESH_OVERHEAD = 2e4;

uint64_t bits_of(double value)
{
    uint64_t bits;
    std::memcpy(&bits, &value, sizeof bits);
    // The mixing step is that of Steele, Lea and Flood's SplitMix64.
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9ULL;
    return bits ^ bits >> 27;
}

// It does not depend on the atoms' order, or on their ranks.
uint64_t fingerprint(const LAMMPS *lmp)
{
    const meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    uint64_t sum = 0;
    for (int i = 0; i < atoms.own; i++)
        sum += (bits_of(atoms.x[i][0]) + 3 * bits_of(atoms.x[i][1]) + 5 * bits_of(atoms.x[i][2])) *
            (bits_of(atoms.q[i]) | 1);
    bigint own = static_cast<bigint>(sum), all = 0;
    MPI_Allreduce(&own, &all, 1, MPI_LMP_BIGINT, MPI_SUM, lmp->world);
    for (const double number : lmp->domain->h)
        all ^= static_cast<bigint>(bits_of(number + static_cast<double>(all % 1024)));
    return static_cast<uint64_t>(all);
}

// Whether a charge that is half the skin beyond a rank's box spreads past the box of the next.
bool reaches_past_next_rank(const LAMMPS *lmp, const meshbasis::Choice &choice, const meshbasis::Cell &cell)
{
    const Domain &box = *lmp->domain;
    int reaches = 0;
    for (int d = 0; d < 3; d++) {
        const double share =
            box.triclinic ? box.subhi_lamda[d] - box.sublo_lamda[d] : (box.subhi[d] - box.sublo[d]) / box.prd[d];
        const double reach = choice.pair.window.order * cell.lengths[d] / choice.mesh[d] + lmp->neighbor->skin;
        reaches |= share < 1 && reach / 2 > share * box.prd[d];
    }
    MPI_Allreduce(MPI_IN_PLACE, &reaches, 1, MPI_INT, MPI_MAX, lmp->world);
    return reaches;
}

// All atoms, with the charges of four-site water at their sites. The places are kept in the vector.
meshbasis::Atoms placed_atoms(LAMMPS *lmp, std::vector<double> &places)
{
    meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    MeshbasisTip4p tip4p(lmp);
    tip4p.init(*lmp->force->pair);
    if (tip4p.is_used()) {
        tip4p.find_molecules(true);
        tip4p.place_charges(places);
        atoms.charge_x = reinterpret_cast<const meshbasis::Vector3 *>(places.data());
    }
    return atoms;
}

}

MeshbasisSteering::MeshbasisSteering(
    LAMMPS *lmp, MeshbasisKeywords &keywords, Solver &solver, MeshbasisShortHalf &short_half, MeshbasisLog &log)
    : Pointers(lmp), steps(lmp), keywords(keywords), solver(solver), short_half(short_half), log(log)
{
}

System MeshbasisSteering::survey()
{
    return solver.survey(meshbasis_host::cell(lmp, keywords.style.slab_volfactor), 1.0 * atom->natoms, force->qqrd2e,
        {nullptr, atom->q, atom->nlocal});
}

// What the pair style's loops have to do is known only after its init, and is mostly what it was in the last run.
std::string MeshbasisSteering::choose()
{
    const std::vector<meshbasis::PairWork> last_work = request.pair_work;
    request = keywords.request(short_half.cutoff_of_input());
    if (keywords.may_shorten_reach())
        request.pair_work = last_work;
    steps.init();
    follows_init = true;
    is_changed |= fingerprint(lmp) != left_as;
    const System system = survey();
    if (!request.is_optimal && system.squared_charges == 0 && !(request.beta > 0 && request.has_mesh()))
        return "needs kspace_modify gewald and mesh for a system without charges";
    return ask(system);
}

// Where the order is too high for kspace_modify overlap no, or for LAMMPS's FFT, a lower one is tried.
std::string MeshbasisSteering::ask(const System &system)
{
    const meshbasis_host::Modified modified(keywords.style);
    for (meshbasis::Request tried = request;; tried.order--) {
        const std::string cause = solver.ask(tried, system, !is_changed);
        if (!cause.empty())
            return cause;
        publish();
        const meshbasis::Choice &chosen = solver.choice();
        tried.order = chosen.pair.window.order;
        if (chosen.is_parted && !MeshbasisMpiRanks::transforms_in_double() &&
            chosen.pair.window.amplification > SINGLE_PRECISION_AMPLIFICATION) {
            if (request.order != request.FREE)
                return "needs double-precision FFTs for this window. Use a lower order or a finer mesh";
        } else if (modified.allows_overlap || !reaches_past_next_rank(lmp, chosen, system.cell)) {
            return outgrows_stock();
        } else if (keywords.is_on_trial || tried.order <= modified.least_order) {
            return "finds that at kspace_modify minorder the stencil still reaches past the next rank";
        } else if (request.order != request.FREE) {
            log.warn_once(
                fmt::format("it lowers the order to {}, so that the stencil ends on the next rank", tried.order - 1));
        }
    }
}

// The split needs a few cells within the cutoff, where in a dilute box pppm widens its Gaussian instead. A mesh for a
// shorter reach was taken because it is cheap, and without charges pppm refuses, so there is no run to hand over.
std::string MeshbasisSteering::outgrows_stock() const
{
    const meshbasis::Choice &chosen = solver.choice();
    const double points = meshbasis::points(chosen.mesh);
    const double squares = meshbasis_host::ChargeSums(keywords.style).squares;
    if (!keywords.by_suffix || keywords.is_on_trial || squares == 0)
        return "";
    const auto stock = [&] {
        return MeshbasisStockSolver::choice(
            lmp, keywords.stock, keywords.style, request.cutoff, MeshbasisStart::now(lmp, squares), false);
    };
    if (keywords.stock.is_ewald())
        return chosen.cost + MESH_OVERHEAD < cost_with_waves(stock().beta) ? "" : "would not be quicker in this box";
    if (chosen.reach < request.cutoff || points <= std::max(CHEAP_POINTS, CHEAP_POINTS_AN_ATOM * atom->natoms) ||
        points <= meshbasis::points(stock().mesh))
        return "";
    return fmt::format("would need a {}x{}x{} mesh in this dilute box, which is more than pppm's. A longer Coulomb "
                       "cutoff would allow a coarser one",
        chosen.mesh[0], chosen.mesh[1], chosen.mesh[2]);
}

// The waves fill half a sphere, out to where their error is that of the cutoff (Kolafa and Perram, Mol. Simul. 9, 351).
double MeshbasisSteering::cost_with_waves(double beta) const
{
    const double longest = 2 * beta * beta * request.cutoff;
    const double volume = meshbasis_host::cell(lmp, keywords.style.slab_volfactor).volume;
    double cost = WAVE * atom->natoms * volume * std::pow(longest, 3) / (12 * M_PI * M_PI);
    for (const meshbasis::PairWork &work : request.pair_work)
        cost += work.cost(request.cutoff);
    return cost / comm->nprocs;
}

void MeshbasisSteering::publish()
{
    const meshbasis::Choice &chosen = solver.choice();
    KSpace &style = keywords.style;
    style.g_ewald = chosen.beta;
    style.nx_pppm = chosen.mesh[0];
    style.ny_pppm = chosen.mesh[1];
    style.nz_pppm = chosen.mesh[2];
}

void MeshbasisSteering::pass_on()
{
    publish();
    short_half.give(solver.choice(), request.cutoff);
}

std::string MeshbasisSteering::before_forces(const System &system, bool holds_beta)
{
    const meshbasis::Choice before = solver.choice();
    const bool is_first = follows_init;
    follows_init = false;
    // A fix may have changed the charges since the init, too.
    if (is_first && (request.is_optimal || !holds_beta)) {
        if (keywords.may_shorten_reach())
            request.pair_work = short_half.work();
        const std::string cause = ask(system);
        if (!cause.empty() && request.is_optimal && !request.has_mesh())
            return cause;
    }
    if (holds_beta)
        solver.hold_beta();
    const bool is_new = (is_changed && update->setupflag) || !solver.is_settled();
    const bool is_due = is_new || solver.is_due(system);
    is_changed = false;
    const std::string cause = is_new ? measure_at_start(system) : is_due ? measure_in_run(system) : "";
    if (!cause.empty())
        return cause;
    if (!solver.choice().is_same_as(before))
        pass_on();
    if (steps.are_worth_a_review())
        review_mesh_precision(system);
    if (is_due || update->setupflag)
        review_pair_loops(!update->setupflag);
    if (update->setupflag && (is_first || is_new))
        log.tell_choice(system);
    if (update->setupflag && is_new)
        log.tell_errors(system, errors());
    return "";
}

Solver::Finding MeshbasisSteering::measure(const System &system, bool is_new)
{
    if (!keywords.is_on_trial)
        check_exclusions();
    std::vector<double> places;
    const meshbasis::Atoms atoms = placed_atoms(lmp, places);
    const std::string obstacle = keywords.style.slabflag == 2 ? "kspace_modify slab nozforce drops forces on purpose"
        : !meshbasis_host::has_all_ghosts(lmp)                ? "comm_modify group leaves out ghosts"
                                                              : "";
    const meshbasis::Atoms *given = obstacle.empty() ? &atoms : nullptr;
    Solver::Finding finding;
    meshbasis_host::guarded(
        lmp, [&] { finding = is_new ? solver.settle(system, given) : solver.review(system, given); });
    meshbasis_host::return_free_memory(lmp);
    finding.obstacle += obstacle;
    // Whoever names ewald may count on more than an estimate, and then gets ewald.
    if (system.squared_charges == 0 || (keywords.stock.is_ewald() && is_new))
        return finding;
    if (!finding.obstacle.empty())
        log.warn_once("it cannot measure its error, and goes by the estimate: " + finding.obstacle);
    else if (!solver.resolves_stress())
        log.warn_once("at this accuracy it cannot measure the error of the stress, and logs 0 for it");
    return finding;
}

std::string MeshbasisSteering::measure_at_start(const System &system)
{
    const Solver::Finding finding = measure(system, true);
    if (finding.has_refined && update->setupflag)
        log.say("  meshbasis measures " + log.in_words(finding.before) + " on these atoms, and refines the mesh");
    const meshbasis::Errors &measured = solver.errors();
    if (keywords.stock.is_ewald() && system.squared_charges > 0 &&
        !(finding.obstacle.empty() && solver.resolves_stress()))
        return "cannot measure its errors here";
    if (finding.failure.empty() ||
        (measured.force <= request.accuracy && measured.stress <= request.promise(system).stress()))
        return finding.has_refined ? outgrows_stock() : "";
    if (keywords.by_suffix || (request.is_optimal && !request.has_mesh() && measured.force > request.accuracy))
        return finding.failure;
    log.warn_once("the measured errors are above what the accuracy allows, and it " + finding.failure);
    return "";
}

// A run that has begun is not stopped for its accuracy.
std::string MeshbasisSteering::measure_in_run(const System &system)
{
    const Solver::Finding finding = measure(system, false);
    const bool has_failed = !finding.failure.empty() && request.promise(system).over_tolerance(solver.errors()) > 1;
    const std::string cause = has_failed ? finding.failure : finding.has_refined ? outgrows_stock() : "";
    if (keywords.by_suffix && !cause.empty())
        return cause;
    const meshbasis::Mesh &mesh = solver.choice().mesh;
    const std::string now = log.in_words(solver.errors());
    if (finding.has_refined && !(has_failed && request.has_mesh()))
        log.say(fmt::format("meshbasis chooses anew at step {}, where it measures {}: mesh {} {} {} has {}",
            update->ntimestep, log.in_words(finding.before), mesh[0], mesh[1], mesh[2], now));
    if (has_failed)
        log.warn_once(fmt::format("at step {} it measures {}, which is above what the accuracy allows, and it {}",
                          update->ntimestep, now, finding.failure),
            "outgrown");
    return "";
}

std::string MeshbasisSteering::settle_trial()
{
    const System system = survey();
    const std::string failure = measure(system, true).failure;
    pass_on();
    review_mesh_precision(system);
    return failure;
}

void MeshbasisSteering::check_exclusions()
{
    const double longest = meshbasis_longest_exclusion(lmp);
    if (longest < request.cutoff)
        return;
    const bool stops = request.is_optimal && !keywords.by_suffix;
    const std::string text = fmt::format("two charges that special_bonds excludes are {} apart, and the pair style "
                                         "corrects none beyond the Coulomb cutoff. Use a longer one",
        stops && std::isfinite(longest) ? fmt::format("{:.3g}", longest)
                                        : fmt::format("more than {:.3g}", request.cutoff));
    if (stops)
        error->all(FLERR, "pppm/meshbasis: " + text);
    log.warn_once(text);
}

void MeshbasisSteering::review_mesh_precision(const System &system)
{
    if (solver.is_precision_reviewed() || !keywords.allows_single)
        return;
    std::vector<double> places;
    const meshbasis::Atoms atoms = placed_atoms(lmp, places);
    meshbasis_host::guarded(lmp, [&] { solver.review_precision(system, {atoms.charge_x, atoms.q, atoms.own}); });
}

void MeshbasisSteering::review_pair_loops(bool anew)
{
    of_loops = {};
    const meshbasis::Errors of_mesh = errors();
    for (MeshbasisPairLoop *loop : MeshbasisPairLoop::all(lmp))
        if (anew ? update->whichflag == 1 : loop->is_review_due())
            of_loops = of_loops.with(loop->review_precision(&of_mesh));
}

meshbasis::Errors MeshbasisSteering::errors() const
{
    return solver.errors().with(steps.are_worth_a_review() ? solver.rounding() : meshbasis::Errors{}).with(of_loops);
}

// A minimisation may end at another lattice, whose stress has another error.
void MeshbasisSteering::after_run()
{
    left_as = fingerprint(lmp);
    is_changed |= update->whichflag == 2;
}
