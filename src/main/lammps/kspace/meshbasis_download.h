// Asks the service, and waits while it solves.

#ifndef LMP_MESHBASIS_DOWNLOAD_H
#define LMP_MESHBASIS_DOWNLOAD_H

#include <functional>
#include <string>

namespace LAMMPS_NS {

// Calls on_wait once if the answer is slow to come. Throws std::runtime_error with the cause.
std::string meshbasis_download(const std::string &url, const std::function<void()> &on_wait);

}

#endif
