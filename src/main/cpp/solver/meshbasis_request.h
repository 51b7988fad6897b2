// What a host asks of the solver, and what the solver chooses for it.

#ifndef MESHBASIS_REQUEST_H
#define MESHBASIS_REQUEST_H

#include "meshbasis_mesh_sum.h"
#include "meshbasis_pair_work.h"
#include "meshbasis_promise.h"

namespace meshbasis {

struct Request {
    static constexpr int FREE = -1;

    double accuracy = 0;   // an RMS force
    double unit_force = 1; // Messages give an accuracy as a share of this.
    double cutoff = 0;
    double ghost_range = 0; // It is the cutoff or more.

    bool is_optimal = true;          // Otherwise the split is erfc, whose order and scheme must be given.
    int order = FREE, scheme = FREE; // The second is a meshbasis_scheme.
    Mesh mesh = {};                  // all zeros if it is free
    double beta = 0;                 // of erfc, or 0 if it is free

    // If the host's sums over pairs are described here, the optimal split may end before the cutoff.
    std::vector<PairWork> pair_work;

    bool cell_may_change = false;
    double filled_share = 1; // of the cell, which a slab stretches beyond its atoms

    // Several ranks part any mesh with more points than this, and a smaller one if that is quicker.
    double most_whole_points = 1 << 21;

    bool has_mesh() const
    {
        return mesh[0] > 0;
    }

    Promise promise(const System &system) const
    {
        return {accuracy, std::max(1.0, system.atoms), filled_share * system.cell.volume, cutoff};
    }

    // The error is in proportion to this: Coulomb's constant times <q^2> sqrt(density).
    double strength(const System &system) const
    {
        return system.constant * system.squared_charges / std::sqrt(promise(system).atoms * promise(system).volume);
    }
};

struct Choice {
    Mesh mesh;
    bool is_parted;
    bool is_optimal;
    meshbasis_pair pair; // With erfc, only its window is set.
    double reach;        // of the short-range half
    double beta;         // of erfc, or of the Gaussian with the pair's self energy
    double estimate;     // of the whole force error
    double limit;        // that the estimate was held to
    double cost;         // of a step, by StepCost

    bool is_same_as(const Choice &other) const
    {
        return mesh == other.mesh && reach == other.reach && beta == other.beta &&
            pair.window.order == other.pair.window.order && pair.window.scheme == other.pair.window.scheme;
    }

    Smooth smooth(double cutoff) const
    {
        return is_optimal ? Smooth::of_pair(pair, reach, cutoff) : Smooth::of_gaussian(beta, cutoff);
    }

    // With erfc, ad is kept as other codes have it: the exact gradient of the energy.
    std::unique_ptr<MeshSum> mesh_sum(const Loops &loops, Ranks &ranks) const
    {
        const MeshFunctions functions(mesh, pair.window, is_optimal ? Kernel(pair, reach) : Kernel(beta));
        return std::unique_ptr<MeshSum>(
            new MeshSum(MeshLoops::beside(loops), ranks, functions, {is_parted, is_optimal}));
    }
};

// Where the functions come from. A ladder has at least two rungs, and lasts as long as this does.
class Ladders {
public:
    virtual std::vector<meshbasis_window> &windows(int order, meshbasis_scheme) = 0;
    virtual std::vector<meshbasis_pair> &pairs(int order, meshbasis_scheme, double cutoff) = 0;

protected:
    ~Ladders() = default;
};

}

#endif
