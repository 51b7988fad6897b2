// Decides whether a pair style's vector loop may run in place of its stock loop.

#ifndef LMP_MESHBASIS_LOOP_PERMIT_H
#define LMP_MESHBASIS_LOOP_PERMIT_H

#include "meshbasis_loop_check.h"
#include "meshbasis_topology.h"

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

    // Returns whether single precision can hold these terms too.
    bool take_terms(const meshbasis::Terms &, double cutoff);

    // Compares the two loops, unless that has been done with these coefficients on atoms of these kinds.
    void check(const MeshbasisLoopCheck::Loops &, const meshbasis::Terms &, const MeshbasisTypePairs &acts);

private:
    Pair &pair;
    bool is_wanted = true, is_too_steep = false;
    std::vector<double> checked; // what the last comparison was of
    std::string difference;      // that it found

    std::vector<double> circumstances() const;
};

}

#endif
