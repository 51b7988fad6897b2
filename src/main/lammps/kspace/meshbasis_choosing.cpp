// The part of PPPMMeshbasis that chooses a mesh, a window and a split by their estimated errors.

#include "pppm_meshbasis.h"

#include "atom.h"
#include "domain.h"
#include "error.h"
#include "fix.h"
#include "meshbasis_host.h"
#include "meshbasis_pair_choice.h"
#include "meshbasis_window_choice.h"
#include "modify.h"
#include "neighbor.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

namespace {

// Above this a single-precision FFT loses more than the window gains.
constexpr double SINGLE_PRECISION_AMPLIFICATION = 5e3;

// Above this a window gains little, and stock PPPM, which lets each of the two errors reach the accuracy by itself, may
// choose the coarser mesh. That mesh is then taken: the optimal window is the more accurate on it.
constexpr double TRUNCATION_BETA_H = 0.55;

// Where a fix changes the box, the mesh is chosen for a spacing that is wider by this factor.
constexpr double ROOM_TO_GROW = 1.02;

// That spacing raises the error of a window with erfc by up to this factor.
constexpr double WINDOW_GROWTH = 1.15;

// A mesh with up to this many points, or with this many for each atom, is not what a step waits for.
constexpr double CHEAP_POINTS = 4096, CHEAP_POINTS_AN_ATOM = 8;

constexpr int MOST_SIDE = 16383; // PPPM's own limit

bool box_may_change(const Modify &modify)
{
    return std::any_of(modify.fix, modify.fix + modify.nfix,
        [](const Fix *fix) { return fix->box_change & (Fix::BOX_CHANGE_SIZE | Fix::BOX_CHANGE_SHAPE); });
}

}

meshbasis::Promise PPPMMeshbasis::promise() const
{
    return {accuracy, std::max<double>(1, atom->natoms), domain->xprd * domain->yprd * domain->zprd, cutoff};
}

double PPPMMeshbasis::strength() const
{
    return q2 / std::sqrt(promise().atoms * promise().volume);
}

// If it fails, the style keeps what it had.
std::string PPPMMeshbasis::choose()
{
    const Choice before = chosen;
    const int asked_order = order;
    const bool could_run = gc != nullptr;
    const auto fail = [&](const std::string &cause) {
        order = asked_order;
        if (could_run && before.mesh[0] > 0)
            adopt(before);
        return cause;
    };
    cell = meshbasis_host::cell(lmp, slab_volfactor);
    while (true) {
        if (!unsupported_order().empty())
            return fail(unsupported_order());
        Choice next = {};
        std::string cause = optimal ? choose_order(next) : choose_window(next);
        if (!cause.empty() || !(cause = too_dear(next.mesh)).empty())
            return fail(cause);
        next.strength = strength();
        qdist = margin();
        if (sizeof(FFT_SCALAR) < sizeof(double) && next.pair.window.amplification > SINGLE_PRECISION_AMPLIFICATION)
            return fail("needs double-precision FFTs for this window. Use a lower order or a finer mesh");
        adopt(next);
        if (overlap_allowed || gc->ghost_adjacent())
            return "";
        if (quiet || --order < minorder)
            return fail("finds that at kspace_modify minorder the stencil still reaches past the next rank");
        warn_once(fmt::format("it lowers the order to {}, so that the stencil ends on the next rank", order));
    }
}

// The split needs a few cells within the cutoff, where in a dilute box pppm widens its Gaussian instead.
std::string PPPMMeshbasis::too_dear(const meshbasis::Mesh &sizes)
{
    const double points = meshbasis::points(sizes);
    if (!by_suffix || quiet || points <= std::max(CHEAP_POINTS, CHEAP_POINTS_AN_ATOM * promise().atoms))
        return "";
    // Without charges pppm refuses, so there is no run to hand over.
    if (q2 == 0 || points <= meshbasis::points(stock_choice().mesh))
        return "";
    return fmt::format("would need a {}x{}x{} mesh in this dilute box, which is more than pppm's. A longer Coulomb "
                       "cutoff would allow a coarser one",
        sizes[0], sizes[1], sizes[2]);
}

// How much farther than half the skin a charge may be from its rank's box. Where lists may be built late, pppm lets an
// atom overshoot by what is left of a cell of its mesh.
double PPPMMeshbasis::margin()
{
    const bool may_be_late =
        !neighbor->dist_check || neighbor->every > 1 || neighbor->delay > 1 || neighbor->build_once;
    return tip4p.distance() + (by_suffix && may_be_late && q2 > 0 ? cell.widest_spacing(stock_choice().mesh) : 0);
}

void PPPMMeshbasis::adopt(const Choice &choice)
{
    chosen = choice;
    allocate_mesh(chosen.mesh, chosen.pair.window.order);
    install(chosen.pair.window, optimal ? meshbasis::Kernel(chosen.pair, cutoff) : meshbasis::Kernel(chosen.beta));
}

meshbasis::Mesh PPPMMeshbasis::given_mesh() const
{
    if (std::max({nx_pppm, ny_pppm, nz_pppm}) > MOST_SIDE)
        error->all(FLERR, "pppm/meshbasis: the mesh is too large");
    return {meshbasis::factorable(nx_pppm), meshbasis::factorable(ny_pppm), meshbasis::factorable(nz_pppm)};
}

