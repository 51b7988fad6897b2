// Tells the vector loop which pairs LAMMPS's own neighbour list would hold.

#ifndef LMP_MESHBASIS_TOPOLOGY_H
#define LMP_MESHBASIS_TOPOLOGY_H

#include "meshbasis_interactions.h"

namespace LAMMPS_NS {

// It holds until LAMMPS next builds its lists. Within a hybrid style not all types meet.
meshbasis::Topology meshbasis_topology(class LAMMPS *, const meshbasis::TypePairs &meet);

// Whether neigh_modify exclude drops the pair of those two atoms.
bool meshbasis_is_excluded(const class Neighbor &, const class Atom &, int first, int second);

// Notices that LAMMPS has built its lists, and so may have reordered its atoms.
class MeshbasisReordering {
public:
    // True the first time, and then if that may have happened since the last call.
    bool has_happened(const class LAMMPS *);

private:
    std::array<int64_t, 5> seen = {{-1, -1, -1, -1, -1}};
};

}

#endif
