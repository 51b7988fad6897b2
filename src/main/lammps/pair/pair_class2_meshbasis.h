// The one pair style with the vector loop whose stock style is in the package CLASS2, which a LAMMPS may lack.

#ifdef PAIR_CLASS
// clang-format off
PairStyle(lj/class2/coul/long/meshbasis,PairClass2Meshbasis);
// clang-format on
#else

#ifndef LMP_PAIR_CLASS2_MESHBASIS_H
#define LMP_PAIR_CLASS2_MESHBASIS_H

#include "meshbasis_pair_style.h"
#include "pair_lj_class2_coul_long.h"

namespace LAMMPS_NS {

using PairClass2Meshbasis = PairMeshbasis<MeshbasisPowerLaw<PairLJClass2CoulLong, meshbasis::NineSix>>;

}

#endif
#endif
