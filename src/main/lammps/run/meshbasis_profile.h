// The line after a run that says what share of its time was ours, and what took the most of the rest.

#ifndef LMP_MESHBASIS_PROFILE_H
#define LMP_MESHBASIS_PROFILE_H

namespace LAMMPS_NS {

// A rank's seconds in our work that LAMMPS's timers do not tell apart from its own.
struct MeshbasisSeconds {
    double loops, hooks;
};

// All ranks must make the call.
void meshbasis_log_profile(class LAMMPS *, const MeshbasisSeconds &);

}

#endif
