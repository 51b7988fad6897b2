// The periodic cell that the mesh spans, and the meshes that suit it.

#ifndef MESHBASIS_CELL_H
#define MESHBASIS_CELL_H

#include <array>
#include <vector>

namespace meshbasis {

using Mesh = std::array<int, 3>;

struct Cell {
    double edges[3][3] = {};
    double reciprocal[3][3] = {}; // rows are the gradients of the coordinates along the edges, in units of the edge
    std::array<double, 3> lengths = {};
    double volume = 0;
    double corner[3] = {};

    Cell() = default;

    // The first edge lies along x, and the second in the plane of x and y. The last three numbers are their tilts.
    Cell(double x, double y, double z, double xy, double xz, double yz);

    // The most that an edge has moved from the other cell's, as a share of its length.
    double strain_from(const Cell &) const;

    bool is_rectangular() const
    {
        return edges[1][0] == 0 && edges[2][0] == 0 && edges[2][1] == 0;
    }

    // An edge's length over the distance between its two faces.
    double skew(int axis) const;

    // A spacing is an edge's length over its number of points, in a skewed cell too. A window or a pair is always taken
    // for the RMS of the three, as the service takes it.
    double rms_spacing(const Mesh &) const;
    double widest_spacing(const Mesh &) const;

    // All meshes with even spacings and that many points along an edge or more, from the coarsest on.
    std::vector<Mesh> meshes(int least) const;
};

double points(const Mesh &);

// The least size from this on with no prime factor but 2, 3 and 5.
int factorable(int least);

}

#endif
