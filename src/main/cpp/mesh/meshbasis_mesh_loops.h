// What the mesh's vector loops are given. They are compiled for the same processors as the loops over pairs.

#ifndef MESHBASIS_MESH_LOOPS_H
#define MESHBASIS_MESH_LOOPS_H

#include "meshbasis_loop.h"

namespace meshbasis {

constexpr int LEAST_ORDER = 3, MOST_ORDER = 7, ORDERS = MOST_ORDER - LEAST_ORDER + 1;
constexpr int MOST_TERMS = MOST_ORDER + 4; // of a window's polynomials

// A row of a stencil is read and written in whole vectors, which have at most this many values.
constexpr int STENCIL_ROW = 8;

// The arrays of sites are read in whole vectors too, so their length is a multiple of this.
constexpr int SITE_BLOCK = 16;

// Turns positions into sites, which are the atoms with a charge.
template <class Real> struct PlacingJob {
    const double (*x)[3];
    const double *q;
    int atoms;

    // A stencil's first point along an axis is the whole part of start + (x - corner) . per_length[axis].
    double corner[3], per_length[3][3], start;
    double per_unit; // of charge

    // The loop sets the rest. If a position is not finite, or is too far out for an int, there are -1 sites.
    int sites;
    int *atom_of, *firsts[3];
    Real *offsets[3], *charges;
};

template <class Real> struct StencilJob {
    int terms;
    Real powers[MOST_TERMS][STENCIL_ROW]; // of each weight, as a polynomial in the offset

    // For each site: its offsets from the middle of its stencil, in cells, and the index of the stencil's corner.
    int sites;
    const Real *offsets[3], *charges;
    const int *corners;

    Real *brick;
    long row, plane;

    // A gather sets the first of these to the brick's value at each site, or all three to its slopes for each cell.
    Real *gathered[3];

    Real self_powers[MOST_TERMS][3]; // as in SelfEnergy
};

// The Fourier transform along one axis.
template <class Real> struct Line {
    static constexpr int MOST_STAGES = 16;

    int size, padded; // The second is a whole number of vectors.
    int stages, radices[MOST_STAGES];
    const Real *turns; // the real and the imaginary part of exp(-2 pi i n / size) for each n
};

// The transform of a real mesh, in place. The mesh's planes are one part apart, and its rows are padded. The waves have
// half as many planes, of a real and an imaginary part each, in which y runs fastest and the rows are padded too.
template <class Real> struct TransformJob {
    Line<Real> lines[3];
    long part;
    Real *scratch; // of two parts, and of six vectors for each point of the longest padded line
};

template <class Real> struct MeshLoopsIn {
    int lanes; // of a vector

    void (*place)(PlacingJob<Real> &);

    // These three are by the order, from the least on.
    void (*spread[ORDERS])(const StencilJob<Real> &);
    void (*gather_values[ORDERS])(const StencilJob<Real> &);
    void (*gather_slopes[ORDERS])(const StencilJob<Real> &);

    // Takes the self energy's share off the gathered slopes, and sets that energy for each site. Gives the sums over
    // the sites of the three slopes times the charge, and of the energy.
    void (*remove_self)(const StencilJob<Real> &, Real *energies, double *sums);

    // These two are by the direction, with the forward one last. The first transforms one of so many even shares of the
    // lines along z. The second transforms so many complex planes along the other two axes, and may be in place.
    void (*transform_heights[2])(const TransformJob<Real> &, Real *values, int share, int shares);
    void (*transform_planes[2])(const TransformJob<Real> &, Real *from, Real *to, int planes);
};

struct MeshLoops {
    MeshLoopsIn<float> singles;
    MeshLoopsIn<double> doubles;

    // Those for the same processor.
    static const MeshLoops &beside(const Loops &);
};

extern const MeshLoops AVX512_MESH_LOOPS, AVX2_MESH_LOOPS, PORTABLE_MESH_LOOPS;

}

#endif
