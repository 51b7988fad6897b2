// The influence function on a rank's waves, and all else that is done with them.

#ifndef MESHBASIS_INFLUENCE_H
#define MESHBASIS_INFLUENCE_H

#include "meshbasis_kernel.h"
#include "meshbasis_ranks.h"
#include "meshbasis_stencil.h"
#include "meshbasis_transform.h"

namespace meshbasis {

// A window and a split on one mesh. Nothing here depends on the cell.
struct MeshFunctions {
    // For each index along one axis.
    struct Axis {
        std::vector<double> deconvolution;
        std::vector<double> power; // of the stencil's discrete transform, averaged over a cell
        std::vector<double> cosines;
    };

    Mesh mesh;
    meshbasis_scheme scheme;
    Weights weights;
    Kernel kernel;
    Axis axes[3];

    MeshFunctions(const Mesh &, const meshbasis_window &, Kernel);
};

// Energies are for the brick's charges, and in units of 1 / length(), so that a float holds them in any units.
template <class Real> class Influence {
public:
    Influence(MeshFunctions &, const WaveLayout &, Ranks &);

    // The window and the split stay as the cell changes, so that the energy does not jump.
    void follow(const Cell &);

    void forget_cell()
    {
        cell = Cell();
    }

    double length() const
    {
        return unit;
    }

    // For ad.
    const SelfEnergy &self_energy() const
    {
        return self;
    }

    // Of this rank's waves: the six components of the virial, and then the energy.
    void sum(const Real *waves, double *sums);

    // These turn the waves of the charges into those of the potential, of its slope for each cell along an axis, or of
    // the potential whose energy is a component of the virial. The two arrays may be one.
    void to_potential(const Real *waves, Real *result);
    void to_slope(int axis, const Real *waves, Real *result);
    void to_stress(int component, const Real *waves, Real *result);

    size_t bytes() const;

private:
    // A wave at the edge of the band stands for both of its signs. So its index counts as 0, but in its own square.
    struct Level : WaveLayout::Level {
        int size;
        std::vector<Real> odd, squared;
    };

    // A quadratic form in the three indices, by the levels.
    using Form = std::array<std::array<double, 3>, 3>;

    MeshFunctions &functions;
    const WaveLayout layout;
    Ranks &ranks;
    Level levels[3]; // planes, rows and lanes
    Cell cell;
    double unit = 1;
    Planes<Real> factors; // the influence function, and its derivative by the squared wave number
    SelfEnergy self = {};

    Form product(int first, int second) const;
    int mirror_of(int level, int n) const;
    double weight_of(int p) const;
    void fill(std::vector<double> *by_index);
    void couple_self(std::vector<double> *by_index);
    template <class Visit> void visit_rows(Visit);
};

}

#endif
