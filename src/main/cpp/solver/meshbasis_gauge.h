// Measures the error of Coulomb's forces, stress and energy on all of a run's own atoms.

#ifndef MESHBASIS_GAUGE_H
#define MESHBASIS_GAUGE_H

#include "meshbasis_request.h"
#include "meshbasis_short_range.h"

#include <string>

namespace meshbasis {

// The converged sum is a built-in pair of the highest order on a fine mesh, which reaches as far as the ghosts do. Both
// sums count every pair, bonded or not, since bonds take the same from each.
class Gauge {
public:
    Gauge(const Loops &loops, Ranks &ranks) : loops(loops), ranks(ranks) { }

    // Works out the converged sum, for measuring that choice and others like it. Returns why it cannot, or nothing. The
    // atoms must have all their ghosts, and stay as they are until end().
    std::string begin(const Request &, const System &, const Atoms &, const Choice &);

    // The stress's is 0 if the converged sum is too rough to tell it.
    Errors errors_of(const Choice &, MeshSum &);

    bool resolves_stress() const;

    // Frees the memory.
    void end();

private:
    // Of this rank's charges, and the virial and the energy of all ranks.
    struct Sums {
        std::vector<double> forces;
        double totals[7];
    };

    const Loops &loops;
    Ranks &ranks;

    // The reference lasts, because a loop over similar systems would spend most of its time on making one.
    Choice reference = {};
    Cell reference_cell;
    std::unique_ptr<MeshSum> reference_sum;

    Promise promise = {};
    System system = {};
    Atoms atoms = {};
    std::unique_ptr<ShortRange> pairs;
    Sums converged;

    void choose_reference(const Request &, double error);
    Sums sums_of(const Choice &, MeshSum &);
};

}

#endif
