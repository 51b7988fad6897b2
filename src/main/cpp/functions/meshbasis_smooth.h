// The smooth part of 1/r that a split leaves to the mesh, as a polynomial in w = 2 r^2 / reach^2 - 1.

#ifndef MESHBASIS_SMOOTH_H
#define MESHBASIS_SMOOTH_H

#include "meshbasis.h"

#include <vector>

namespace meshbasis {

struct Smooth {
    double cutoff = 0;
    double reach = 0;           // From here to the cutoff the smooth part is 1/r itself.
    std::vector<double> energy; // The coefficients rise in power. There are at least two.

    // The pair ends at the reach. Bonded atoms are corrected out to the cutoff.
    static Smooth of_pair(const meshbasis_pair &, double reach, double cutoff);

    // erf(beta r) / r, to 1e-11 of its value at 0.
    static Smooth of_gaussian(double beta, double cutoff);

    // The force over r, which is the exact slope of the energy.
    std::vector<double> force() const;

    // The same with as few terms as keep it within tolerance / reach^3. It keeps its value at the reach.
    std::vector<double> shortened_force(double tolerance) const;
};

}

#endif
