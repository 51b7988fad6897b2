// Finds out whether the plugin was built for the LAMMPS that has loaded it.
//
// The styles share the layout of LAMMPS's classes, so in any other they would give wrong numbers rather than a crash.

#ifndef LMP_MESHBASIS_FIT_H
#define LMP_MESHBASIS_FIT_H

#include <string>

namespace LAMMPS_NS {

// Returns why it does not fit, or nothing. It reads no member of any class until it knows that the versions are one.
std::string meshbasis_misfit(class LAMMPS *);

}

#endif
