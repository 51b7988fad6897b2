// Spreads a rank's charges onto a brick that just holds their stencils, and gathers from it.

#ifndef MESHBASIS_STENCIL_H
#define MESHBASIS_STENCIL_H

#include "meshbasis.h"
#include "meshbasis_block.h"
#include "meshbasis_clusters.h"
#include "meshbasis_mesh_loops.h"

namespace meshbasis {

// A rank's own charges. They may be anywhere, also outside the cell.
struct Charges {
    const Vector3 *x;
    const double *q;
    int count;
};

// A window in the form that the loops take.
struct Weights {
    int order, terms;
    double powers[MOST_TERMS][STENCIL_ROW] = {}; // of each weight, as a polynomial in the offset

    // Throws std::invalid_argument unless it is a polynomial window of an order that the loops have.
    explicit Weights(const meshbasis_window &);
};

// A charge's mesh energy with itself, less the mean of that. It is a sum over the axes of polynomials in the square of
// the offset.
struct SelfEnergy {
    double powers[MOST_TERMS][3];
};

// A site is an atom with a charge.
template <class Real> class Stencil {
public:
    Stencil(const MeshLoopsIn<Real> &, const Weights &);

    // Finds the sites, with charges in that unit, and the brick. The mesh's first point is at the cell's corner. Throws
    // std::domain_error if a position is not finite, or is absurdly far out.
    void locate(const Charges &, double unit, const Cell &, const Mesh &);

    void spread();

    // These set the job's gathered values: those with this number, or all three to the slopes.
    void gather_values(int number);
    void gather_slopes();

    // Takes the self energy's share off the slopes, and returns that energy for each site. Adds to four sums over the
    // sites: those of the three slopes times the charge, and that of the energy.
    const Real *remove_self(const SelfEnergy &, double *sums);

    const StencilJob<Real> &sites() const
    {
        return job;
    }

    int atom_of(int site) const
    {
        return indices[ATOM][site];
    }

    const Brick<Real> &brick() const
    {
        return own;
    }

    size_t bytes() const;

private:
    // The first three of either kind are by the axis.
    enum { ATOM = 3, CORNER, INDICES };
    enum { CHARGES = 3, GATHERED, SELF = GATHERED + 3, NUMBERS };

    const MeshLoopsIn<Real> &loops;
    const int order;
    StencilJob<Real> job = {};
    Brick<Real> own = {};
    Planes<Real> numbers, values;
    std::vector<int> indices[INDICES];

    void place_sites(const Charges &, double unit, const Cell &, const Mesh &);
    void enclose(int axis, int size);
};

}

#endif
