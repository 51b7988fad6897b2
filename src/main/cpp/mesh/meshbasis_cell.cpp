#include "meshbasis_cell.h"

#include <algorithm>
#include <cmath>

using namespace meshbasis;

namespace {

// A brick counts its points in an int.
constexpr double MAX_POINTS = 1e9;
constexpr int MAX_SIZE = 4096;

// Spacings that differ by less than this share count as equal, so that straining a symmetric cell does not give it
// another mesh. The number is not round, because strains and the ratios of edges are.
constexpr double SAME_SPACING = 0.0313;

double length(double x, double y, double z)
{
    return std::sqrt(x * x + y * y + z * z);
}

double length(const double *vector)
{
    return length(vector[0], vector[1], vector[2]);
}

}

Cell::Cell(double x, double y, double z, double xy, double xz, double yz)
    : edges{{x, 0, 0}, {xy, y, 0}, {xz, yz, z}}, volume(x * y * z)
{
    for (int axis = 0; axis < 3; axis++) {
        lengths[axis] = length(edges[axis]);
        const double *a = edges[(axis + 1) % 3], *b = edges[(axis + 2) % 3];
        for (int d = 0; d < 3; d++)
            reciprocal[axis][d] = (a[(d + 1) % 3] * b[(d + 2) % 3] - a[(d + 2) % 3] * b[(d + 1) % 3]) / volume;
    }
}

double Cell::strain_from(const Cell &other) const
{
    double most = 0;
    for (int axis = 0; axis < 3; axis++) {
        const double *now = edges[axis], *then = other.edges[axis];
        most = std::max(most, length(now[0] - then[0], now[1] - then[1], now[2] - then[2]) / lengths[axis]);
    }
    return most;
}

double Cell::skew(int axis) const
{
    return lengths[axis] * length(reciprocal[axis]);
}

double Cell::rms_spacing(const Mesh &mesh) const
{
    const double spacings[] = {lengths[0] / mesh[0], lengths[1] / mesh[1], lengths[2] / mesh[2]};
    return length(spacings) / std::sqrt(3.0);
}

double Cell::widest_spacing(const Mesh &mesh) const
{
    return std::max({lengths[0] / mesh[0], lengths[1] / mesh[1], lengths[2] / mesh[2]});
}

std::vector<Mesh> Cell::meshes(int least) const
{
    std::vector<Mesh> all;
    Mesh mesh;
    mesh.fill(factorable(least));
    while (*std::max_element(mesh.begin(), mesh.end()) <= MAX_SIZE && points(mesh) <= MAX_POINTS) {
        all.push_back(mesh);
        const double widest = widest_spacing(mesh);
        for (int axis = 0; axis < 3; axis++)
            if (!(lengths[axis] / mesh[axis] <= widest * (1 - SAME_SPACING)))
                mesh[axis] = factorable(mesh[axis] + 1);
    }
    return all;
}

double meshbasis::points(const Mesh &mesh)
{
    return 1.0 * mesh[0] * mesh[1] * mesh[2];
}

int meshbasis::factorable(int least)
{
    for (int size = std::max(least, 1);; size++) {
        int rest = size;
        for (int prime : {2, 3, 5})
            while (rest % prime == 0)
                rest /= prime;
        if (rest == 1)
            return size;
    }
}
