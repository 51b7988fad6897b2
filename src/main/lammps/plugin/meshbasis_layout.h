// Probes whether LAMMPS's classes are laid out as the headers say that the plugin was built with.

#ifndef LMP_MESHBASIS_LAYOUT_H
#define LMP_MESHBASIS_LAYOUT_H

#include <string>

namespace LAMMPS_NS {

// The name of the first class that is not, or nothing.
std::string meshbasis_moved_class(class LAMMPS *);

}

#endif
