// Gets a ladder of windows from the service or from a file.

#ifndef LMP_MESHBASIS_SOURCE_H
#define LMP_MESHBASIS_SOURCE_H

#include "meshbasis.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

// The polynomial ladder of degree order - 1, which fits PPPM's inner loops. Throws std::runtime_error with the cause.
std::vector<meshbasis_window> meshbasis_load_ladder(const std::string &source, int order, meshbasis_scheme scheme);

}

#endif
