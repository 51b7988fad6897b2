// Finds what in an input may depend on how 1/r is split: what takes one half of the sum without the other, and every
// style of which nothing is known.

#ifndef LMP_MESHBASIS_DEPENDENTS_H
#define LMP_MESHBASIS_DEPENDENTS_H

#include "pointers.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

struct MeshbasisDependent {
    std::string name;   // as the input has it
    std::string remedy; // a sentence without its full stop
    bool is_certain;

    // As in "fix mol/swap (ID swap) depends on how 1/r is split".
    std::string claim() const;
};

// All ranks must make each call.
class MeshbasisDependents : protected Pointers {
public:
    using Found = std::vector<MeshbasisDependent>;

    explicit MeshbasisDependents(class LAMMPS *lmp) : Pointers(lmp) { }

    Found find();

    // After that, this finds what may have come about since. It is cheap enough for each step.
    Found find_again();

private:
    // Two types, or two groups, between which the pair style does not complete the mesh's share of 1/r.
    struct Gap {
        int first, second;
        MeshbasisDependent cause;
    };

    std::vector<Gap> type_gaps, group_gaps;
    bool has_trials = false;
    int styles_made = -1;

    void add_styles(Found &);
    void add_settings(Found &) const;
    void find_gaps();
    void find_gap_between(int first_type, int second_type);
    void add_charged_gaps(Found &) const;
    void add_scaled_halves(Found &) const;
};

}

#endif
