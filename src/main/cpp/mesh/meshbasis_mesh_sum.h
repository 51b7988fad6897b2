// The mesh's half of an Ewald sum, for any polynomial window and any split. It chooses nothing.
//
// A rank spreads its own charges onto a brick (Stencil). A Transform turns the sum of all bricks into waves, on each
// rank or in parts. Influence gives their energy and virial, and the waves of the potential. Those go the same way
// back, once for ad and three times for ik. The mesh is real, and all of this exists in single and in double precision.

#ifndef MESHBASIS_MESH_SUM_H
#define MESHBASIS_MESH_SUM_H

#include "meshbasis_influence.h"
#include "meshbasis_interactions.h"

#include <memory>

namespace meshbasis {

// What is the same on all ranks.
struct System {
    Cell cell;
    double atoms, net_charge, squared_charges;
    double constant; // Coulomb's
};

class MeshSum {
public:
    struct Settings {
        bool is_parted;      // Each process then transforms only a part of the mesh, as threads always do.
        bool keeps_momentum; // With ad the net force is then taken off the charges, in equal shares. ik has none.
    };

    MeshSum(const MeshLoops &, Ranks &, MeshFunctions, Settings);
    ~MeshSum();

    // Adds to the forces on the own charges. The energy and the virial are those of all ranks, with the self energy and
    // with the background that neutralises a net charge. Values for each atom need double precision.
    void add(const System &, const Charges &, Wanted, Totals &);

    // The sum of the last forces' squares on this rank, over the square of Coulomb's constant.
    double squared_forces() const
    {
        return squares;
    }

    // The terms that need no mesh: a charge's energy with itself over its square, and with the background over itself.
    double self_term(const System &) const;
    double background_term(const System &) const;

    // Makes the next evaluation work the influence function out anew, as one in a new cell does.
    void forget_cell();

    // Repeats only the transforms of the last evaluation, for timing them. Returns their number.
    int repeat_transforms();

    // Until the next evaluation.
    void free_arrays();

    size_t bytes() const;

    const Kernel &kernel() const
    {
        return functions.kernel;
    }

private:
    template <class Real> class In;

    const MeshLoops &loops;
    Ranks &ranks;
    MeshFunctions functions;
    const Settings settings;
    std::unique_ptr<In<float>> singles;
    std::unique_ptr<In<double>> doubles;
    double squares = 0;

    void add_uniform_terms(const System &, const Charges &, bool wants_energy, Totals &) const;
};

}

#endif
