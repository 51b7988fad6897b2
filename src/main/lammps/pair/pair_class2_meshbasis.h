// The pair styles of the package CLASS2 with the vector loop, if this LAMMPS has it.

#ifdef PAIR_CLASS
// clang-format off
#if __has_include("pair_lj_class2_coul_long.h")
PairStyle(lj/class2/coul/long/meshbasis,PairClass2Meshbasis);
PairStyle(lj/class2/meshbasis,PairShortClass2Meshbasis);
#endif
// clang-format on
#else

#ifndef LMP_PAIR_CLASS2_MESHBASIS_H
#define LMP_PAIR_CLASS2_MESHBASIS_H

#include "meshbasis_descriptions.h"

#if __has_include("pair_lj_class2_coul_long.h")
#include "pair_lj_class2.h"
#include "pair_lj_class2_coul_long.h"

namespace LAMMPS_NS {

using PairClass2Meshbasis = PairMeshbasis<MeshbasisNineSix<PairLJClass2CoulLong>>;
using PairShortClass2Meshbasis =
    PairMeshbasis<MeshbasisPowerLaw<MeshbasisWithoutCoulomb<PairLJClass2>, meshbasis::NineSix>>;

}
#endif

#endif
#endif
