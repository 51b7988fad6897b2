// A model of what the short-range sum costs. It goes by no clock and no processor, so its choices can be repeated.

#ifndef MESHBASIS_PAIR_WORK_H
#define MESHBASIS_PAIR_WORK_H

#include <algorithm>
#include <cmath>

namespace meshbasis {

// Costs are in ns for a step in single precision, with its share of making the lists, on a core with AVX-512.
struct PairWork {
    double charged, acting, either; // the atoms with a charge, with a form, and with one of the two
    double volume;                  // that they fill
    double form_cutoff, wall_range; // The second is 0 unless the form has an exponential.
    bool has_charges_apart;         // from their atoms, so that one pass cannot do both

    // Most waters' hydrogens have a charge alone, and a pass over the oxygens then does a ninth of the form's work.
    bool prefers_two_passes(double reach) const
    {
        return has_charges_apart || in_two_passes(reach) < in_one_pass(reach);
    }

    double cost(double reach) const
    {
        return prefers_two_passes(reach) ? in_two_passes(reach) : in_one_pass(reach);
    }

private:
    // The first four are for a pair that the loop works on.
    static constexpr double DISTANCE = 0.4, COULOMB = 0.2, FORM = 0.2, WALL = 0.3, SITE = 25;

    // Clusters have a size, which adds about this many distances between neighbours to the range of the loop.
    static constexpr double OVERHANG = 1.4;

    double pairs(double sites, double range) const
    {
        return sites > 0
            ? 2 * M_PI / 3 * sites * sites / volume * std::pow(range + OVERHANG * std::cbrt(volume / sites), 3)
            : 0;
    }

    double in_one_pass(double reach) const
    {
        return SITE * either + (DISTANCE + FORM) * pairs(either, std::max(reach, form_cutoff)) +
            (COULOMB + (wall_range > 0 ? WALL : 0)) * pairs(either, std::max(reach, wall_range));
    }

    double in_two_passes(double reach) const
    {
        return SITE * (charged + acting) + (DISTANCE + COULOMB) * pairs(charged, reach) +
            (DISTANCE + FORM) * pairs(acting, form_cutoff) + (wall_range > 0 ? WALL * pairs(acting, wall_range) : 0);
    }
};

}

#endif
