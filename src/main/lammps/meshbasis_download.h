// Asks the service, and waits while it solves.

#ifndef LMP_MESHBASIS_DOWNLOAD_H
#define LMP_MESHBASIS_DOWNLOAD_H

#include <string>

namespace LAMMPS_NS {

// Throws std::runtime_error with the cause.
std::string meshbasis_download(const std::string &url);

}

#endif
