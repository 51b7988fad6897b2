#include "meshbasis_solver.h"

#include "meshbasis_chooser.h"

#include <tuple>

using namespace meshbasis;

namespace {

// The error varies from mesh to mesh, so one measurement is trusted only within these factors.
constexpr double LEAST_REFINEMENT = 1.05, MOST_REFINEMENT = 2, MOST_COARSENING = 2.5;
constexpr int MOST_REFINEMENTS = 20, MOST_COARSENINGS = 2;

// With a fixed beta the error may be that of real space, which no mesh can mend.
constexpr double WORTHWHILE_GAIN = 0.9;

// A system that has outgrown one mesh is likely to go on changing, so the next has this much room.
constexpr double ROOM_AFTER_A_CHANGE = 1.25;

// A choice that is coarser than the estimate asks stays within this share of the aim, and must save so much of a step.
constexpr double COARSE_AIM = 0.9, WORTHWHILE_SAVING = 0.015;

// Forces whose error is below this share of the estimate are those of a lattice, and say nothing of its motion.
constexpr double LATTICE = 0.2;

constexpr double NEEDLESSLY_FINE = 0.3;

// Systems that differ by less than this share keep one choice, so that their differences are smooth.
constexpr double ALIKE = 0.01;

// Single precision may add these shares of the errors that are allowed.
constexpr double ROUNDING_IN_FORCES = 0.15, ROUNDING_IN_STRESS = 0.05;

bool are_alike(double a, double b)
{
    return std::abs(a - b) <= ALIKE * std::abs(a);
}

bool are_alike(const Request &a, const Request &b)
{
    const auto exact = [](const Request &r) {
        return std::make_tuple(r.accuracy, r.cutoff, r.ghost_range, r.is_optimal, r.order, r.scheme, r.mesh, r.beta,
            r.cell_may_change, r.filled_share, r.most_whole_points, r.pair_work.size());
    };
    // The atoms' number and volume are the system's, which is compared apart.
    const auto of_work = [](const PairWork &x, const PairWork &y) {
        return x.form_cutoff == y.form_cutoff && x.wall_range == y.wall_range && (x.acting == 0) == (y.acting == 0) &&
            x.has_charges_apart == y.has_charges_apart;
    };
    return exact(a) == exact(b) && std::equal(a.pair_work.begin(), a.pair_work.end(), b.pair_work.begin(), of_work);
}

}

Solver::Solver(const Loops &loops, Ranks &ranks, Ladders &ladders)
    : loops(loops), ranks(ranks), ladders(ladders), gauge(loops, ranks)
{
}

System Solver::survey(const Cell &cell, double atoms, double constant, const Charges &charges)
{
    double net = 0, squares = 0;
    for (int i = 0; i < charges.count; i++) {
        net += charges.q[i];
        squares += charges.q[i] * charges.q[i];
    }
    double sums[3] = {net, squares, sum ? sum->squared_forces() : 0};
    ranks.sum(sums, 3);
    squared_forces = sums[2];
    return {cell, atoms, sums[0], sums[1], constant};
}

void Solver::sum_forces()
{
    squared_forces = sum ? sum->squared_forces() : 0;
    ranks.sum(&squared_forces, 1);
}

std::string Solver::ask(const Request &request, const System &system, bool has_followed)
{
    // Only a measurement can show that a choice will do for another system than its own.
    const bool is_alike = (stage == ESTIMATED || measured.force > 0) && are_alike(system.atoms, chosen_for.atoms) &&
        are_alike(request.strength(system), asked.strength(chosen_for)) &&
        system.cell.strain_from(chosen_for.cell) <= ALIKE;
    const bool keeps = stage != OUTDATED && !is_needlessly_fine && are_alike(request, asked) &&
        ((has_followed && stage == SETTLED) || is_alike);
    asked = request;
    held_beta = 0;
    if (keeps)
        return "";
    Choice next;
    const std::string cause = choose(system, asked.promise(system).aim(), next);
    stage = cause.empty() ? ESTIMATED : OUTDATED;
    is_needlessly_fine = false;
    if (cause.empty())
        adopt(system, next);
    return cause;
}

