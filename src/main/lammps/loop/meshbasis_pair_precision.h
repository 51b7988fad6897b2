// Measures the rounding of a pair style's sums in single precision, against what the k-space style's accuracy allows.

#ifndef LMP_MESHBASIS_PAIR_PRECISION_H
#define LMP_MESHBASIS_PAIR_PRECISION_H

#include "meshbasis_pair_rounding.h"
#include "meshbasis_pair_sum.h"

namespace LAMMPS_NS {

// The last two arguments are those of PairRounding::measure(). All ranks must make the call.
meshbasis::PairRounding meshbasis_pair_rounding(
    LAMMPS *, MeshbasisPairSum &, meshbasis::Coulomb &split, const meshbasis::Errors *of_mesh);

}

#endif
