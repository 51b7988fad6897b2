// The pair styles of the package KSPACE with the vector loop. Each has its stock name plus /meshbasis.

#ifdef PAIR_CLASS
// clang-format off
PairStyle(born/coul/long/meshbasis,PairBornMeshbasis);
PairStyle(buck/coul/long/meshbasis,PairBuckMeshbasis);
PairStyle(coul/long/meshbasis,PairCoulMeshbasis);
PairStyle(lj/charmm/coul/long/meshbasis,PairCharmmMeshbasis);
PairStyle(lj/charmmfsw/coul/long/meshbasis,PairCharmmfswMeshbasis);
PairStyle(lj/cut/coul/long/meshbasis,PairLJMeshbasis);
PairStyle(lj/cut/tip4p/long/meshbasis,PairTip4pMeshbasis);
PairStyle(tip4p/long/meshbasis,PairCoulTip4pMeshbasis);
// clang-format on
#else

#ifndef LMP_PAIR_MESHBASIS_H
#define LMP_PAIR_MESHBASIS_H

#include "meshbasis_descriptions.h"

#include "pair_born_coul_long.h"
#include "pair_buck_coul_long.h"
#include "pair_coul_long.h"
#include "pair_lj_charmm_coul_long.h"
#include "pair_lj_charmmfsw_coul_long.h"
#include "pair_lj_cut_tip4p_long.h"
#include "pair_tip4p_long.h"

namespace LAMMPS_NS {

using PairBornMeshbasis = PairMeshbasis<MeshbasisBorn<MeshbasisBesideCoulomb<PairBornCoulLong>>>;
using PairBuckMeshbasis = PairMeshbasis<MeshbasisBuck<MeshbasisBesideCoulomb<PairBuckCoulLong>>>;
using PairCoulMeshbasis = PairMeshbasis<MeshbasisScaledCoulomb<PairCoulLong>>;
using PairCharmmMeshbasis = PairMeshbasis<MeshbasisSwitched<PairLJCharmmCoulLong, meshbasis::SwitchedEnergy>>;
using PairCharmmfswMeshbasis = PairMeshbasis<MeshbasisSwitched<PairLJCharmmfswCoulLong, meshbasis::SwitchedForce>>;
using PairLJMeshbasis = PairMeshbasis<MeshbasisTwelveSix<PairLJCutCoulLong>>;
using PairTip4pMeshbasis = PairMeshbasis<MeshbasisTwelveSix<PairLJCutTIP4PLong>>;
using PairCoulTip4pMeshbasis = PairMeshbasis<MeshbasisPlainCoulomb<PairTIP4PLong>>;

}

#endif
#endif