void Solver::forget()
{
    stage = OUTDATED;
    sum.reset();
}

void Solver::hold_beta()
{
    held_beta = chosen.is_optimal ? 0 : chosen.beta;
}

std::string Solver::choose(const System &system, double limit, Choice &next) const
{
    Request request = asked;
    request.beta = held_beta > 0 ? held_beta : asked.beta;
    return Chooser(request, system, processes_of(ranks)).choose(ladders, limit, next);
}

void Solver::adopt(const System &system, const Choice &next)
{
    chosen = next;
    chosen_for = system;
    sum.reset();
    measured = {};
    precision = {};
}

MeshSum &Solver::mesh()
{
    if (!sum)
        sum = chosen.mesh_sum(loops, ranks);
    return *sum;
}

bool Solver::begin_measuring(const System &system, const Atoms *atoms, Finding &finding)
{
    measured = {};
    precision = {};
    if (!atoms || system.squared_charges == 0 ||
        !(finding.obstacle = gauge.begin(asked, system, *atoms, chosen)).empty())
        return false;
    finding.before = measured = gauge.errors_of(chosen, mesh());
    return true;
}

void Solver::end_measuring(const System &system, bool is_new)
{
    gauge.end();
    stage = SETTLED;
    sum_forces();
    watch.note(watched(system), measured.force / asked.accuracy,
        measured.force > 0 ? measured.force / chosen.estimate : 0, is_new);
}

Solver::Finding Solver::settle(const System &system, const Atoms *atoms)
{
    Finding finding = {};
    if (begin_measuring(system, atoms, finding)) {
        finding.has_refined = asked.promise(system).over_aim(measured) > 1 && !asked.has_mesh();
        finding.failure = refine(system, 1);
        if (stage == ESTIMATED && !finding.has_refined && asked.is_optimal && !asked.has_mesh())
            coarsen(system);
    }
    end_measuring(system, true);
    if (chosen.estimate > asked.accuracy)
        watch.hasten();
    return finding;
}

// Takes finer choices until the errors, which have just been measured, are within the aim, the force with that room.
// Returns why it could not, or nothing.
std::string Solver::refine(const System &system, double room)
{
    const bool has_beta = !asked.is_optimal && (asked.beta > 0 || held_beta > 0);
    const auto overshoot = [&] { return asked.promise(system).over_aim({room * measured.force, measured.stress, 0}); };
    for (int round = 0; overshoot() > 1; round++) {
        if (asked.has_mesh() || round == MOST_REFINEMENTS)
            return asked.has_mesh() ? "keeps the mesh that is given" : "finds no mesh that does better";
        const double over = overshoot(), factor = std::max(LEAST_REFINEMENT, std::min(over, MOST_REFINEMENT));
        Choice next;
        const std::string cause = choose(system,
            has_beta ? chosen.limit / MOST_REFINEMENT
                     : std::min(chosen.limit / LEAST_REFINEMENT, chosen.estimate / factor),
            next);
        if (!cause.empty())
            return cause;
        adopt(system, next);
        measured = gauge.errors_of(chosen, mesh());
        if (has_beta && overshoot() > std::max(1.0, WORTHWHILE_GAIN * over))
            return "cannot change g_ewald here, and a finer mesh does not help";
    }
    return "";
}

// The estimate is for charges at random, and molecules mostly have a far smaller error.
void Solver::coarsen(const System &system)
{
    const Promise promise = asked.promise(system);
    if (measured.force < LATTICE * chosen.estimate)
        return;
    double limit = std::min(MOST_COARSENING * promise.aim(), chosen.estimate * COARSE_AIM / promise.over_aim(measured));
    for (int round = 0; round < MOST_COARSENINGS; round++) {
        Choice next;
        if (!choose(system, limit, next).empty() || next.cost > (1 - WORTHWHILE_SAVING) * chosen.cost)
            return;
        std::unique_ptr<MeshSum> tried = next.mesh_sum(loops, ranks);
        const Errors errors = gauge.errors_of(next, *tried);
        const double over = promise.over_aim(errors) / COARSE_AIM;
        if (over <= 1) {
            adopt(system, next);
            sum = std::move(tried);
            measured = errors;
            return;
        }
        limit = next.estimate / std::max(LEAST_REFINEMENT, over);
    }
}

