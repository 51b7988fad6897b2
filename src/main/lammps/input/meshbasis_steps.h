// Tells the evaluations of forces that may be done in single precision from those that may not.

#ifndef LMP_MESHBASIS_STEPS_H
#define LMP_MESHBASIS_STEPS_H

#include "meshbasis_interactions.h"
#include "pointers.h"

namespace LAMMPS_NS {

class MeshbasisSteps : protected Pointers {
public:
    explicit MeshbasisSteps(class LAMMPS *lmp) : Pointers(lmp) { }

    void init();

    // Call it once for each evaluation. It is true for the one that moves the atoms in a step of dynamics.
    bool begin();

    // What that evaluation needs, in single precision where that may be. The shares are those of each atom.
    meshbasis::Wanted wanted(bool has_energies, bool has_shares);

    // Makes the next evaluation count as a step of dynamics, for timing it.
    void pretend_dynamics();

    bool is_pretending() const
    {
        return pretends;
    }

    // Whether the dynamics are long enough to pay for measuring single precision against double.
    bool are_worth_a_review() const;

private:
    bool compares_energies = true;
    bool pretends = false, is_dynamics = false;
    bigint last_step = -1, since_init = 0;
    bigint last_energy = 0; // It is counted as since_init is.
};

}

#endif
