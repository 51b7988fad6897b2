// The pair styles of the package CORESHELL with the vector loop, if this LAMMPS has it.

#ifdef PAIR_CLASS
// clang-format off
#if __has_include("pair_coul_long_cs.h")
PairStyle(born/coul/long/cs/meshbasis,PairShellBornMeshbasis);
PairStyle(buck/coul/long/cs/meshbasis,PairShellBuckMeshbasis);
PairStyle(coul/long/cs/meshbasis,PairShellCoulMeshbasis);
PairStyle(lj/cut/coul/long/cs/meshbasis,PairShellLJMeshbasis);
#endif
#if __has_include("pair_lj_class2_coul_long_cs.h") && __has_include("pair_lj_class2_coul_long.h")
PairStyle(lj/class2/coul/long/cs/meshbasis,PairShellClass2Meshbasis);
#endif
// clang-format on
#else

#ifndef LMP_PAIR_SHELL_MESHBASIS_H
#define LMP_PAIR_SHELL_MESHBASIS_H

#include "meshbasis_descriptions.h"

#if __has_include("pair_coul_long_cs.h")
#include "pair_born_coul_long_cs.h"
#include "pair_buck_coul_long_cs.h"
#include "pair_coul_long_cs.h"
#include "pair_lj_cut_coul_long_cs.h"

namespace LAMMPS_NS {

using PairShellBornMeshbasis =
    PairMeshbasis<MeshbasisWithShells<MeshbasisBorn<MeshbasisBesideCoulomb<PairBornCoulLongCS>>>>;
using PairShellBuckMeshbasis =
    PairMeshbasis<MeshbasisWithShells<MeshbasisBuck<MeshbasisBesideCoulomb<PairBuckCoulLongCS>>>>;
using PairShellCoulMeshbasis = PairMeshbasis<MeshbasisWithShells<MeshbasisScaledCoulomb<PairCoulLongCS>>>;
using PairShellLJMeshbasis = PairMeshbasis<MeshbasisWithShells<MeshbasisTwelveSix<PairLJCutCoulLongCS>>>;

}
#endif

#if __has_include("pair_lj_class2_coul_long_cs.h") && __has_include("pair_lj_class2_coul_long.h")
#include "pair_lj_class2_coul_long_cs.h"

namespace LAMMPS_NS {

using PairShellClass2Meshbasis = PairMeshbasis<MeshbasisWithShells<MeshbasisNineSix<PairLJClass2CoulLongCS>>>;

}
#endif

#endif
#endif
