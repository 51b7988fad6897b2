// Tells the vector loop which pairs LAMMPS's own neighbour list would hold.

#ifndef LMP_MESHBASIS_TOPOLOGY_H
#define LMP_MESHBASIS_TOPOLOGY_H

#include "meshbasis_interactions.h"

namespace LAMMPS_NS {

// For two types, whether the pair style acts between them. Within a hybrid style it may not.
using MeshbasisTypePairs = std::vector<std::vector<char>>;

// It holds until LAMMPS next builds its lists, and refers to the types' table for that long.
meshbasis::Topology meshbasis_topology(class LAMMPS *, const MeshbasisTypePairs &acts);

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
