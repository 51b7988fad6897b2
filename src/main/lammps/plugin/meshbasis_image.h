// Reads the programs and libraries in this process's memory. It needs no header of LAMMPS, and finds nothing outside
// ELF.

#ifndef LMP_MESHBASIS_IMAGE_H
#define LMP_MESHBASIS_IMAGE_H

#include <string>
#include <vector>

namespace meshbasis_image {

// The version and update of the LAMMPS that has something at this address, as its lmp -h gives them.
std::string release(const void *address);

// The symbols that the image with this address refers to, and that nothing in the process has.
std::vector<std::string> missing_symbols(const void *address);

bool has_symbol(const std::string &);

}

#endif
