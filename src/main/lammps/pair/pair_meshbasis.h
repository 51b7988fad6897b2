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
// clang-format on
#else

#ifndef LMP_PAIR_MESHBASIS_H
#define LMP_PAIR_MESHBASIS_H

#include "meshbasis_pair_style.h"
#include "pair_born_coul_long.h"
#include "pair_buck_coul_long.h"
#include "pair_coul_long.h"
#include "pair_lj_charmm_coul_long.h"
#include "pair_lj_charmmfsw_coul_long.h"
#include "pair_lj_cut_tip4p_long.h"

namespace LAMMPS_NS {

struct MeshbasisBorn : PairBornCoulLong {
    using PairBornCoulLong::PairBornCoulLong;
    using Form = meshbasis::Exponential;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        const double decay = a[i][j] == 0 ? 0 : rhoinv[i][j];
        terms.set(i, j, cut_ljsq[i][j],
            {a[i][j] * std::exp(sigma[i][j] * decay), decay, born2[i][j], born3[i][j], offset[i][j]});
    }
};

struct MeshbasisBuck : PairBuckCoulLong {
    using PairBuckCoulLong::PairBuckCoulLong;
    using Form = meshbasis::Exponential;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        terms.set(i, j, cut_ljsq[i][j], {a[i][j], a[i][j] == 0 ? 0 : rhoinv[i][j], buck2[i][j], 0, offset[i][j]});
    }
};

struct MeshbasisCoul : PairCoulLong {
    using PairCoulLong::PairCoulLong;
    using Form = meshbasis::ScaledCoulomb;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        terms.set(i, j, cut_coulsq, {scale[i][j]});
    }
};

template <class Stock, class Switched> struct MeshbasisCharmm : Stock {
    using Stock::Stock;
    using Form = Switched;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        const double inner = this->cut_lj_innersq, outer = this->cut_ljsq;
        terms.shared = {{1 / (outer - inner), inner / (outer - inner), 1 / (inner * this->cut_lj_inner),
            1 / (outer * this->cut_lj)}};
        terms.set(i, j, outer, {this->lj1[i][j], this->lj2[i][j]});
    }
};

using PairBornMeshbasis = PairMeshbasis<MeshbasisBorn>;
using PairBuckMeshbasis = PairMeshbasis<MeshbasisBuck>;
using PairCoulMeshbasis = PairMeshbasis<MeshbasisCoul>;
using PairCharmmMeshbasis = PairMeshbasis<MeshbasisCharmm<PairLJCharmmCoulLong, meshbasis::SwitchedEnergy>>;
using PairCharmmfswMeshbasis = PairMeshbasis<MeshbasisCharmm<PairLJCharmmfswCoulLong, meshbasis::SwitchedForce>>;
using PairLJMeshbasis = PairMeshbasis<MeshbasisPowerLaw<PairLJCutCoulLong, meshbasis::LennardJones>>;
using PairTip4pMeshbasis = PairMeshbasis<MeshbasisPowerLaw<PairLJCutTIP4PLong, meshbasis::LennardJones>>;

}

#endif
#endif
