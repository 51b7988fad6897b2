// A caller's cell as the solver takes it: with short edges, turned into a triangular form, and in another unit.

#ifndef MESHBASIS_FRAME_H
#define MESHBASIS_FRAME_H

#include "meshbasis_cell.h"

namespace meshbasis {

using Triple = std::array<double, 3>;
using Image = std::array<int, 3>; // a number of each of the cell's edges

inline double dot(const Triple &a, const Triple &b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Triple difference(const Triple &a, const Triple &b)
{
    return {{a[0] - b[0], a[1] - b[1], a[2] - b[2]}};
}

class Frame {
public:
    // Refuses a cell that is flat or not finite. Returns whether the solver's edges are the same sums of the caller's
    // as before, which they stay while they are nearly the shortest.
    bool follow(const double given[9]);

    void set_unit(double length);

    double unit() const
    {
        return length_unit;
    }

    const Cell &cell() const
    {
        return turned;
    }

    // The distance between two faces.
    double width(int axis) const
    {
        return turned.lengths[axis] / turned.skew(axis);
    }

    // Of a caller's position, moved by that many edges.
    Triple position(const double *given, const Image &image = {}) const
    {
        const double(*e)[3] = turned.edges;
        const Triple x = {{given[0], given[1], given[2]}};
        return {{dot(inward[0], x) + (image[0] * e[0][0] + image[1] * e[1][0] + image[2] * e[2][0]),
            dot(inward[1], x) + (image[1] * e[1][1] + image[2] * e[2][1]), dot(inward[2], x) + image[2] * e[2][2]}};
    }

    // A vector in units of the edges.
    Triple fractions(const Triple &x) const
    {
        const double(*r)[3] = turned.reciprocal;
        return {{r[0][0] * x[0] + r[0][1] * x[1] + r[0][2] * x[2], r[1][1] * x[1] + r[1][2] * x[2], r[2][2] * x[2]}};
    }

    // The opposite of fractions().
    Triple vector(const Triple &f) const
    {
        const double(*e)[3] = turned.edges;
        return {{f[0] * e[0][0] + f[1] * e[1][0] + f[2] * e[2][0], f[1] * e[1][1] + f[2] * e[2][1], f[2] * e[2][2]}};
    }

    // The edges whose sum, added to this vector, makes it shortest.
    Image shortening(Triple &apart) const;

    // A component of a vector along the caller's axis, still in the solver's unit.
    double outward(const double *vector, int axis) const
    {
        return vector[0] * axes[0][axis] + vector[1] * axes[1][axis] + vector[2] * axes[2][axis];
    }

private:
    using Rows = std::array<Triple, 3>;

    Rows sums = {{{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}}}; // whole numbers of the caller's edges
    Rows edges = {}, axes = {};                            // along the caller's axes
    Rows inward = {};                                      // the axes over the unit
    double length_unit = 1;
    Cell turned;

    bool shorten_an_edge(); // It changes the sums alone.
    void turn();
};

}

#endif
