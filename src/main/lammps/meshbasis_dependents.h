// Finds what in an input depends on how 1/r is split, because it takes one half of the sum without the other.

#ifndef LMP_MESHBASIS_DEPENDENTS_H
#define LMP_MESHBASIS_DEPENDENTS_H

#include "pointers.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

class MeshbasisDependents : protected Pointers {
public:
    explicit MeshbasisDependents(class LAMMPS *lmp) : Pointers(lmp) { }

    // Each by its name in the input. All ranks must call it.
    std::vector<std::string> find() const;

    // Whether fix adapt has scaled one half and not the other. This is cheap enough for each step.
    bool are_halves_scaled_apart() const;

private:
    void add_computes_and_fixes(std::vector<std::string> &) const;
    void add_missing_pairs(std::vector<std::string> &) const;
};

}

#endif
