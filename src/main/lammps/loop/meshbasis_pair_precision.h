// Decides whether a pair style's sums may run in single precision, by measuring it against double.

#ifndef LMP_MESHBASIS_PAIR_PRECISION_H
#define LMP_MESHBASIS_PAIR_PRECISION_H

#include "meshbasis_pair_sum.h"
#include "meshbasis_promise.h"

namespace LAMMPS_NS {

struct MeshbasisPairPrecision {
    bool fits_forces = false, fits_energy = false;
    meshbasis::Errors added = {}; // by single precision, if it fits

    // The errors of the mesh may be null. It also sets what single precision may leave out of the split. All ranks must
    // make the call.
    static MeshbasisPairPrecision measure(
        LAMMPS *, MeshbasisPairSum &, meshbasis::Coulomb &split, const meshbasis::Errors *of_mesh);

    // An exponential wall is left out where its force is below this share of the accuracy.
    static constexpr double WALL_SHARE = 0.02;
};

}

#endif
