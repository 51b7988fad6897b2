// The line of each run that says what is ours, what is stock LAMMPS's and why, and what the user could change.

#ifndef LMP_MESHBASIS_VERDICT_H
#define LMP_MESHBASIS_VERDICT_H

namespace LAMMPS_NS {

void meshbasis_log_verdict(class LAMMPS *);

}

#endif
