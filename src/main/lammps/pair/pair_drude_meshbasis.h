// The pair styles of the package DRUDE with the vector loop, if this LAMMPS has it.

#ifdef PAIR_CLASS
// clang-format off
#if __has_include("pair_thole.h")
PairStyle(lj/cut/thole/long/meshbasis,PairLJTholeMeshbasis);
PairStyle(thole/meshbasis,PairTholeMeshbasis);
#endif
// clang-format on
#else

#ifndef LMP_PAIR_DRUDE_MESHBASIS_H
#define LMP_PAIR_DRUDE_MESHBASIS_H

#include "meshbasis_descriptions.h"

#if __has_include("pair_thole.h")
#include "fix_drude.h"
#include "pair_lj_cut_thole_long.h"
#include "pair_thole.h"

namespace LAMMPS_NS {

template <class Described> struct MeshbasisScreened : Described {
    using Described::Described;

    void screen(meshbasis::Terms &terms, int i, int j, double cutoff_squared, double factor) const
    {
        const int *roles = this->fix_drude->drudetype;
        if (roles[i] != NOPOL_TYPE && roles[j] != NOPOL_TYPE)
            terms.set(i, j, cutoff_squared, {factor, this->ascreen[i][j]});
    }

    MeshbasisDipoles::Ends dipoles() const
    {
        return [this](int i) {
            const int role = this->fix_drude->drudetype[this->atom->type[i]];
            return MeshbasisDipoles::End{role == NOPOL_TYPE ? 0 : this->fix_drude->drudeid[i], role == CORE_TYPE};
        };
    }
};

struct MeshbasisThole : MeshbasisScreened<MeshbasisDescribed<PairThole, meshbasis::Screening>> {
    using MeshbasisScreened::MeshbasisScreened;

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        screen(terms, i, j, cutsq[i][j], scale[i][j]);
    }

    void complete(std::vector<MeshbasisShare> &shares) const
    {
        shares[0].dipoles = dipoles();
    }
};

struct MeshbasisLJThole : MeshbasisScreened<MeshbasisWithShells<MeshbasisTwelveSix<PairLJCutTholeLong>>> {
    using MeshbasisScreened::MeshbasisScreened;

    void complete(std::vector<MeshbasisShare> &shares) const
    {
        meshbasis::Terms terms = meshbasis::Terms::of<meshbasis::Screening>(atom->ntypes + 1);
        for (int i = 1; i <= atom->ntypes; i++)
            for (int j = i; j <= atom->ntypes; j++)
                if (shares[0].meet[i][j])
                    screen(terms, i, j, cut_coulsq, 1);
        shares.push_back({terms, shares[0].meet, {}, dipoles()});
    }
};

using PairTholeMeshbasis = PairMeshbasis<MeshbasisThole>;
using PairLJTholeMeshbasis = PairMeshbasis<MeshbasisLJThole>;

}
#endif

#endif
#endif
