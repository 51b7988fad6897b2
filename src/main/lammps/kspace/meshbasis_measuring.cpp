// The part of PPPMMeshbasis that keeps the promise of its accuracy: it measures, and refines the mesh if it must.

#include "pppm_meshbasis.h"

#include "atom.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "meshbasis_bonds.h"
#include "meshbasis_gauge.h"
#include "meshbasis_host.h"
#include "meshbasis_pair_loop.h"
#include "update.h"

#include <algorithm>
#include <cmath>
#include <cstring>

using namespace LAMMPS_NS;

namespace {

// A crystal's stress can be 15 times farther off than its forces let expect, and so can the reference's. These are
// the reference's force errors over the accuracy: what it aims for, and the most at which it still resolves a stress
// and a force.
constexpr double REFERENCE_AIM = 1.0 / 500, RESOLVES_STRESS = 1.0 / 50, RESOLVES_FORCE = 1.0 / 4;

// Where a given mesh is better than the accuracy asks, the reference has this share of its estimated error.
constexpr double REFERENCE_SHARE = 1.0 / 30;

// A given mesh may be far coarser than a converged one, which is then not affordable.
constexpr double AFFORDABLE_POINTS = 1 << 21, AFFORDABLE_TIMES = 16;

// The error varies from mesh to mesh, so one measurement is trusted only within these factors.
constexpr double LEAST_REFINEMENT = 1.05, MOST_REFINEMENT = 2;
constexpr int MOST_ROUNDS = 20;

// With a fixed g_ewald the error may be that of real space, which no mesh can mend.
constexpr double WORTHWHILE_GAIN = 0.9;

// A system that has outgrown one mesh is likely to go on changing, so the next has this much room.
constexpr double ROOM_AFTER_A_CHANGE = 1.25;

constexpr double NEEDLESSLY_FINE = 0.3;

// Charges that have grown by this factor since the mesh was chosen get another.
constexpr double NOTABLY_STRONGER = 1.01;

// Sums of charges that differ by less than this share differ by rounding.
constexpr double SAME_CHARGES = 1e-10;

uint64_t bits_of(double value)
{
    uint64_t bits;
    std::memcpy(&bits, &value, sizeof bits);
    // The mixing step is that of Steele, Lea and Flood's SplitMix64.
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9ULL;
    return bits ^ bits >> 27;
}

}

// It does not depend on the atoms' order, or on their ranks.
uint64_t PPPMMeshbasis::fingerprint() const
{
    uint64_t sum = 0;
    for (int i = 0; i < atom->nlocal; i++)
        sum += (bits_of(atom->x[i][0]) + 3 * bits_of(atom->x[i][1]) + 5 * bits_of(atom->x[i][2])) *
            (bits_of(atom->q[i]) | 1);
    bigint own = static_cast<bigint>(sum), all = 0;
    MPI_Allreduce(&own, &all, 1, MPI_LMP_BIGINT, MPI_SUM, world);
    for (const double number : domain->h)
        all ^= static_cast<bigint>(bits_of(number + static_cast<double>(all % 1024)));
    return static_cast<uint64_t>(all);
}

// A minimisation may end at another lattice, whose stress has another error.
void PPPMMeshbasis::after_run()
{
    left_as = fingerprint();
    is_new |= update->whichflag == 2;
}

std::vector<double> PPPMMeshbasis::present_settings() const
{
    return {cutoff, accuracy, qqrd2e, slab_volfactor, 1.0 * chosen.pair.window.order, 1.0 * differentiation_flag,
        1.0 * nx_pppm, 1.0 * ny_pppm, 1.0 * nz_pppm, gewaldflag ? g_ewald : 0};
}

// It sums the charges too, since not every fix that changes them says so.
meshbasis::Watch::System PPPMMeshbasis::survey()
{
    double sums[3] = {0, 0, squared_forces};
    for (int i = 0; i < atom->nlocal; i++) {
        sums[0] += atom->q[i];
        sums[1] += atom->q[i] * atom->q[i];
    }
    MPI_Allreduce(MPI_IN_PLACE, sums, 3, MPI_DOUBLE, MPI_SUM, world);
    qsum = sums[0];
    qsqsum = sums[1];
    q2 = qsqsum * qqrd2e;
    return {
        meshbasis_host::cell(lmp, slab_volfactor), strength(), qqrd2e * std::sqrt(sums[2] / promise().atoms), accuracy};
}

