// Ranks for the tests, which are all threads of one process.

#ifndef THREAD_RANKS_H
#define THREAD_RANKS_H

#include "meshbasis_ranks.h"

#include <functional>

// Does the work on that many ranks at once, and returns when all have done.
void on_threads(int count, const std::function<void(meshbasis::Threads &)> &work);

// The same with ranks that act as processes. Their parallel transform is a direct sum along each axis.
void on_ranks(int count, const std::function<void(meshbasis::Processes &)> &work);

#endif
