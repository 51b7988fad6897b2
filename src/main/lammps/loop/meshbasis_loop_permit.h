// Decides whether a pair style's vector loop may run in place of its stock loop.

#ifndef LMP_MESHBASIS_LOOP_PERMIT_H
#define LMP_MESHBASIS_LOOP_PERMIT_H

#include "meshbasis_loop_check.h"
#include "meshbasis_shares.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

// An obstacle completes "the stock pair loop runs, because", and a second sentence may say what to change.
class MeshbasisLoopPermit : protected Pointers {
public:
    MeshbasisLoopPermit(class LAMMPS *lmp, Pair &pair) : Pointers(lmp), pair(pair) { }

    // After the style's settings, from the input or from a restart file.
    void read_name();

    // What is in the way in the input, or nothing. It may be asked before the style's init.
    std::string input_obstacle() const;

    // The same, or else what the next two have last found.
    std::string obstacle() const;

    // Returns whether single precision can hold these terms too. The flaw is an obstacle that the style has found.
    bool take_terms(const std::vector<MeshbasisShare> &, double cutoff, const std::string &flaw);

    // Compares the two loops, unless that has been done with these coefficients on atoms of these kinds. Returns
    // whether it has.
    bool check(const MeshbasisLoopCheck::Loops &, const std::vector<MeshbasisShare> &);

private:
    Pair &pair;
    bool is_wanted = true;
    std::string of_terms; // an obstacle

    // The last comparison was of these, and found that difference.
    std::vector<double> checked;
    std::vector<MeshbasisShare> checked_shares;
    std::string difference;

    std::vector<double> circumstances() const;
};

}

#endif
