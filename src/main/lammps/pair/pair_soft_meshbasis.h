// The pair styles of the package FEP, if this LAMMPS has it. Types with a lambda of 1 get the vector loop.

#ifdef PAIR_CLASS
// clang-format off
#if __has_include("pair_coul_long_soft.h")
PairStyle(coul/long/soft/meshbasis,PairSoftCoulMeshbasis);
PairStyle(lj/charmm/coul/long/soft/meshbasis,PairSoftCharmmMeshbasis);
PairStyle(lj/class2/coul/long/soft/meshbasis,PairSoftClass2Meshbasis);
PairStyle(lj/cut/coul/long/soft/meshbasis,PairSoftLJMeshbasis);
PairStyle(lj/cut/soft/meshbasis,PairSoftShortLJMeshbasis);
PairStyle(lj/cut/tip4p/long/soft/meshbasis,PairSoftTip4pMeshbasis);
PairStyle(tip4p/long/soft/meshbasis,PairSoftCoulTip4pMeshbasis);
#endif
// clang-format on
#else

#ifndef LMP_PAIR_SOFT_MESHBASIS_H
#define LMP_PAIR_SOFT_MESHBASIS_H

#include "meshbasis_descriptions.h"

#if __has_include("pair_coul_long_soft.h")
#include "pair_coul_long_soft.h"
#include "pair_lj_charmm_coul_long_soft.h"
#include "pair_lj_class2_coul_long_soft.h"
#include "pair_lj_cut_soft.h"
#include "pair_lj_cut_tip4p_long_soft.h"
#include "pair_tip4p_long_soft.h"

namespace LAMMPS_NS {

template <class Described> struct MeshbasisSoft : Described {
    using Described::Described;

    static constexpr bool HAS_SOFT_CORES = true;

    bool is_soft(int i, int j) const
    {
        return this->lambda[i][j] != 1;
    }

    // The parameters of 4 epsilon ((sigma / r)^12 - (sigma / r)^6), without an offset.
    std::vector<double> twelve_six(int i, int j) const
    {
        const double sixth = std::pow(this->sigma[i][j], 6), depth = this->epsilon[i][j];
        return {48 * depth * sixth * sixth, 24 * depth * sixth};
    }
};

template <class Stock> struct MeshbasisSoftLJ : MeshbasisSoft<MeshbasisDescribed<Stock, meshbasis::LennardJones>> {
    using MeshbasisSoft<MeshbasisDescribed<Stock, meshbasis::LennardJones>>::MeshbasisSoft;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        std::vector<double> parameters = this->twelve_six(i, j);
        parameters.push_back(this->offset[i][j]);
        terms.set(i, j, this->form_squared(i, j), parameters);
    }
};

struct MeshbasisSoftCharmm : MeshbasisSoft<MeshbasisSwitched<PairLJCharmmCoulLongSoft, meshbasis::SwitchedEnergy>> {
    using MeshbasisSoft::MeshbasisSoft;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        terms.set(i, j, cut_ljsq, twelve_six(i, j));
    }
};

struct MeshbasisSoftClass2 : MeshbasisSoft<MeshbasisDescribed<PairLJClass2CoulLongSoft, meshbasis::NineSix>> {
    using MeshbasisSoft::MeshbasisSoft;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        const double third = std::pow(sigma[i][j], 3), attraction = 18 * epsilon[i][j] * third * third;
        terms.set(i, j, cut_ljsq[i][j], {attraction * third, attraction, offset[i][j]});
    }
};

using PairSoftCoulMeshbasis = PairMeshbasis<MeshbasisSoft<MeshbasisPlainCoulomb<PairCoulLongSoft>>>;
using PairSoftCoulTip4pMeshbasis = PairMeshbasis<MeshbasisSoft<MeshbasisPlainCoulomb<PairTIP4PLongSoft>>>;
using PairSoftCharmmMeshbasis = PairMeshbasis<MeshbasisSoftCharmm>;
using PairSoftClass2Meshbasis = PairMeshbasis<MeshbasisSoftClass2>;
using PairSoftLJMeshbasis = PairMeshbasis<MeshbasisSoftLJ<MeshbasisBesideCoulomb<PairLJCutCoulLongSoft>>>;
using PairSoftShortLJMeshbasis = PairMeshbasis<MeshbasisSoftLJ<MeshbasisWithoutCoulomb<PairLJCutSoft>>>;
using PairSoftTip4pMeshbasis = PairMeshbasis<MeshbasisSoftLJ<MeshbasisBesideCoulomb<PairLJCutTIP4PLongSoft>>>;

}
#endif

#endif
#endif
