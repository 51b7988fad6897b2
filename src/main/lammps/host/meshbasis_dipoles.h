// The cores and the Drude particles of fix drude, between which Thole's screening acts.

#ifndef LMP_MESHBASIS_DIPOLES_H
#define LMP_MESHBASIS_DIPOLES_H

#include "meshbasis_interactions.h"
#include "pointers.h"

namespace LAMMPS_NS {

class MeshbasisDipoles : protected Pointers {
public:
    struct End {
        tagint other; // the ID of the other end, or 0 for an atom that is in no dipole
        bool is_core;
    };

    // It is asked of own atoms and of ghosts.
    using Ends = std::function<End(int atom)>;

    explicit MeshbasisDipoles(class LAMMPS *lmp) : Pointers(lmp) { }

    // Finds each core's particle, and gives the topology the screening's own rules: it is whole between bonded atoms,
    // and absent within a dipole.
    void find(const Ends &, meshbasis::Topology &);

    // For each atom, the charge that belongs to its dipole.
    const double *charges();

private:
    std::vector<int> particle_of; // an atom itself if it is one, and -1 if it has none
    std::vector<double> of_atoms;
};

}

#endif
