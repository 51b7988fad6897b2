// The pairs of atoms that special_bonds weakens, from the atoms' own lists and so at any distance.

#ifndef LMP_MESHBASIS_BONDS_H
#define LMP_MESHBASIS_BONDS_H

#include "atom.h"
#include "atom_vec.h"
#include "molecule.h"

#include <algorithm>

namespace LAMMPS_NS {

// Calls visit(id, level) for each atom that is 1, 2 or 3 bonds from the own atom i. A molecule's file may list an atom
// twice, and then its first place counts, as in LAMMPS's neighbour lists.
template <class Visit> void meshbasis_visit_bonded(const Atom &atom, int i, Visit visit)
{
    if (atom.molecular == Atom::ATOMIC)
        return;
    const bool templated = atom.molecular == Atom::TEMPLATE;
    const Molecule *molecule = templated && atom.molindex[i] >= 0 ? atom.avec->onemols[atom.molindex[i]] : nullptr;
    if (templated && !(molecule && molecule->special))
        return;
    const int *ends = templated ? molecule->nspecial[atom.molatom[i]] : atom.nspecial[i];
    const tagint *ids = templated ? molecule->special[atom.molatom[i]] : atom.special[i];
    const tagint before = templated ? atom.tag[i] - atom.molatom[i] - 1 : 0;
    for (int k = 0; k < ends[2]; k++)
        if (std::find(ids, ids + k, ids[k]) == ids + k)
            visit(before + ids[k], k < ends[0] ? 1 : k < ends[1] ? 2 : 3);
}

// The distance of the farthest such pair of charges, on all ranks. It is infinite if one is beyond the ghosts.
double meshbasis_longest_exclusion(class LAMMPS *);

}

#endif
