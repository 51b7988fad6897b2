// Spreads charges onto a rank's brick of the mesh and gathers from it, with loops compiled for each order.

#ifndef MESHBASIS_STENCIL_H
#define MESHBASIS_STENCIL_H

#include "meshbasis.h"

#include <array>
#include <vector>

namespace meshbasis {

struct Stencil {
    static constexpr int LEAST_ORDER = 3, MOST_ORDER = 7, MOST_TERMS = MOST_ORDER + 4;

    // Rows are read and written in whole vectors, so a brick needs this many zeros after its end.
    static constexpr int PADDING = 8;

    struct Site {
        double offset[3]; // from the middle of its stencil, in cells
        double charge;
        int first; // the brick's index of the stencil's corner
        int atom;
    };

    using Values = std::array<double, 4>;

    int order = 0, terms = 0;
    double powers[MOST_TERMS][8] = {}; // of each weight, as a polynomial in the offset
    int size[3] = {};                  // of the brick; x runs fastest
    std::vector<Site> sites;

    void set_window(const meshbasis_window &);

    // Finds the sites of the charged atoms. The brick's index along an axis is x * per_length + shift. False if a
    // stencil sticks out of the brick.
    bool locate(const double *const *x, const double *q, int atoms, const double *per_length, const double *shift);

    void spread(double scale, double *brick) const;

    // For each site: from a brick of three values a point, all three.
    void gather_vector(const double *brick, Values *out) const;

    // For each site: from a brick of one value a point, its slopes along the three axes for each cell, then itself.
    void gather_slopes(const double *brick, Values *out) const;
};

}

#endif
