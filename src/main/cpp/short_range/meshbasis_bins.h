// Finds the sites near a place, for a host that wants a few pairs one by one.

#ifndef MESHBASIS_BINS_H
#define MESHBASIS_BINS_H

#include "meshbasis_clusters.h"

namespace meshbasis {

class Bins {
public:
    // The sites are indices into x, and the range must be positive. Throws std::domain_error if a position is not
    // finite.
    Bins(const Vector3 *x, const std::vector<int> &sites, double range);

    // Calls visit(site) for each one within the range.
    template <class Visit> void visit_near(const double *place, Visit visit) const
    {
        int from[3], to[3];
        for (int d = 0; d < 3; d++) {
            if (!(place[d] + range >= low[d] && place[d] - range <= high[d]))
                return;
            from[d] = bin_of(place[d] - range, d);
            to[d] = bin_of(place[d] + range, d);
        }
        for (int a = from[0]; a <= to[0]; a++)
            for (int b = from[1]; b <= to[1]; b++) {
                const int row = (a * counts[1] + b) * counts[2];
                for (int s = starts[row + from[2]]; s < starts[row + to[2] + 1]; s++) {
                    const Site &site = sorted[s];
                    const double dx = site.x[0] - place[0], dy = site.x[1] - place[1], dz = site.x[2] - place[2];
                    if (dx * dx + dy * dy + dz * dz <= range * range)
                        visit(site.index);
                }
            }
    }

private:
    struct Site {
        Vector3 x;
        int index;
    };

    double range, low[3], high[3], per_length[3] = {};
    int counts[3] = {1, 1, 1};
    std::vector<int> starts;
    std::vector<Site> sorted;

    int bin_of(double coordinate, int axis) const;
};

}

#endif
