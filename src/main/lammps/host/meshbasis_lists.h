// LAMMPS's own neighbour lists beside the vector loop, which reads none of them.
//
// The pair style keeps its request, but for an occasional list. That is built only when the stock loop runs.

#ifndef LMP_MESHBASIS_LISTS_H
#define LMP_MESHBASIS_LISTS_H

namespace LAMMPS_NS {

class LAMMPS;
class Pair;

namespace meshbasis_lists {

    // These four act on the requests of an init, before LAMMPS has made lists of them.
    bool others_want_lists(const LAMMPS *);
    void drop_pair_requests(LAMMPS *);
    void make_occasional(LAMMPS *, const Pair &);

    // Whether a known style reads the pair style's list, or would get other pairs from a list that is built on demand.
    bool is_read_by_others(const LAMMPS *);

    // For the atoms as LAMMPS last binned them. These leave a perpetual list alone. Without the skin it is smaller,
    // and holds only until an atom moves.
    void build(LAMMPS *, Pair &);
    void build_without_skin(LAMMPS *, Pair &);
    void release(LAMMPS *, Pair &);

    // A copy of the pair style's list is always current, and the next two give that to the lists that replace copies.
    // At a setup, an older LAMMPS would keep a list of the same step, however the atoms have been moved since.
    void forget_occasional(LAMMPS *);

    // After a run a compute may still be read, when its list can no longer be built.
    void complete_occasional(LAMMPS *);

}

}

#endif
