// A model of what a step costs its slowest rank. It goes by no clock and no processor, so that the same input on the
// same ranks always gets the same choice.

#ifndef MESHBASIS_STEP_COST_H
#define MESHBASIS_STEP_COST_H

#include "meshbasis_request.h"

#include <functional>

namespace meshbasis {

// Costs are in ns, as PairWork's are.
struct StepCost {
    const Request &request;
    double atoms;
    int ranks;

    double of(const Mesh &, int order, meshbasis_scheme, double reach) const;

    bool is_parted(const Mesh &, meshbasis_scheme) const;

    // Of this mesh and those a little finer that will do, the one whose transforms cost least.
    Mesh quickest(const Mesh &, meshbasis_scheme, const std::function<bool(const Mesh &)> &will_do) const;

private:
    double of_whole(const Mesh &, meshbasis_scheme) const;
    double of_parted(const Mesh &, meshbasis_scheme) const;
    double of_mesh(const Mesh &, meshbasis_scheme) const;
};

}

#endif
