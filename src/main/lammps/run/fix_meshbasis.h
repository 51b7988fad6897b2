// An internal fix that calls the styles at moments for which they have no call of their own, and logs the verdict.

#ifdef FIX_CLASS
// clang-format off
FixStyle(MESHBASIS,FixMeshbasis);
// clang-format on
#else

#ifndef LMP_FIX_MESHBASIS_H
#define LMP_FIX_MESHBASIS_H

#include "fix.h"
#include "meshbasis_profile.h"

namespace LAMMPS_NS {

// It must come after the other fixes, so that it sees what they have done. But some commands hold a fix by its place
// across an init, so it cannot always be moved. Another is then added at the end, and only the last one acts.
class FixMeshbasis : public Fix {
public:
    FixMeshbasis(class LAMMPS *lmp, int narg, char **arg) : Fix(lmp, narg, arg) { }

    // A style's init calls this.
    static void join_init(class LAMMPS *);

    // A command under the suffix calls this, whether or not any style is ours.
    static void expect_run(class LAMMPS *, bool has_setup);

    // It calls this after LAMMPS's own summary, where no reader of the table of thermo output looks.
    static void sum_up_run(class LAMMPS *);

    int setmask() override;
    void init() override;
    void setup_pre_force(int) override;
    void setup_pre_force_respa(int, int) override;
    void pre_exchange() override;
    void post_neighbor() override;
    void pre_force(int) override;
    void pre_force_respa(int, int, int) override;
    void min_pre_force(int) override;
    void post_run() override;

private:
    bool acts = false;
    bool is_busy = false; // A style's init is then a repeated one, within this fix's init or within a run.
    bool owes_verdict = false;
    bigint exchanged = -1, seen = -1; // the last steps with these calls
    int inner_steps = 0;              // of rRESPA, so far in this step
    double seconds = 0;               // in the hooks, so far in this run
    MeshbasisSeconds of_last_run = {};

    static FixMeshbasis *last(const class LAMMPS *);
    static FixMeshbasis *add(class LAMMPS *);
    bool is_followed() const;
    void once_a_step();
    void before_forces(bool is_setup);
};

}

#endif
#endif
