// The periodic cell that the mesh spans, and the meshes that suit it.

#ifndef MESHBASIS_CELL_H
#define MESHBASIS_CELL_H

#include <array>
#include <functional>
#include <vector>

namespace meshbasis {

using Mesh = std::array<int, 3>;

struct Cell {
    double edges[3][3] = {};
    double reciprocal[3][3] = {}; // rows are the gradients of the coordinates along the edges, in units of the edge
    std::array<double, 3> lengths = {};
    double volume = 0;

    Cell() = default;

    // The first edge lies along x, and the second in the plane of x and y. The last three numbers are their tilts.
    Cell(double x, double y, double z, double xy, double xz, double yz);

    // The most that an edge has moved from the other cell's, as a share of its length.
    double strain_from(const Cell &) const;

    // An edge's length over the distance between its two faces.
    double skew(int axis) const;

    double rms_spacing(const Mesh &) const;
    double widest_spacing(const Mesh &) const;

    // The spacing that a pair is taken for. On a spacing 5% wider than its own a pair has up to twice its error, so the
    // widest of the three counts.
    double pair_spacing(const Mesh &) const;

    // All meshes with even spacings and that many points along an edge or more, from the coarsest on.
    std::vector<Mesh> meshes(int least) const;
};

double points(const Mesh &);

// The work of a step's spreading, FFTs and gathering, in units of that on one point of the mesh.
double step_cost(const Mesh &, int order, double atoms);

// The least size from this on with no prime factor but 2, 3 and 5.
int factorable(int least);

// Of this mesh and those a little finer that will do, the one with the quickest FFT.
Mesh quickest(const Mesh &, const std::function<bool(const Mesh &)> &will_do);

}

#endif
