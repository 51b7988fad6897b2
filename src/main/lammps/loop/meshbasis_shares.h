// What the core's sums are to do for one part of a pair style, or for several parts together.

#ifndef LMP_MESHBASIS_SHARES_H
#define LMP_MESHBASIS_SHARES_H

#include "meshbasis_dipoles.h"

namespace LAMMPS_NS {

// The work of one sum.
struct MeshbasisShare {
    meshbasis::Terms terms;
    meshbasis::TypePairs meet;
    meshbasis::TypePairs couple;    // It is empty for a form alone.
    MeshbasisDipoles::Ends dipoles; // Only Thole's screening has them.
};

// Returns shares that do the same with fewer sums. One has Coulomb's law for all, with the form that reaches farthest.
std::vector<MeshbasisShare> meshbasis_joined(std::vector<MeshbasisShare>);

}

#endif
