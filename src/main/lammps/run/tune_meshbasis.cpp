#include "tune_meshbasis.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "kspace.h"
#include "meshbasis_bonds.h"
#include "meshbasis_host.h"
#include "meshbasis_mesh_loops.h"
#include "meshbasis_pair_loop.h"
#include "neighbor.h"
#include "pair.h"
#include "update.h"

#include <algorithm>
#include <cmath>
#include <limits>

using namespace LAMMPS_NS;

namespace {

constexpr double NEVER = std::numeric_limits<double>::infinity();

// Shares of the pair style's own Coulomb cutoff. A longer one is tried only if that cutoff beats the next shorter.
const std::vector<double> SHORTER = {0.85, 0.7, 0.6, 0.5, 0.45, 0.4}, LONGER = {1.15, 1.3};

// Bonds bend and turn, so an excluded pair may come to be this much farther apart than any is now.
constexpr double EXCLUSION_ROOM = 1.25;

// What is slower than the best by this factor is not pursued: a cutoff's step, or an order's and diff's mesh.
constexpr double HOPELESS_STEP = 1.1, HOPELESS_MESH = 1.8;

// Before any run has shown how often the neighbour lists are built. It is usual for a liquid with the default skin.
constexpr double USUAL_STEPS_BETWEEN_LISTS = 10;

// The least time of several is the one that the machine's other work has disturbed least.
constexpr int LEAST_REPEATS = 3, MOST_REPEATS = 30;
constexpr double SECONDS_FOR_REPEATS = 0.1;

}

void TuneMeshbasis::command(int narg, char **)
{
    if (narg != 0)
        error->all(FLERR, "tune/meshbasis takes no arguments");
    auto *tunable = dynamic_cast<MeshbasisTunable *>(force->kspace);
    if (!domain->box_exist || !tunable)
        error->all(FLERR, "tune/meshbasis needs atoms, and kspace_style pppm/meshbasis with split optimal before it");
    // Should an error end the command, this puts the style's settings back.
    const std::unique_ptr<MeshbasisTrials> trials = tunable->begin_trials();
    style = trials.get();
    steps_between_lists = neighbor->ncalls > 2
        ? 1.0 * update->nsteps / neighbor->ncalls
        : std::max<double>({USUAL_STEPS_BETWEEN_LISTS, 1.0 * neighbor->every, 1.0 * neighbor->delay});
    steps_between_lists = std::max(1.0, steps_between_lists);
    meshbasis_host::log_now(lmp,
        "Tuning pppm/meshbasis; times are in ms a step\n  Cutoff Order Diff         Mesh     Error    Pairs  "
        "K-space\n");
    double seconds_before;
    const Trial best = search(seconds_before);
    if (!std::isfinite(best.seconds))
        error->all(FLERR, "tune/meshbasis: no order reaches this accuracy. Ask for less");
    neighbor->ncalls = 0;
    meshbasis_host::log_now(lmp,
        fmt::format(
            "The fastest takes {:.2f} ms, against {:.2f} ms at the first cutoff, and is now set. Lines to keep:\n{}",
            1e3 * best.seconds, 1e3 * seconds_before, style->keep(best.settings)));
}

TuneMeshbasis::Trial TuneMeshbasis::search(double &seconds_before)
{
    const auto faster = [](const Trial &a, const Trial &b) { return a.seconds < b.seconds; };
    prepare(true);
    const double own = style->present().cutoff, shortest = EXCLUSION_ROOM * meshbasis_longest_exclusion(lmp);
    std::vector<Trial> first = variants();
    try_cutoff(own, first);
    Trial best = *std::min_element(first.begin(), first.end(), faster);
    seconds_before = best.seconds;
    for (const std::vector<double> &shares : {SHORTER, LONGER}) {
        if (!style->may_change_cutoff() || best.settings.cutoff < own)
            break;
        std::vector<Trial> trials = first;
        for (const double share : shares) {
            // Two digits make a line that is fit to keep, and let runs share the service's ladders.
            const double cutoff = std::stod(fmt::format("{:.2g}", own * share));
            if (cutoff < shortest)
                break;
            try_cutoff(cutoff, trials);
            const Trial &here = *std::min_element(trials.begin(), trials.end(), faster);
            best = std::min(best, here, faster);
            if (here.seconds > HOPELESS_STEP * best.seconds)
                break;
        }
    }
    return best;
}