void PPPMMeshbasis::before_forces()
{
    if (as_pppm)
        return;
    const double told_charge = qsum, told_squares = qsqsum;
    const meshbasis::Watch::System system = survey();
    check_input(told_charge, told_squares);
    if (as_pppm)
        return;
    is_new = update->setupflag && (is_new || present_settings() != measured_settings);
    const bool is_due = is_new || watch.is_due(system, mesh());
    if (is_due)
        check_exclusions();
    if (is_due) {
        is_new ? measure_at_start() : measure_in_run();
        watch.note(survey(), errors.force / accuracy, errors.force > 0 ? errors.force / chosen.estimate : 0,
            is_new || present_settings() != measured_settings);
        measured_settings = present_settings();
    }
    if (!as_pppm && (is_due || update->setupflag))
        review_pair_loops(!update->setupflag);
    if (!as_pppm && is_new)
        log_errors();
    is_new = false;
}

// Where a fix changes charges and does not say so, pppm goes on with the sums that it was last told.
void PPPMMeshbasis::check_input(double told_charge, double told_squares)
{
    const double change = std::abs(qsum * qsum - told_charge * told_charge) + std::abs(qsqsum - told_squares);
    if (!by_suffix || atom->natoms != natoms_original || change <= SAME_CHARGES * qsqsum)
        return check_dependents(update->setupflag ? dependents.find() : dependents.find_again());
    give_up_in_run(
        "finds charges changed without notice, which leaves pppm's energy stale by an amount that depends on "
        "how 1/r is split. Begin a new run for a right energy");
    qsum = told_charge;
    qsqsum = told_squares;
}

void PPPMMeshbasis::review_pair_loops(bool anew)
{
    rounding = {};
    for (MeshbasisPairLoop *loop : MeshbasisPairLoop::all(lmp))
        if (anew ? update->whichflag == 1 : loop->is_review_due()) {
            const meshbasis::Errors added = loop->review_precision(&errors);
            rounding = {std::hypot(rounding.force, added.force), rounding.stress + added.stress, 0};
        }
}

void PPPMMeshbasis::log_errors()
{
    const double whole = std::hypot(errors.force, rounding.force);
    if (me == 0 && errors.force > 0)
        utils::logmesg(lmp,
            "  meshbasis measured RMS force error = {:.4g}, or {:.3g} as a relative accuracy\n"
            "  meshbasis measured stress error = {:.3g}, of {:.3g} allowed; energy error = {:.3g} for each atom\n",
            whole, whole / two_charge_force, (errors.stress + rounding.stress) * force->nktv2p,
            promise().stress() * force->nktv2p, errors.energy);
}

MeshbasisAccount PPPMMeshbasis::account() const
{
    if (!why_erfc.empty())
        return {false, "stock mesh", "pppm's own erfc, G vector and mesh are kept, because pppm/meshbasis " + why_erfc};
    const char *kind = optimal ? "optimal split" : "erfc and optimal window";
    return {true, fmt::format("{} on a {}x{}x{} mesh", kind, nx_pppm, ny_pppm, nz_pppm),
        errors.force > 0 ? fmt::format("measured force error {:.2g} of {:.2g} allowed",
                               std::hypot(errors.force, rounding.force) / two_charge_force, accuracy / two_charge_force)
                         : "error not measured"};
}

void PPPMMeshbasis::check_exclusions()
{
    const double longest = meshbasis_longest_exclusion(lmp);
    if (longest < cutoff)
        return;
    const std::string text = fmt::format("two charges that special_bonds excludes are {} apart, and the pair style "
                                         "corrects none beyond the Coulomb cutoff. Use a longer one",
        optimal && !by_suffix && std::isfinite(longest) ? fmt::format("{:.3g}", longest)
                                                        : fmt::format("more than {:.3g}", cutoff));
    if (optimal && !by_suffix)
        error->all(FLERR, "pppm/meshbasis: " + text);
    warn_once(text);
}

// False, with errors of 0, where there is nothing to measure or no way to.
bool PPPMMeshbasis::measure(std::unique_ptr<MeshbasisGauge> &gauge)
{
    errors = {};
    if (qsqsum == 0)
        return false;
    const meshbasis::Smooth smooth =
        optimal ? meshbasis::Smooth::of_pair(chosen.pair, cutoff) : meshbasis::Smooth::of_gaussian(g_ewald, cutoff);
    if (!gauge || gauge->reference.cutoff != smooth.reach) {
        const double wanted =
            std::min(REFERENCE_AIM * accuracy, gridflag ? REFERENCE_SHARE * chosen.estimate : accuracy);
        const MeshbasisGauge::Reference reference = MeshbasisGauge::Reference::with(
            wanted, meshbasis_host::cell(lmp, slab_volfactor), smooth.reach, strength());
        const double points = meshbasis::points(reference.mesh);
        const char *obstacle = slabflag == 2       ? "kspace_modify slab nozforce drops forces on purpose"
            : !meshbasis_host::has_all_ghosts(lmp) ? "comm_modify group leaves out ghosts"
            : points == 0 || points > std::max(AFFORDABLE_POINTS, AFFORDABLE_TIMES * meshbasis::points(mesh()))
            ? "a converged mesh would be too large"
            : reference.error > RESOLVES_FORCE * accuracy ? "this accuracy is beyond its converged sum"
                                                          : nullptr;
        if (obstacle) {
            warn_once(fmt::format("it cannot measure its error, and goes by the estimate: {}", obstacle));
            return false;
        }
        gauge.reset();
        release_mesh();
        gauge.reset(new MeshbasisGauge(lmp, *this, qdist, reference, tip4p));
        allocate_mesh(chosen.mesh, chosen.pair.window.order);
    }
    errors = gauge->errors_of(smooth, mesh_sums(tip4p));
    if (gauge->reference.error > RESOLVES_STRESS * accuracy) {
        errors.stress = 0;
        warn_once("at this accuracy it cannot measure the error of the stress, and logs 0 for it");
    }
    return true;
}

