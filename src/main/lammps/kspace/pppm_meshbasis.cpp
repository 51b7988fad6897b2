#include "pppm_meshbasis.h"

#include "atom.h"
#include "domain.h"
#include "error.h"
#include "fix_meshbasis.h"
#include "force.h"
#include "meshbasis_host.h"
#include "meshbasis_trials.h"
#include "pair.h"
#include "update.h"

using namespace LAMMPS_NS;

PPPMMeshbasis::PPPMMeshbasis(LAMMPS *lmp)
    : KSpace(lmp), keywords(lmp, *this), ranks(lmp, *this), solver(meshbasis_host::loops(lmp), ranks, keywords.source),
      log(lmp, keywords, solver), short_half(lmp), mesh_half(lmp, *this, solver), rules(lmp, keywords, short_half, log),
      steering(lmp, keywords, solver, short_half, log)
{
    pppmflag = group_group_enable = 1;
    nx_pppm = ny_pppm = nz_pppm = 0;
    g_ewald = qsum = qsqsum = q2 = 0;
}

void PPPMMeshbasis::settings(int count, char **arguments)
{
    keywords.read(count, arguments);
    ewaldflag = keywords.stock.is_ewald();
    pppmflag = !ewaldflag;
}

void PPPMMeshbasis::init()
{
    stock.reset();
    ranks.free_transform();
    short_half.init();
    // The suffix must not mend what pppm refuses: the input's two styles then disagree on the model.
    tip4pflag =
        keywords.by_suffix ? utils::strmatch(force->kspace_style, "/tip4p") : force->pair && force->pair->tip4pflag;
    pair_check();
    FixMeshbasis::join_init(lmp);
    two_charge();
    accuracy = accuracy_absolute >= 0 ? accuracy_absolute : accuracy_relative * two_charge_force;
    scale = 1;
    if (atom->q_flag)
        qsum_qsq();
    natoms_original = atom->natoms;
    start = MeshbasisStart::now(lmp, qsqsum);

    std::string cause = rules.at_init(start).obstacle;
    // The tuner goes on to other settings if these reach nothing.
    if (cause.empty() && !(cause = steering.choose()).empty() && keywords.is_on_trial)
        cause.clear();
    const bool keeps_slab = keeps_slab_of_tip4p();
    cause.empty() ? mesh_half.init(keeps_slab) : hand_over(cause, nullptr);
    short_half.expect_beta(g_ewald);
}

// In a tilted cell pppm/tip4p converts the coordinates for its correction twice, and there is no answer to keep.
bool PPPMMeshbasis::keeps_slab_of_tip4p()
{
    if (!keywords.by_suffix || !tip4pflag || slabflag != 1)
        return false;
    log.warn_once(domain->triclinic
            ? "its slab correction is the exact one, and differs from pppm/tip4p's, which is wrong in a tilted cell"
            : "it keeps pppm/tip4p's slab correction, which up to the version of 4 Jul 2026 leaves out its energy or "
              "takes the charges to be on the oxygens. For the exact one write kspace_style pppm/meshbasis");
    return !domain->triclinic;
}

void PPPMMeshbasis::hand_over(const std::string &cause, const MeshbasisStart *as_at)
{
    if (!keywords.by_suffix || keywords.is_on_trial)
        error->all(FLERR, "pppm/meshbasis {}", cause);
    why_stock = fmt::format("{} are kept, because {}/meshbasis {}",
        ewaldflag ? "ewald's own erfc, G vector and waves" : "pppm's own erfc, G vector and mesh", keywords.stock.name,
        cause);
    solver.forget();
    ranks.free_transform();
    if (as_at && !update->setupflag)
        log.say(fmt::format("meshbasis changes at step {}: {}", update->ntimestep, why_stock));
    stock.reset(new MeshbasisStockSolver(lmp, keywords.stock, *this, as_at));
}

void PPPMMeshbasis::hand_over_in_run(const std::string &cause)
{
    hand_over(cause, &start);
    short_half.restore_erfc();
}

void PPPMMeshbasis::setup()
{
    if (stock)
        stock->setup();
    else if (solver.has_choice())
        solver.mesh().forget_cell();
}

// The solver's own mesh does not depend on how the ranks share the box.
void PPPMMeshbasis::MESHBASIS_RESET_GRID()
{
    if (stock)
        (*stock)->MESHBASIS_RESET_GRID();
}

void PPPMMeshbasis::after_init()
{
    if (!stock && !short_half.is_given() && solver.has_choice())
        steering.pass_on();
}

