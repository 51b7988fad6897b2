#include "meshbasis_bins.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

using namespace meshbasis;

Bins::Bins(const Vector3 *x, const std::vector<int> &sites, double range) : range(range), sorted(sites.size())
{
    for (int d = 0; d < 3; d++) {
        low[d] = HUGE_VAL;
        high[d] = -HUGE_VAL;
        for (const int i : sites) {
            if (!std::isfinite(x[i][d]))
                throw std::domain_error("an atom's position is not a finite number");
            low[d] = std::min(low[d], x[i][d]);
            high[d] = std::max(high[d], x[i][d]);
        }
        // The bins are at least half the range wide, and do not outnumber the sites.
        if (high[d] > low[d]) {
            counts[d] =
                std::max(1, static_cast<int>(std::min(2 * (high[d] - low[d]) / range, std::cbrt(sites.size()))));
            per_length[d] = counts[d] / (high[d] - low[d]);
        }
    }
    const auto bin = [&](int i) {
        return (bin_of(x[i][0], 0) * counts[1] + bin_of(x[i][1], 1)) * counts[2] + bin_of(x[i][2], 2);
    };
    starts.assign(counts[0] * counts[1] * counts[2] + 2, 0);
    for (const int i : sites)
        starts[bin(i) + 2]++;
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const int i : sites)
        sorted[starts[bin(i) + 1]++] = {{x[i][0], x[i][1], x[i][2]}, i};
}

int Bins::bin_of(double coordinate, int axis) const
{
    return static_cast<int>(std::max(0.0, std::min(counts[axis] - 1.0, (coordinate - low[axis]) * per_length[axis])));
}
