#include "meshbasis_chooser.h"

#include "meshbasis_general_pairs.h"
#include "meshbasis_window_choice.h"

#include <cstdio>

using namespace meshbasis;

namespace {

// Where the cell may change, the mesh is chosen for a spacing that is wider by this factor.
constexpr double ROOM_TO_GROW = 1.02;

// That spacing raises the error of a window with erfc by up to this factor.
constexpr double WINDOW_GROWTH = 1.15;

// The reaches that are tried fall from the cutoff by this factor, down to that share of it. They are not round, so that
// no lattice has pairs right at one.
constexpr double REACH_STEP = 0.9713, SHORTEST_REACH = 0.3;

template <class... Numbers> std::string text(const char *format, Numbers... numbers)
{
    char line[256];
    std::snprintf(line, sizeof line, format, numbers...);
    return line;
}

}

Chooser::Chooser(const Request &request, const System &system, int ranks)
    : request(request), system(system), cost{request, system.atoms, ranks}
{
}

std::string Chooser::choose(Ladders &ladders, double limit, Choice &choice) const
{
    if (request.order != Request::FREE && (request.order < LEAST_ORDER || request.order > MOST_ORDER))
        return text("supports orders %d to %d, not %d", LEAST_ORDER, MOST_ORDER, request.order);
    Choice next = {};
    const std::string cause =
        request.is_optimal ? choose_pair(ladders, limit, next) : choose_window(ladders, limit, next);
    if (!cause.empty())
        return cause;
    const meshbasis_window &window = next.pair.window;
    next.is_optimal = request.is_optimal;
    next.is_parted = cost.is_parted(next.mesh, window.scheme);
    next.limit = limit;
    next.cost = cost.of(next.mesh, window.order, window.scheme, next.reach);
    choice = next;
    return "";
}

PairChoice Chooser::with(std::vector<meshbasis_pair> &ladder, double reach) const
{
    return {ladder, system.cell, reach, request.strength(system), request.cell_may_change ? ROOM_TO_GROW : 1};
}

Mesh Chooser::given_mesh() const
{
    return {factorable(request.mesh[0]), factorable(request.mesh[1]), factorable(request.mesh[2])};
}

Mesh Chooser::mesh_for(const PairChoice &pairs, double limit, const std::vector<Mesh> &meshes) const
{
    if (request.has_mesh())
        return given_mesh();
    const Mesh least = pairs.mesh_for(limit, meshes);
    const auto will_do = [&](const Mesh &mesh) { return pairs.will_do(mesh, limit); };
    return least[0] == 0 ? least : cost.quickest(least, pairs.ladder.front().window.scheme, will_do);
}

// It goes by the built-in pairs, so that only the ladder that is needed has to be fetched. If nothing is within the
// limit, this is the most accurate plan.
Chooser::Plan Chooser::cheapest_plan(double limit) const
{
    const bool is_order_free = request.order == Request::FREE, is_scheme_free = request.scheme == Request::FREE;
    const double shortest = request.pair_work.empty() ? request.cutoff : SHORTEST_REACH * request.cutoff;
    const Plan finest = {is_order_free ? MOST_ORDER : request.order,
        is_scheme_free ? MESHBASIS_IK : static_cast<meshbasis_scheme>(request.scheme), request.cutoff};
    Plan best = finest;
    if (request.has_mesh() || (!is_order_free && !is_scheme_free && request.pair_work.empty()))
        return best;
    double least = HUGE_VAL;
    for (int order = is_order_free ? LEAST_ORDER : request.order; order <= finest.order; order++) {
        const std::vector<Mesh> meshes = system.cell.meshes(order);
        for (const meshbasis_scheme scheme : {MESHBASIS_IK, MESHBASIS_AD})
            for (double reach = request.cutoff; reach >= shortest && (is_scheme_free || scheme == finest.scheme);
                 reach *= REACH_STEP) {
                const Mesh mesh = mesh_for(with(general_pairs(order, scheme), reach), limit, meshes);
                const double here = mesh[0] > 0 ? cost.of(mesh, order, scheme, reach) : HUGE_VAL;
                if (here < least) {
                    least = here;
                    best = {order, scheme, reach};
                }
            }
    }
    return best;
}

std::string Chooser::choose_pair(Ladders &ladders, double limit, Choice &next) const
{
    const Plan plan = cheapest_plan(limit);
    const PairChoice pairs = with(ladders.pairs(plan.order, plan.scheme, plan.reach), plan.reach);
    next.reach = plan.reach;
    next.mesh = mesh_for(pairs, limit, system.cell.meshes(plan.order));
    if (next.mesh[0] == 0)
        return text("cannot reach this accuracy at order %d, whose best here is %.2g. Ask for less%s", plan.order,
            pairs.error(pairs.ladder.back()) / limit * request.accuracy / request.unit_force,
            plan.order < MOST_ORDER ? ", or raise the order" : "");
    if (!pairs.select(next.mesh, next.pair))
        return text("has pairs from %g mesh cells within the cutoff, but this run has %.3g. Use a finer mesh",
            pairs.ladder.front().cutoff_cells, pairs.cutoff_cells(next.mesh));
    next.beta = Kernel(next.pair, next.reach).beta();
    next.estimate = pairs.error(next.mesh);
    return "";
}

std::string Chooser::choose_window(Ladders &ladders, double limit, Choice &next) const
{
    const meshbasis_scheme scheme = static_cast<meshbasis_scheme>(request.scheme);
    const WindowChoice windows = {
        ladders.windows(request.order, scheme), system.cell, request.cutoff, request.strength(system)};
    const double most = limit / (request.cell_may_change ? WINDOW_GROWTH : 1);
    next.reach = request.cutoff;
    next.mesh = request.has_mesh() ? given_mesh() : windows.mesh_for(most, request.beta);
    if (next.mesh[0] == 0)
        return text("cannot reach this accuracy at order %d. Ask for less, or raise the order", request.order);
    if (!request.has_mesh())
        next.mesh = cost.quickest(
            next.mesh, scheme, [&](const Mesh &mesh) { return windows.will_do(mesh, most, request.beta); });
    next.beta = request.beta > 0 ? request.beta : windows.best_beta(next.mesh);
    const double beta_h = next.beta * system.cell.rms_spacing(next.mesh);
    if (!windows.select(beta_h, next.pair.window))
        return text("has windows for g_ewald * spacing from %g to %g, but this run has %.4g. Change gewald or mesh",
            windows.ladder.front().beta_h, windows.ladder.back().beta_h, beta_h);
    next.estimate = std::hypot(windows.real_error(next.beta), windows.mesh_error(next.mesh, next.beta));
    if (!std::isfinite(next.estimate))
        return text("has no window for a g_ewald * spacing above %g along one axis. Use a finer mesh",
            windows.ladder.back().beta_h);
    return "";
}