std::string PPPMMeshbasis::choose_window(Choice &next)
{
    if (q2 == 0 && !(holds_beta && gridflag))
        return "needs kspace_modify gewald and mesh for a system without charges";
    const meshbasis::WindowChoice choice = {
        source.windows(order, differentiation_flag ? MESHBASIS_AD : MESHBASIS_IK), cell, cutoff, strength()};
    const double given_beta = holds_beta ? g_ewald : 0;
    const auto beta_on = [&](const meshbasis::Mesh &sizes) {
        return holds_beta ? given_beta : choice.best_beta(sizes);
    };
    const double most = promise().aim() / excess / (box_may_change(*modify) ? WINDOW_GROWTH : 1);
    next.mesh = gridflag ? given_mesh() : choice.mesh_for(most, given_beta);
    if (next.mesh[0] == 0)
        return fmt::format("cannot reach this accuracy at order {}. Ask for less, or raise the order", order);
    if (!gridflag && !domain->triclinic && excess == 1 &&
        beta_on(next.mesh) * cell.rms_spacing(next.mesh) > TRUNCATION_BETA_H) {
        PPPM::set_grid_global();
        if (meshbasis::points(mesh()) < meshbasis::points(next.mesh) &&
            std::isfinite(choice.mesh_error(mesh(), beta_on(mesh()))))
            next.mesh = mesh();
    }
    next.beta = beta_on(next.mesh);
    const double beta_h = next.beta * cell.rms_spacing(next.mesh);
    if (!choice.select(beta_h, next.pair.window))
        return fmt::format(
            "has windows for g_ewald * spacing from {} to {}, but this run has {:.4g}. Change gewald or mesh",
            choice.ladder.front().beta_h, choice.ladder.back().beta_h, beta_h);
    next.estimate = std::hypot(choice.real_error(next.beta), choice.mesh_error(next.mesh, next.beta));
    if (!std::isfinite(next.estimate))
        return fmt::format("has no window for a g_ewald * spacing above {} along one axis. Use a finer mesh",
            choice.ladder.back().beta_h);
    return "";
}

// Under the suffix the input's order is only the least: the split gains more from a higher one than erfc does.
std::string PPPMMeshbasis::choose_order(Choice &next)
{
    const auto cost = [&](const Choice &choice) {
        return meshbasis::step_cost(choice.mesh, choice.pair.window.order, promise().atoms);
    };
    std::string cause = choose_pair(next, order);
    const bool may_rise = by_suffix && overlap_allowed && !quiet;
    for (int higher = order + 1; may_rise && higher <= meshbasis::Stencil::MOST_ORDER; higher++) {
        Choice other = {};
        if (choose_pair(other, higher).empty() && (!cause.empty() || cost(other) < cost(next))) {
            next = other;
            cause.clear();
        }
    }
    return cause;
}

std::string PPPMMeshbasis::choose_pair(Choice &next, int at_order)
{
    const meshbasis::PairChoice choice = {
        source.pairs(at_order, differentiation_flag ? MESHBASIS_AD : MESHBASIS_IK, cutoff), cell, cutoff, strength(),
        box_may_change(*modify) ? ROOM_TO_GROW : 1};
    const double most = promise().aim() / excess;
    next.mesh = gridflag ? given_mesh() : choice.mesh_for(most);
    if (next.mesh[0] == 0)
        return fmt::format(
            "cannot reach this accuracy at order {}, whose best here is {:.2g}. Ask for less, or raise the order",
            order, choice.error(choice.ladder.back()) / most * accuracy / two_charge_force);
    if (!choice.select(next.mesh, next.pair))
        return fmt::format("has pairs from {} mesh cells within the cutoff, but this run has {:.3g}. Use a finer mesh",
            choice.ladder.front().cutoff_cells, choice.cutoff_cells(next.mesh));
    next.estimate = choice.error(next.pair);
    return "";
}

// The first lines are pppm's, for scripts that read its log.
void PPPMMeshbasis::report()
{
    if (me != 0 || quiet)
        return;
    const meshbasis_window &window = chosen.pair.window;
    const char *scheme = differentiation_flag ? "ad" : "ik";
    utils::logmesg(lmp,
        "PPPM initialization ...\n  G vector (1/distance) = {:.8g}\n  grid = {} {} {}\n  stencil order = {}\n"
        "  estimated absolute RMS force accuracy = {:.8g}\n  estimated relative force accuracy = {:.8g}\n",
        g_ewald, nx_pppm, ny_pppm, nz_pppm, window.order, chosen.estimate, chosen.estimate / two_charge_force);
    if (optimal) {
        utils::logmesg(lmp, "  meshbasis optimal split: cutoff {:.6g} = {:.6g} mesh cells, diff {}, from {}\n", cutoff,
            chosen.pair.cutoff_cells, scheme, source.name());
        utils::logmesg(lmp, "  meshbasis moves energy between ecoul and elong, so that only their sum is pppm's\n");
        return;
    }
    const meshbasis::WindowChoice choice = {source.windows(order, window.scheme), cell, cutoff, strength()};
    utils::logmesg(lmp,
        "  meshbasis window: beta*h = {:.6g}, diff {}, from {}\n"
        "  meshbasis estimated mesh error = {:.6g}, {:.3g} times below the B-spline's\n",
        window.beta_h, scheme, source.name(), choice.mesh_error(mesh(), g_ewald),
        window.bspline / std::hypot(window.aliasing, window.truncation));
}
