// The short-range pair styles that join the vector loop of a long-range part of their hybrid style.

#ifdef PAIR_CLASS
// clang-format off
PairStyle(born/meshbasis,PairShortBornMeshbasis);
PairStyle(buck/meshbasis,PairShortBuckMeshbasis);
PairStyle(lj/cut/meshbasis,PairShortLJMeshbasis);
PairStyle(morse/meshbasis,PairMorseMeshbasis);
// clang-format on
#else

#ifndef LMP_PAIR_SHORT_MESHBASIS_H
#define LMP_PAIR_SHORT_MESHBASIS_H

#include "meshbasis_descriptions.h"

#include "pair_born.h"
#include "pair_buck.h"
#include "pair_lj_cut.h"
#include "pair_morse.h"

namespace LAMMPS_NS {

struct MeshbasisMorse : MeshbasisDescribed<PairMorse, meshbasis::Morse> {
    using MeshbasisDescribed::MeshbasisDescribed;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        const double lift = std::exp(alpha[i][j] * r0[i][j]);
        if (d0[i][j] != 0)
            terms.set(i, j, cutsq[i][j], {2 * d0[i][j] * lift, alpha[i][j], lift / 2, offset[i][j]});
    }
};

using PairShortBornMeshbasis = PairMeshbasis<MeshbasisBorn<MeshbasisWithoutCoulomb<PairBorn>>>;
using PairShortBuckMeshbasis = PairMeshbasis<MeshbasisBuck<MeshbasisWithoutCoulomb<PairBuck>>>;
using PairShortLJMeshbasis =
    PairMeshbasis<MeshbasisPowerLaw<MeshbasisWithoutCoulomb<PairLJCut>, meshbasis::LennardJones>>;
using PairMorseMeshbasis = PairMeshbasis<MeshbasisMorse>;

}

#endif
#endif
