#include "pppm_meshbasis.h"

#include "atom.h"
#include "domain.h"
#include "error.h"
#include "fix_meshbasis.h"
#include "force.h"
#include "meshbasis_gauge.h"
#include "meshbasis_pair_choice.h"
#include "meshbasis_window_choice.h"
#include "modify.h"
#include "pair.h"
#include "update.h"
#if __has_include("grid3d.h")
#include "grid3d.h"
#else
#include "gridcomm.h"
#endif

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

namespace {

// Above this a single-precision FFT loses more than the window gains.
constexpr double SINGLE_PRECISION_AMPLIFICATION = 5e3;

// Above this a window gains little, and stock PPPM, which lets each of the two errors reach the accuracy by itself, may
// choose the coarser mesh. That mesh is then taken: the optimal window is the more accurate on it.
constexpr double TRUNCATION_BETA_H = 0.55;

// A spacing wider by these factors raises a window's error about threefold, and a pair's by up to a half.
constexpr double NOTABLE_WINDOW_DRIFT = 1.15, NOTABLE_PAIR_DRIFT = 1.03;

// Where a fix changes the box, a pair is chosen for a spacing that is wider by this factor.
constexpr double ROOM_TO_GROW = 1.02;

// A pair's error stays below this share of the accuracy, which covers the sample's scatter and the next snapshots'.
constexpr double MARGIN = 0.92;

// A measurement costs a few steps, so a loop of short runs does not repeat it each time.
constexpr bigint STEPS_BETWEEN_MEASUREMENTS = 1000;

constexpr int MOST_SIDE = 16383; // PPPM's own limit

// Only later versions have kspace_modify wire.
template <class Style> auto is_wire(const Style &style, int) -> decltype(style.wireflag != 0)
{
    return style.wireflag != 0;
}

template <class Style> bool is_wire(const Style &, long)
{
    return false;
}

double *coulomb_cutoff(Pair *pair)
{
    int dimension;
    return pair ? static_cast<double *>(pair->extract("cut_coul", dimension)) : nullptr;
}

}

// When LAMMPS itself is taken down, update goes first, and the pair style is gone as well.
PPPMMeshbasis::~PPPMMeshbasis()
{
    if (update) {
        give_back_cutoff();
        FixMeshbasis::set_present(lmp, false);
    }
}

void PPPMMeshbasis::settings(int narg, char **arg)
{
    const std::string usage =
        "Usage: kspace_style pppm/meshbasis ACCURACY SOURCE [split gaussian|optimal] [model NAME] "
        "[cutoff DISTANCE], where SOURCE is the service's URL or a table file";
    if (narg < 2 || narg % 2)
        error->all(FLERR, usage);
    PPPM::settings(1, arg);
    for (int i = 2; i < narg; i += 2) {
        const std::string keyword = arg[i], value = arg[i + 1];
        if (keyword == "split" && (value == "gaussian" || value == "optimal"))
            split = value;
        else if (keyword == "model")
            model = value;
        else if (keyword == "cutoff" && utils::numeric(FLERR, arg[i + 1], false, lmp) > 0)
            own_cutoff = utils::numeric(FLERR, arg[i + 1], false, lmp);
        else
            error->all(FLERR, "pppm/meshbasis does not know '{} {}'. {}", keyword, value, usage);
    }
    source.open(arg[1], model);
}

// PPPM::init() is not called: it refuses ad in a triclinic cell, and tunes and logs for the B-spline and erfc.
void PPPMMeshbasis::init()
{
    const bool file_of_pairs = source.is_file_of_pairs();
    if (file_of_pairs && split == "gaussian")
        error->all(FLERR, "pppm/meshbasis: {} holds pairs, which need split optimal", source.name());
    optimal = file_of_pairs || split == "optimal";
    check_settings();
    take_cutoff();
    qdist = tip4p.init();
    read_system();
    accuracy = accuracy_absolute >= 0 ? accuracy_absolute : accuracy_relative * two_charge_force;
    FixMeshbasis::set_present(lmp, optimal);
    reachable = choose();
    report();
}

