// The pairs for any charges, built in, so that a code needs neither the service nor a file.

#ifndef MESHBASIS_GENERAL_PAIRS_H
#define MESHBASIS_GENERAL_PAIRS_H

#include "meshbasis.h"

#include <vector>

namespace meshbasis {

// The ladder of GET /tables?split=optimal, for an order from 3 to 7. It is read on first use, and then kept.
std::vector<meshbasis_pair> &general_pairs(int order, meshbasis_scheme);

}

#endif