Watch::System Solver::watched(const System &system) const
{
    return {system.cell, asked.strength(system),
        system.constant * std::sqrt(squared_forces / asked.promise(system).atoms), asked.accuracy};
}

bool Solver::is_due(const System &system)
{
    return watch.is_due(watched(system), chosen.mesh);
}

Solver::Finding Solver::review(const System &system, const Atoms *atoms)
{
    const Promise promise = asked.promise(system);
    Finding finding = {};
    const bool is_measured = begin_measuring(system, atoms, finding);
    // A lattice that has melted no longer needs the fine mesh that its stress did, and the next request finds that out.
    is_needlessly_fine =
        is_measured && promise.over_aim(measured) < NEEDLESSLY_FINE && chosen.limit < asked.promise(chosen_for).aim();
    if (is_measured && promise.over_tolerance(measured) > 1) {
        Choice next;
        finding.failure = choose(system, promise.aim() / ROOM_AFTER_A_CHANGE, next);
        finding.has_refined = finding.failure.empty();
        if (finding.has_refined) {
            adopt(system, next);
            measured = gauge.errors_of(chosen, mesh());
            finding.failure = refine(system, ROOM_AFTER_A_CHANGE);
        }
    }
    end_measuring(system, finding.has_refined);
    return finding;
}

void Solver::review_precision(const System &system, const Charges &charges)
{
    std::vector<double> forces[2];
    Totals totals[2];
    for (int n = 0; n < 2; n++) {
        forces[n].assign(3L * charges.count, 0.0);
        totals[n].force = reinterpret_cast<Vector3 *>(forces[n].data());
        mesh().add(system, charges, n == 0 ? Wanted::ENERGIES : Wanted::SINGLE_ENERGIES, totals[n]);
        // A long run may never need the arrays of double precision again.
        if (n == 0)
            mesh().free_arrays();
    }
    double squares = 0;
    for (size_t i = 0; i < forces[0].size(); i++)
        squares += (forces[1][i] - forces[0][i]) * (forces[1][i] - forces[0][i]);
    Promise promise = asked.promise(system);
    // A given mesh may be far better than the accuracy asks.
    promise.accuracy = asked.has_mesh() ? std::min(asked.accuracy, chosen.estimate) : asked.accuracy;
    // All ranks must decide alike, and on unlike processors their own sums may differ in the last digits.
    double misses[8] = {squares, (totals[1].coulomb_energy - totals[0].coulomb_energy) / ranks.count()};
    for (int k = 0; k < 6; k++)
        misses[2 + k] = (totals[1].virial[k] - totals[0].virial[k]) / ranks.count();
    ranks.sum(misses, 8);
    Errors added = {std::sqrt(misses[0] / promise.atoms), 0, misses[1] / promise.atoms};
    for (int k = 0; k < 6; k++)
        added.stress = std::max(added.stress, std::abs(misses[2 + k]) / promise.volume);
    const bool fits =
        added.force < ROUNDING_IN_FORCES * promise.accuracy && added.stress < ROUNDING_IN_STRESS * promise.stress();
    precision = {true, fits, fits && std::abs(added.energy) < promise.energy_rounding(), fits ? added : Errors{}};
}

Wanted Solver::allowed(Wanted wanted) const
{
    return (has_energies(wanted) ? precision.fits_energy : precision.fits_forces) ? wanted : in_double(wanted);
}

void Solver::add(const System &system, const Charges &charges, Wanted wanted, Totals &totals)
{
    mesh().add(system, charges, allowed(wanted), totals);
}

size_t Solver::bytes() const
{
    return sum ? sum->bytes() : 0;
}