void PPPMMeshbasis::check_settings()
{
    const auto refuse = [&](bool applies, const char *cause) {
        if (applies)
            error->all(FLERR, "pppm/meshbasis {}", cause);
    };
    refuse(domain->dimension == 2, "needs three dimensions");
    refuse(!atom->q_flag, "needs an atom style with charges");
    refuse(is_wire(*this, 0), "does not support kspace_modify wire");
    refuse(slabflag == 3, "does not support kspace_modify slab ew2d. Use slab 3.0");
    refuse(slabflag == 1 && slab_volfactor <= 1, "does not support kspace_modify slab auto. Give the factor");
    refuse(!slabflag && domain->nonperiodic, "needs periodic boundaries, or kspace_modify slab");
    refuse(slabflag &&
            !(domain->xperiodic && domain->yperiodic && domain->boundary[2][0] == 1 && domain->boundary[2][1] == 1),
        "needs boundary p p f for kspace_modify slab");
    refuse(slabflag && domain->triclinic && (domain->xz != 0 || domain->yz != 0),
        "needs the tilts xz and yz to be 0 for kspace_modify slab");
    refuse(!optimal && (!model.empty() || own_cutoff > 0), "takes model and cutoff only with split optimal");
    refuse(optimal && gewaldflag, "has no use for kspace_modify gewald with split optimal, which replaces erfc");
    refuse(optimal && slabflag == 2,
        "does not support kspace_modify slab nozforce with split optimal: the forces that it keeps depend on erfc");
    tip4pflag = force->pair && force->pair->tip4pflag;
    pair_check();
    refuse(!coulomb_cutoff(force->pair), "needs a pair style with a Coulomb cutoff");
    if (optimal)
        tables.find_users();
}

void PPPMMeshbasis::take_cutoff()
{
    const double current = *coulomb_cutoff(force->pair);
    if (own_cutoff > 0) {
        if (styles_cutoff == 0 || current != cutoff)
            styles_cutoff = current;
        MeshbasisTables::set_cutoff(force->pair, own_cutoff);
    }
    cutoff = own_cutoff > 0 ? own_cutoff : current;
}

// Unless a later pair_style command has set another.
void PPPMMeshbasis::give_back_cutoff()
{
    const double *current = styles_cutoff > 0 ? coulomb_cutoff(force->pair) : nullptr;
    if (current && *current == cutoff)
        MeshbasisTables::set_cutoff(force->pair, styles_cutoff);
}

double PPPMMeshbasis::strength() const
{
    return q2 / std::sqrt(std::max<double>(1, atom->natoms) * cell.volume / slab_volfactor);
}

// False only while trying, if the accuracy is out of reach.
bool PPPMMeshbasis::choose()
{
    while (true) {
        if (order < MeshbasisStencil::LEAST_ORDER || order > MeshbasisStencil::MOST_ORDER)
            error->all(FLERR, "pppm/meshbasis supports orders {} to {}, not {}", +MeshbasisStencil::LEAST_ORDER,
                +MeshbasisStencil::MOST_ORDER, order);
        if (!optimal)
            choose_window();
        else if (!choose_pair())
            return false;
        if (overlap_allowed || gc->ghost_adjacent())
            break;
        if (trying)
            return false;
        if (--order < minorder)
            error->all(FLERR, "pppm/meshbasis: at kspace_modify minorder the stencil still reaches past the next rank");
        if (me == 0)
            error->warning(
                FLERR, "pppm/meshbasis lowers the order to {}, so that the stencil ends on the next rank", order);
    }
    if (sizeof(FFT_SCALAR) < sizeof(double) && pair.window.amplification > SINGLE_PRECISION_AMPLIFICATION) {
        if (trying)
            return false;
        error->all(FLERR, "pppm/meshbasis: this window needs double-precision FFTs. Use a lower order or a finer mesh");
    }
    drift_reported = false;
    return true;
}

MeshbasisMesh PPPMMeshbasis::given_mesh() const
{
    if (std::max({nx_pppm, ny_pppm, nz_pppm}) > MOST_SIDE)
        error->all(FLERR, "pppm/meshbasis: the mesh is too large");
    return {meshbasis_factorable(nx_pppm), meshbasis_factorable(ny_pppm), meshbasis_factorable(nz_pppm)};
}

