// An internal fix that calls the k-space style at moments for which that has no call of its own.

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
    void setup_pre_force_respa(int, int) override;
    void pre_exchange() override;
    void pre_force(int) override;
    void pre_force_respa(int, int, int) override;
    void min_pre_force(int) override;
    void post_run() override;

private:
    bigint exchanged = -1, seen = -1; // the last steps with these calls
    int inner_steps = 0;              // of rRESPA, so far in this step

    class MeshbasisRunHooks &kspace_style() const;
    void once_a_step();
};

}

#endif
#endif
