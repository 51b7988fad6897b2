#include "meshbasis_window_choice.h"

#include <algorithm>
#include <cmath>
#include <limits>

using namespace meshbasis;

namespace {

constexpr double PI = 3.14159265358979323846;
constexpr double NEVER = std::numeric_limits<double>::infinity();

// beta * cutoff is scanned in steps of half a percent.
constexpr double LEAST_BETA_CUTOFF = 1, BETA_STEP = 1.005;
constexpr int BETA_STEPS = 400;

// An even mesh has a plane of waves right on the edge of its band, which the continuous estimate thins out.
double edge_factor(int size, double beta_h)
{
    const double decay = 2 * PI * PI / (beta_h * beta_h * size);
    return size % 2 == 0 ? decay / -std::expm1(-decay) : 1;
}

}

bool WindowChoice::select(double beta_h, meshbasis_window &window) const
{
    const meshbasis_table table = {0, static_cast<int>(ladder.size()), ladder.data()};
    return meshbasis_select(&table, beta_h, &window) == MESHBASIS_OK;
}

// Kolafa and Perram's estimate, with the next term of its series.
double WindowChoice::real_error(double beta) const
{
    const double x = beta * cutoff;
    return 2 * strength / std::sqrt(cutoff) * std::exp(-x * x) * (1 + 3 / (8 * x * x));
}

double WindowChoice::mesh_error(const Mesh &mesh, double beta) const
{
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
        // The one window is made for the RMS spacing, so an axis with a finer spacing is given no credit.
        const double beta_h = beta * std::max(cell.lengths[axis] / mesh[axis], cell.rms_spacing(mesh));
        meshbasis_window window;
        if (!select(beta_h, window))
            return NEVER;
        const double aliasing = window.aliasing * (window.scheme == MESHBASIS_AD ? cell.skew(axis) : 1);
        squared += (aliasing * aliasing + edge_factor(mesh[axis], beta_h) * window.truncation * window.truncation) / 3;
    }
    return strength * std::sqrt(beta * squared);
}

double WindowChoice::best_beta(const Mesh &mesh) const
{
    double best = LEAST_BETA_CUTOFF / cutoff, least = NEVER;
    for (int step = 0; step < BETA_STEPS; step++) {
        const double beta = LEAST_BETA_CUTOFF / cutoff * std::pow(BETA_STEP, step);
        const double total = std::hypot(real_error(beta), mesh_error(mesh, beta));
        if (total < least) {
            least = total;
            best = beta;
        }
    }
    return best;
}

bool WindowChoice::will_do(const Mesh &mesh, double most, double beta) const
{
    const double tried = beta > 0 ? beta : best_beta(mesh);
    // With a g_ewald that the user fixed, no mesh can make up for real space.
    const double real = beta > 0 ? std::min(real_error(tried), most / std::sqrt(2.0)) : real_error(tried);
    return std::hypot(real, mesh_error(mesh, tried)) <= most;
}

Mesh WindowChoice::mesh_for(double most, double beta) const
{
    for (const Mesh &mesh : cell.meshes(ladder.front().order))
        if (will_do(mesh, most, beta))
            return mesh;
    return {0, 0, 0};
}