// Takes finer meshes until the errors, which have just been measured, are within the aim, the force with that room.
// Returns why it could not, or nothing. No mesh is coarser than the estimate asks: a perfect crystal has no force
// error.
std::string PPPMMeshbasis::refine(std::unique_ptr<MeshbasisGauge> &gauge, double room)
{
    const auto overshoot = [&] { return promise().over_aim({room * errors.force, errors.stress, 0}); };
    for (int round = 0; overshoot() > 1; round++) {
        const double over = overshoot(), excess_before = excess;
        if (gridflag || round == MOST_ROUNDS)
            return gridflag ? "keeps the mesh that is given" : "finds no mesh that does better";
        if (is_new && !quiet && me == 0)
            utils::logmesg(lmp, "  meshbasis measures {} on these atoms, and refines the mesh\n", measured_text());
        excess = std::max(excess * LEAST_REFINEMENT,
            promise().aim() / chosen.estimate * std::max(LEAST_REFINEMENT, std::min(over, MOST_REFINEMENT)));
        if (holds_beta && !optimal)
            excess = excess_before * MOST_REFINEMENT;
        const std::string cause = choose();
        if (!cause.empty()) {
            excess = excess_before;
            return cause;
        }
        if (is_new)
            report();
        update_pair_style();
        if (!measure(gauge))
            break;
        if (holds_beta && !optimal && overshoot() > std::max(1.0, WORTHWHILE_GAIN * over)) {
            excess = excess_before;
            return "cannot change g_ewald here, and a finer mesh does not help";
        }
    }
    return "";
}

std::string PPPMMeshbasis::measured_text() const
{
    return fmt::format("a relative force error of {:.3g} and a stress error of {:.3g}", errors.force / two_charge_force,
        errors.stress * force->nktv2p);
}

void PPPMMeshbasis::measure_at_start()
{
    // A fix may have raised the charges since the init.
    if (strength() > NOTABLY_STRONGER * chosen.strength) {
        const std::string cause = choose();
        if (!cause.empty() && optimal && !gridflag)
            return give_up_in_run(cause);
        report();
        update_pair_style();
    }
    std::unique_ptr<MeshbasisGauge> gauge;
    if (!measure(gauge))
        return;
    const std::string cause = refine(gauge, 1);
    if (cause.empty() || (errors.force <= accuracy && errors.stress <= promise().stress()))
        return;
    if (by_suffix || (optimal && !gridflag && errors.force > accuracy))
        return give_up_in_run(cause);
    warn_once("the measured errors are above what the accuracy allows, and it " + cause);
}

// A run that has begun is not stopped for its accuracy.
void PPPMMeshbasis::measure_in_run()
{
    std::unique_ptr<MeshbasisGauge> gauge;
    if (!measure(gauge))
        return;
    // A lattice that has melted no longer needs the fine mesh that its stress did, and the next run finds that out.
    if (promise().over_aim(errors) < NEEDLESSLY_FINE)
        excess = 1;
    if (promise().over_tolerance(errors) <= 1)
        return;
    const std::string before = measured_text();
    const Choice old = chosen;
    excess = ROOM_AFTER_A_CHANGE;
    std::string cause = choose();
    if (cause.empty()) {
        update_pair_style();
        cause = measure(gauge) ? refine(gauge, ROOM_AFTER_A_CHANGE) : "";
    }
    if (by_suffix && !cause.empty() && promise().over_tolerance(errors) > 1)
        return give_up_in_run(cause);
    setup();
    if (me == 0 && (old.mesh != chosen.mesh || promise().over_tolerance(errors) <= 1))
        utils::logmesg(lmp, "meshbasis chooses anew at step {}, where it measures {}: mesh {} {} {} has {}\n",
            update->ntimestep, before, nx_pppm, ny_pppm, nz_pppm, measured_text());
    if (!cause.empty() && promise().over_tolerance(errors) > 1 && warned.insert("outgrown").second)
        meshbasis_host::warn(lmp,
            fmt::format("pppm/meshbasis: at step {} it measures {}, which is above what the accuracy allows, and it {}",
                update->ntimestep, measured_text(), cause));
}