std::vector<TuneMeshbasis::Trial> TuneMeshbasis::variants() const
{
    if (!style->may_change_order())
        return {{style->present(), 0, 0}};
    std::vector<Trial> all;
    for (int order = 4; order <= meshbasis::MOST_ORDER; order++)
        for (int differentiation : {0, 1})
            all.push_back({{0, order, differentiation}, 0, 0});
    return all;
}

// A shorter cutoff has a finer mesh, on which a higher order pays, so only the low orders are ever dropped.
void TuneMeshbasis::try_cutoff(double cutoff, std::vector<Trial> &trials)
{
    const Trial quickest = *std::min_element(
        trials.begin(), trials.end(), [](const Trial &a, const Trial &b) { return a.mesh_seconds < b.mesh_seconds; });
    KSpace &mesh = *force->kspace;
    double of_pairs = 0, measured_error;
    for (Trial &trial : trials) {
        const bool hopeless = trial.settings.order <= quickest.settings.order &&
            trial.mesh_seconds > HOPELESS_MESH * quickest.mesh_seconds;
        trial.settings.cutoff = cutoff;
        trial.seconds = trial.mesh_seconds = NEVER;
        if (hopeless || !style->apply(trial.settings))
            continue;
        if (of_pairs == 0) {
            prepare(false);
            of_pairs = pair_seconds();
        }
        if (!style->measure(measured_error))
            continue;
        // A barostat needs the virial, and moves every wave at every step.
        trial.mesh_seconds = seconds_of([&] {
            if (domain->box_change)
                mesh.setup();
            style->pretend_dynamics();
            mesh.compute(0, domain->box_change ? VIRIAL_PAIR : 0);
        });
        trial.seconds = of_pairs + trial.mesh_seconds;
        meshbasis_host::log_now(lmp,
            fmt::format("  {:6.3g} {:5} {:>4} {:>12} {:9.2e} {:8.2f} {:8.2f}\n", cutoff, trial.settings.order,
                trial.settings.differentiation ? "ad" : "ik",
                fmt::format("{} {} {}", mesh.nx_pppm, mesh.ny_pppm, mesh.nz_pppm), measured_error, 1e3 * of_pairs,
                1e3 * trial.mesh_seconds));
    }
}

// The vector loop makes its own lists in the first step after LAMMPS has made its.
double TuneMeshbasis::pair_seconds()
{
    const auto step = [&] {
        for (MeshbasisPairLoop *loop : MeshbasisPairLoop::all(lmp))
            loop->pretend_dynamics();
        comm->forward_comm();
        force->pair->compute(0, 0);
        if (force->newton)
            comm->reverse_comm();
    };
    const double with_lists = seconds_of([&] {
        neighbor->build(1);
        step();
    });
    neighbor->ago = 1;
    const double without = seconds_of(step);
    neighbor->ago = 0;
    return without + (with_lists - without) / steps_between_lists;
}

// Brings the atoms to their ranks and builds the lists. They are sorted once, as the next run would do first thing.
void TuneMeshbasis::prepare(bool sort)
{
    lmp->init();
    atom->setup();
    if (domain->triclinic)
        domain->x2lamda(atom->nlocal);
    domain->pbc();
    domain->reset_box();
    comm->setup();
    if (neighbor->style)
        neighbor->setup_bins();
    comm->exchange();
    if (sort && atom->sortfreq > 0)
        atom->sort();
    comm->borders();
    if (domain->triclinic)
        domain->lamda2x(atom->nlocal + atom->nghost);
    neighbor->build(1);
    force->setup();
    for (int i = 0; i < atom->nlocal + atom->nghost; i++)
        std::fill_n(atom->f[i], 3, 0.0);
}

// On the slowest rank. Pair styles with a history leave it alone during a setup.
double TuneMeshbasis::seconds_of(const std::function<void()> &work)
{
    double least = NEVER, spent = 0;
    update->setupflag = 1;
    for (int i = 0; i < LEAST_REPEATS || (i < MOST_REPEATS && spent < SECONDS_FOR_REPEATS); i++) {
        MPI_Barrier(world);
        double seconds = -MPI_Wtime();
        work();
        seconds += MPI_Wtime();
        MPI_Allreduce(MPI_IN_PLACE, &seconds, 1, MPI_DOUBLE, MPI_MAX, world);
        least = std::min(least, seconds);
        spent += seconds;
    }
    update->setupflag = 0;
    return least;
}