void PPPMMeshbasis::choose_window()
{
    if (q2 == 0 && !(gewaldflag && gridflag))
        error->all(FLERR, "pppm/meshbasis needs kspace_modify gewald and mesh for a system without charges");
    const MeshbasisWindowChoice choice = {
        source.windows(order, differentiation_flag ? MESHBASIS_AD : MESHBASIS_IK), cell, cutoff, strength()};
    const double given_beta = gewaldflag ? g_ewald : 0;
    const auto beta_on = [&](const MeshbasisMesh &sizes) { return gewaldflag ? given_beta : choice.best_beta(sizes); };
    MeshbasisMesh sizes = gridflag ? given_mesh() : choice.mesh_for(accuracy, given_beta);
    if (sizes[0] == 0)
        error->all(
            FLERR, "pppm/meshbasis cannot reach this accuracy at order {}. Ask for less, or raise the order", order);
    if (!gridflag && !domain->triclinic && beta_on(sizes) * cell.rms_spacing(sizes) > TRUNCATION_BETA_H) {
        PPPM::set_grid_global();
        if (1.0 * nx_pppm * ny_pppm * nz_pppm < 1.0 * sizes[0] * sizes[1] * sizes[2])
            sizes = mesh();
    }
    const double beta = beta_on(sizes);
    fitted_spacing = cell.rms_spacing(sizes);
    if (!choice.select(beta * fitted_spacing, pair.window))
        error->all(FLERR,
            "pppm/meshbasis has windows for g_ewald * spacing from {} to {}, but this run has {:.4g}. Change gewald or "
            "mesh",
            choice.ladder.front().beta_h, choice.ladder.back().beta_h, beta * fitted_spacing);
    estimate = std::hypot(choice.real_error(beta), choice.mesh_error(sizes, beta));
    if (!std::isfinite(estimate))
        error->all(FLERR, "pppm/meshbasis: g_ewald * spacing is above {} along one axis. Use a finer mesh",
            choice.ladder.back().beta_h);
    allocate_mesh(sizes);
    install(pair.window, MeshbasisKernel(beta));
}

bool PPPMMeshbasis::choose_pair()
{
    const bool box_changes = std::any_of(modify->fix, modify->fix + modify->nfix,
        [](const Fix *fix) { return fix->box_change & (Fix::BOX_CHANGE_SIZE | Fix::BOX_CHANGE_SHAPE); });
    const MeshbasisPairChoice choice = {source.pairs(order, differentiation_flag ? MESHBASIS_AD : MESHBASIS_IK, cutoff),
        cell, cutoff, strength() * excess, box_changes ? ROOM_TO_GROW : 1};
    const MeshbasisMesh sizes = gridflag ? given_mesh() : choice.mesh_for(MARGIN * accuracy);
    if (sizes[0] == 0 && trying)
        return false;
    if (sizes[0] == 0)
        error->all(FLERR,
            "pppm/meshbasis cannot reach this accuracy at order {}, whose best here is {:.2g}. Ask for "
            "less, or raise the order",
            order, choice.error(choice.ladder.back()) / (MARGIN * two_charge_force));
    if (!choice.select(sizes, pair))
        error->all(FLERR,
            "pppm/meshbasis has pairs from {} mesh cells within the cutoff, but this run has {:.3g}. Use "
            "a finer mesh",
            choice.ladder.front().cutoff_cells, choice.cutoff_cells(sizes));
    fitted_spacing = cutoff / pair.cutoff_cells;
    estimate = choice.error(pair);
    allocate_mesh(sizes);
    install(pair.window, MeshbasisKernel(pair, cutoff));
    return true;
}

// The first lines are pppm's, for scripts that read its log.
void PPPMMeshbasis::report()
{
    if (me != 0 || trying)
        return;
    const meshbasis_window &window = pair.window;
    const char *scheme = differentiation_flag ? "ad" : "ik";
    utils::logmesg(lmp,
        "PPPM initialization ...\n  G vector (1/distance) = {:.8g}\n  grid = {} {} {}\n  stencil order = {}\n"
        "  estimated absolute RMS force accuracy = {:.8g}\n  estimated relative force accuracy = {:.8g}\n",
        g_ewald, nx_pppm, ny_pppm, nz_pppm, order, estimate, estimate / two_charge_force);
    if (optimal) {
        utils::logmesg(lmp, "  meshbasis optimal split: cutoff {:.6g} = {:.6g} mesh cells, diff {}, from {}\n", cutoff,
            pair.cutoff_cells, scheme, source.name());
        return;
    }
    const MeshbasisWindowChoice choice = {source.windows(order, window.scheme), cell, cutoff, strength()};
    utils::logmesg(lmp,
        "  meshbasis window: beta*h = {:.6g}, diff {}, from {}\n"
        "  meshbasis estimated mesh error = {:.6g}, {:.3g} times below the B-spline's\n",
        window.beta_h, scheme, source.name(), choice.mesh_error(mesh(), g_ewald),
        window.bspline / std::hypot(window.aliasing, window.truncation));
}