void PPPMMeshbasis::before_forces()
{
    if (stock)
        return;
    const meshbasis::System system = steering.survey();
    const MeshbasisRuling ruling = rules.before_forces(system);
    const std::string cause =
        ruling.obstacle.empty() ? steering.before_forces(system, ruling.holds_beta) : ruling.obstacle;
    if (!cause.empty())
        hand_over_in_run(cause);
}

void PPPMMeshbasis::follow_pair_loops()
{
    if (stock || !solver.has_choice())
        return;
    const std::string cause = solver.choice().is_optimal ? short_half.obstacle(keywords.takes_soft_cores()) : "";
    cause.empty() ? steering.pass_on() : hand_over_in_run(cause);
}

void PPPMMeshbasis::compute(int eflag, int vflag)
{
    ev_init(eflag, vflag);
    if (atom->natoms != natoms_original)
        qsum_qsq();
    natoms_original = atom->natoms;
    if (stock)
        return stock->compute(eflag, vflag);
    if (solver.choice().is_optimal && !short_half.is_intact())
        error->all(FLERR, "pppm/meshbasis: a command or fix has put erfc back into the pair style's tables");
    // A rank without atoms has no arrays, and must still take part in the transforms that go with them.
    double no_energy, no_virial[6];
    meshbasis::Totals totals;
    totals.wants_virial = vflag_global;
    totals.atom_energy = !eflag_atom ? nullptr : eatom ? eatom : &no_energy;
    totals.atom_virial = vflag_atom ? reinterpret_cast<double(*)[6]>(vatom ? vatom[0] : no_virial) : nullptr;
    steering.steps.begin();
    // With erfc the pressure is that of pppm with the same G vector.
    const double stock_beta = solver.choice().is_optimal ? rules.stock_beta() : g_ewald;
    mesh_half.add(steering.steps.wanted(eflag_global, evflag_atom), stock_beta, totals);
    if (eflag_global)
        energy = totals.coulomb_energy;
    if (vflag_global)
        std::copy_n(totals.virial, 6, virial);
}

void PPPMMeshbasis::compute_group_group(int first, int second, int same)
{
    if (stock)
        return stock->compute_group_group(first, second, same);
    if (solver.choice().is_optimal || tip4pflag)
        error->all(FLERR,
            "pppm/meshbasis: compute group/group with kspace yes assumes erfc and charges on the atoms, "
            "so it cannot run with split optimal or TIP4P");
    if (solver.choice().pair.window.scheme == MESHBASIS_AD)
        error->all(FLERR, "pppm/meshbasis: compute group/group with kspace yes needs kspace_modify diff ik");
    mesh_half.compute_groups(first, second, same);
}

// The solver's transforms cannot be taken apart.
int PPPMMeshbasis::timing_1d(int repeats, double &seconds)
{
    return stock ? (*stock)->timing_1d(repeats, seconds) : timing_3d(repeats, seconds);
}

// LAMMPS asks again until a second has passed, which without charges would be for ever.
int PPPMMeshbasis::timing_3d(int repeats, double &seconds)
{
    if (stock)
        return (*stock)->timing_3d(repeats, seconds);
    int transforms = 0;
    seconds = -MPI_Wtime();
    for (int n = 0; n < repeats; n++)
        transforms = solver.mesh().repeat_transforms();
    seconds = transforms > 0 ? seconds + MPI_Wtime() : HUGE_VAL;
    MPI_Allreduce(MPI_IN_PLACE, &seconds, 1, MPI_DOUBLE, MPI_MAX, world);
    return transforms;
}

double PPPMMeshbasis::memory_usage()
{
    return KSpace::memory_usage() + (stock ? (*stock)->memory_usage() : solver.bytes());
}

void PPPMMeshbasis::after_run()
{
    if (!stock)
        steering.after_run();
}

MeshbasisAccount PPPMMeshbasis::account() const
{
    return stock ? MeshbasisAccount{false, ewaldflag ? "stock ewald" : "stock mesh", why_stock}
                 : log.account(steering.errors());
}

std::unique_ptr<MeshbasisTrials> PPPMMeshbasis::begin_trials()
{
    return std::unique_ptr<MeshbasisTrials>(new MeshbasisSplitTrials(lmp, keywords, solver, steering));
}

bool PPPMMeshbasis::allows_single() const
{
    return keywords.allows_single;
}

double PPPMMeshbasis::beta_of_soft_cores() const
{
    return stock || rules.stock_beta() == 0 ? g_ewald : rules.stock_beta();
}
