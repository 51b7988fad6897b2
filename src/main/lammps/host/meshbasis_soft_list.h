// A neighbour list of the few pairs that a stock loop sums beside the vector loop: those with soft cores.

#ifndef LMP_MESHBASIS_SOFT_LIST_H
#define LMP_MESHBASIS_SOFT_LIST_H

#include "meshbasis_interactions.h"
#include "pointers.h"

namespace LAMMPS_NS {

class Pair;

class MeshbasisSoftList : protected Pointers {
public:
    MeshbasisSoftList(class LAMMPS *lmp, Pair &pair) : Pointers(lmp), pair(pair) { }

    // Lists the pairs of those types as LAMMPS would, with that skin.
    void build(const meshbasis::TypePairs &soft, double skin);

    // Runs the loop with this list in place of the pair style's own.
    void lend(const std::function<void()> &loop);

    // Each pair, as if bonds had taken all of its interactions away.
    std::vector<meshbasis::Bonded> pairs() const;

private:
    Pair &pair;
    std::vector<int> owners, counts, partners;
    std::vector<int *> firsts;

    std::vector<char> rarer_sides(const meshbasis::TypePairs &soft) const;
    bool is_listed_here(int own, int other, double tie) const;
    void mark_bonded(int own, size_t first);
};

}

#endif
