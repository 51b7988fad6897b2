// The periodic cell that the mesh spans, and the meshes that suit it.

#ifndef LMP_MESHBASIS_CELL_H
#define LMP_MESHBASIS_CELL_H

#include <array>
#include <functional>
#include <vector>

namespace LAMMPS_NS {

using MeshbasisMesh = std::array<int, 3>;

struct MeshbasisCell {
    double edges[3][3] = {};
    double reciprocal[3][3] = {}; // rows are the gradients of the coordinates along the edges, in units of the edge
    std::array<double, 3> lengths = {};
    double volume = 0;

    MeshbasisCell() = default;

    // A slab's third edge is longer than the box's by that factor.
    MeshbasisCell(const class Domain &, double slab_factor);

    // An edge's length over the distance between its two faces.
    double skew(int axis) const;

    double rms_spacing(const MeshbasisMesh &) const;
    double widest_spacing(const MeshbasisMesh &) const;

    // All meshes with even spacings and that many points along an edge or more, from the coarsest on.
    std::vector<MeshbasisMesh> meshes(int least) const;
};

// The least size from this on with no prime factor but 2, 3 and 5.
int meshbasis_factorable(int least);

// Of this mesh and those a little finer that will do, the one with the quickest FFT.
MeshbasisMesh meshbasis_quickest(const MeshbasisMesh &, const std::function<bool(const MeshbasisMesh &)> &will_do);

}

#endif