void PPPMMeshbasis::fill_tables()
{
    if (reachable)
        tables.fill(pair, cutoff);
}

std::vector<double> PPPMMeshbasis::conditions() const
{
    return {cutoff, accuracy, std::round(std::log1p(qsqsum) * 100), std::round(pair.cutoff_cells * 10), 1.0 * order,
        1.0 * differentiation_flag, 1.0 * nx_pppm, 1.0 * ny_pppm, 1.0 * nz_pppm};
}

void PPPMMeshbasis::check_accuracy()
{
    const double exclusion = tables.longest_exclusion();
    if (exclusion >= cutoff)
        error->all(FLERR,
            "pppm/meshbasis: two charges that special_bonds excludes are {:.3g} apart, and the pair style "
            "corrects none beyond the Coulomb cutoff. Use a longer one",
            exclusion);
    if (measured.conditions == conditions() && std::abs(update->ntimestep - measured.step) < STEPS_BETWEEN_MEASUREMENTS)
        return;
    std::unique_ptr<MeshbasisGauge> gauge;
    measure_and_refine(gauge);
    if (me == 0)
        utils::logmesg(lmp, "  meshbasis measured RMS force error = {:.4g}, or {:.3g} as a relative accuracy\n",
            measured_error, measured_error / two_charge_force);
}

// A mesh is never made coarser than the estimate asks: the first snapshot may be a perfect crystal, which has no error.
void PPPMMeshbasis::measure_and_refine(std::unique_ptr<MeshbasisGauge> &gauge)
{
    measured_error = 0;
    // A fix may have set the charges since init().
    qsum_qsq();
    if (qsqsum == 0)
        return;
    tip4p.displace();
    if (!gauge || !gauge->resolves(pair.total)) {
        release_mesh();
        gauge.reset(new MeshbasisGauge(lmp, *this, cutoff, pair.total, qdist));
        allocate_mesh(mesh());
    }
    while (reachable && (measured_error = gauge->error_of(pair, mesh_forces())) > MARGIN * accuracy && !gridflag) {
        // The excess varies from mesh to mesh, so it is trusted only so far at a time.
        excess =
            std::max(excess, std::min(measured_error, 2 * accuracy) * std::sqrt(cutoff) / (strength() * pair.total));
        if (me == 0 && !trying)
            utils::logmesg(
                lmp, "  meshbasis measures an error of {:.4g} on these atoms, and refines the mesh\n", measured_error);
        reachable = choose();
        report();
        fill_tables();
    }
    tip4p.restore(nullptr, nullptr);
    measured = {update->ntimestep, conditions()};
}

void PPPMMeshbasis::setup()
{
    MeshbasisEngine::setup();
    const double spacing = optimal ? MeshbasisPairChoice::spacing(cell, mesh()) : cell.rms_spacing(mesh());
    if (drift_reported || spacing < (optimal ? NOTABLE_PAIR_DRIFT : NOTABLE_WINDOW_DRIFT) * fitted_spacing)
        return;
    drift_reported = true;
    if (me == 0)
        error->warning(FLERR,
            "pppm/meshbasis: the box has grown, and the force error with it. A new run command chooses the mesh and "
            "the window anew");
}

void PPPMMeshbasis::compute(int eflag, int vflag)
{
    if (optimal && !tables.filled())
        error->all(FLERR, "pppm/meshbasis: a command or fix has put erfc back into the pair style's tables");
    tip4p.displace();
    MeshbasisEngine::compute(eflag, vflag);
    tip4p.restore(eflag_atom ? eatom : nullptr, vflag_atom ? vatom : nullptr);
}

void PPPMMeshbasis::compute_group_group(int first, int second, int same)
{
    if (optimal || tip4pflag)
        error->all(FLERR,
            "pppm/meshbasis: compute group/group with kspace yes assumes erfc and charges on the atoms, "
            "so it cannot run with split optimal or TIP4P");
    PPPM::compute_group_group(first, second, same);
}
