// Ranks that are threads of one process. Their parallel transform is a direct sum along each axis.

#ifndef THREAD_RANKS_H
#define THREAD_RANKS_H

#include "meshbasis_ranks.h"

#include <functional>

// Does the work on that many ranks at once, and returns when all have done.
void on_ranks(int count, const std::function<void(meshbasis::Ranks &)> &work);

#endif
