// Decides whether a sum over pairs may run in single precision, by measuring it against double.

#ifndef MESHBASIS_PAIR_ROUNDING_H
#define MESHBASIS_PAIR_ROUNDING_H

#include "meshbasis_interactions.h"
#include "meshbasis_promise.h"
#include "meshbasis_ranks.h"

namespace meshbasis {

struct PairRounding {
    // An exponential wall is left out where its force is below this share of the accuracy.
    static constexpr double WALL_SHARE = 0.02;

    bool fits_forces = false, fits_energy = false;
    Errors added = {}; // by single precision, if it fits

    // The sum is over that many atoms and ghosts, with this split, in which the call also sets what single precision
    // may leave out. The strength is a Request's, and the errors of the mesh may be null. All ranks must make the call.
    static PairRounding measure(Ranks &, const std::function<void(Wanted, Totals &)> &sum, int sites, const Promise &,
        double strength, Coulomb &split, const Errors *of_mesh);
};

}

#endif
