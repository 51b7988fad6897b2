// An internal fix that calls pppm/meshbasis at two moments for which a k-space style has no call of its own.

#ifdef FIX_CLASS
// clang-format off
FixStyle(MESHBASIS,FixMeshbasis);
// clang-format on
#else

#ifndef LMP_FIX_MESHBASIS_H
#define LMP_FIX_MESHBASIS_H

#include "fix.h"

namespace LAMMPS_NS {

class FixMeshbasis : public Fix {
public:
    FixMeshbasis(class LAMMPS *lmp, int narg, char **arg) : Fix(lmp, narg, arg) { }
    int setmask() override;
    void init() override;
    void setup_pre_force(int) override;

    // Adds or deletes the one instance.
    static void set_present(class LAMMPS *, bool present);

private:
    class PPPMMeshbasis &kspace_style() const;
};

}

#endif
#endif
