// Chooses what a request leaves free, by estimated errors and by the model of cost.

#ifndef MESHBASIS_CHOOSER_H
#define MESHBASIS_CHOOSER_H

#include "meshbasis_pair_choice.h"
#include "meshbasis_step_cost.h"

#include <string>

namespace meshbasis {

class Chooser {
public:
    Chooser(const Request &, const System &, int ranks);

    // Sets the cheapest choice whose estimated error is within the limit. Returns why there is none, or nothing.
    std::string choose(Ladders &, double limit, Choice &) const;

private:
    struct Plan {
        int order;
        meshbasis_scheme scheme;
        double reach;
    };

    const Request &request;
    const System &system;
    const StepCost cost;

    Plan cheapest_plan(double limit) const;
    PairChoice with(std::vector<meshbasis_pair> &, double reach) const;
    Mesh mesh_for(const PairChoice &, double limit, const std::vector<Mesh> &) const;
    Mesh given_mesh() const;
    std::string choose_pair(Ladders &, double limit, Choice &) const;
    std::string choose_window(Ladders &, double limit, Choice &) const;
};

}

#endif
