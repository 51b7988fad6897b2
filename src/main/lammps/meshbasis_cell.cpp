#include "meshbasis_cell.h"

#include "domain.h"
#include "math_extra.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

namespace {

// PPPM counts mesh points in an int.
constexpr double MAX_POINTS = 1e9;
constexpr int MAX_SIZE = 4096;

double points(const MeshbasisMesh &mesh)
{
    return 1.0 * mesh[0] * mesh[1] * mesh[2];
}

// LAMMPS transposes the mesh between its FFTs, and strides with a high power of two meet in the same lines of the
// cache. The factors are rounded from a fit to the times of 280 meshes with sides from 15 to 100, with FFTW on an AMD
// EPYC.
double fft_cost(const MeshbasisMesh &mesh)
{
    double per_point = 0;
    for (const int size : mesh)
        per_point += size < 32 || size % 8 ? 1 : size % 16 ? 1.5 : size % 32 ? 2.2 : 2.8;
    return per_point * points(mesh);
}

}

MeshbasisCell::MeshbasisCell(const Domain &domain, double slab_factor)
{
    const double tilted = domain.triclinic ? 1 : 0;
    edges[0][0] = domain.xprd;
    edges[1][0] = tilted * domain.xy;
    edges[1][1] = domain.yprd;
    edges[2][0] = tilted * domain.xz;
    edges[2][1] = tilted * domain.yz;
    edges[2][2] = domain.zprd * slab_factor;
    volume = edges[0][0] * edges[1][1] * edges[2][2];
    for (int axis = 0; axis < 3; axis++) {
        lengths[axis] = MathExtra::len3(edges[axis]);
        MathExtra::cross3(edges[(axis + 1) % 3], edges[(axis + 2) % 3], reciprocal[axis]);
        MathExtra::scale3(1 / volume, reciprocal[axis]);
    }
}

double MeshbasisCell::skew(int axis) const
{
    return lengths[axis] * MathExtra::len3(reciprocal[axis]);
}

double MeshbasisCell::rms_spacing(const MeshbasisMesh &mesh) const
{
    const double spacings[] = {lengths[0] / mesh[0], lengths[1] / mesh[1], lengths[2] / mesh[2]};
    return MathExtra::len3(spacings) / std::sqrt(3.0);
}

double MeshbasisCell::widest_spacing(const MeshbasisMesh &mesh) const
{
    return std::max({lengths[0] / mesh[0], lengths[1] / mesh[1], lengths[2] / mesh[2]});
}

std::vector<MeshbasisMesh> MeshbasisCell::meshes(int least) const
{
    std::vector<MeshbasisMesh> all;
    MeshbasisMesh mesh;
    mesh.fill(meshbasis_factorable(least));
    while (*std::max_element(mesh.begin(), mesh.end()) <= MAX_SIZE && points(mesh) <= MAX_POINTS) {
        all.push_back(mesh);
        const double widest = widest_spacing(mesh);
        for (int axis = 0; axis < 3; axis++)
            if (!(lengths[axis] / mesh[axis] <= widest * (1 - 1e-6)))
                mesh[axis] = meshbasis_factorable(mesh[axis] + 1);
    }
    return all;
}

int LAMMPS_NS::meshbasis_factorable(int least)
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

MeshbasisMesh LAMMPS_NS::meshbasis_quickest(
    const MeshbasisMesh &least, const std::function<bool(const MeshbasisMesh &)> &will_do)
{
    MeshbasisMesh best = least;
    for (int choice = 1; choice < 27; choice++) {
        MeshbasisMesh mesh = least;
        for (int axis = 0, digits = choice; axis < 3; axis++, digits /= 3)
            for (int step = 0; step < digits % 3; step++)
                mesh[axis] = meshbasis_factorable(mesh[axis] + 1);
        if (fft_cost(mesh) < fft_cost(best) && will_do(mesh))
            best = mesh;
    }
    return best;
}
