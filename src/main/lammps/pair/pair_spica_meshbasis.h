// The pair styles of the package CG-SPICA with the vector loop, if this LAMMPS has it. Until 2022 its name was
// CG-SDK.

#ifdef PAIR_CLASS
// clang-format off
#if __has_include("pair_lj_spica_coul_long.h")
PairStyle(lj/spica/meshbasis,PairShortSpicaMeshbasis);
PairStyle(lj/spica/coul/long/meshbasis,PairSpicaMeshbasis);
#endif
#if __has_include("pair_lj_spica_coul_long.h") || __has_include("pair_lj_sdk_coul_long.h")
PairStyle(lj/sdk/meshbasis,PairShortSpicaMeshbasis);
PairStyle(lj/sdk/coul/long/meshbasis,PairSpicaMeshbasis);
#endif
// clang-format on
#else

#ifndef LMP_PAIR_SPICA_MESHBASIS_H
#define LMP_PAIR_SPICA_MESHBASIS_H

#include "meshbasis_descriptions.h"

namespace LAMMPS_NS {

template <class Stock> struct MeshbasisSpica : MeshbasisDescribed<Stock, meshbasis::MixedPowers> {
    using MeshbasisDescribed<Stock, meshbasis::MixedPowers>::MeshbasisDescribed;
    using Form = meshbasis::MixedPowers;

    // The style's numbers for its powers. Their own names are in a namespace that differs between versions.
    enum { NINE_SIX = 1, TWELVE_FOUR, TWELVE_SIX, TWELVE_FIVE };

    std::string prepare(meshbasis::Terms &) const
    {
        for (int i = 1; i <= this->atom->ntypes; i++)
            for (int j = i; j <= this->atom->ntypes; j++)
                if (this->setflag[i][j] && this->lj_type[i][j] > TWELVE_FIVE)
                    return "it has powers that the vector loop lacks";
        return "";
    }

    void describe(meshbasis::Terms &terms, int i, int j) const
    {
        const int powers = this->lj_type[i][j];
        std::vector<double> parameters(Form::PARAMETERS, 0.0);
        parameters[powers == NINE_SIX ? Form::R_9 : Form::R_12] = this->lj1[i][j];
        parameters[powers == TWELVE_FOUR ? Form::A_4 : powers == TWELVE_FIVE ? Form::A_5 : Form::A_6] = this->lj2[i][j];
        parameters[Form::OFFSET] = this->offset[i][j];
        terms.set(i, j, this->form_squared(i, j), parameters);
    }
};

}

#if __has_include("pair_lj_spica_coul_long.h")
#include "pair_lj_spica.h"
#include "pair_lj_spica_coul_long.h"

namespace LAMMPS_NS {
using PairSpicaMeshbasis = PairMeshbasis<MeshbasisSpica<MeshbasisBesideCoulomb<PairLJSPICACoulLong>>>;
using PairShortSpicaMeshbasis = PairMeshbasis<MeshbasisSpica<MeshbasisWithoutCoulomb<PairLJSPICA>>>;
}
#elif __has_include("pair_lj_sdk_coul_long.h")
#include "pair_lj_sdk.h"
#include "pair_lj_sdk_coul_long.h"

namespace LAMMPS_NS {
using PairSpicaMeshbasis = PairMeshbasis<MeshbasisSpica<MeshbasisBesideCoulomb<PairLJSDKCoulLong>>>;
using PairShortSpicaMeshbasis = PairMeshbasis<MeshbasisSpica<MeshbasisWithoutCoulomb<PairLJSDK>>>;
}
#endif

#endif
#endif
