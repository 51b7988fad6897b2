#include "exclusions.h"

#include "refusal.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

using namespace meshbasis;

Exclusions::Exclusions(int count, const int *pairs, const double *scales, int most_atoms)
{
    if (count < 0 || (count > 0 && !pairs))
        refuse("the exclusions need a count of 0 or more, and an array of pairs");
    using Listed = std::tuple<int, int, double>;
    std::vector<Listed> all;
    all.reserve(2L * count);
    for (long n = 0; n < count; n++) {
        const int a = pairs[2 * n], b = pairs[2 * n + 1];
        const double scale = scales ? scales[n] : 0;
        if (std::min(a, b) < 0 || std::max(a, b) >= most_atoms || a == b)
            refuse("exclusion ", n, " names ", a, " and ", b, ", which are not the indices of two charges");
        if (!std::isfinite(scale))
            refuse("the scale of exclusion ", n, " is not a finite number");
        all.emplace_back(a, b, scale);
        all.emplace_back(b, a, scale);
    }
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    starts.assign(all.empty() ? 0 : std::get<0>(all.back()) + 2, 0);
    partners.reserve(all.size());
    for (const Listed &pair : all) {
        const int atom = std::get<0>(pair), other = std::get<1>(pair);
        if (starts[atom + 1]++ > 0 && partners.back().atom == other)
            refuse("the exclusions give charges ", atom, " and ", other, " two different scales");
        partners.push_back({other, std::get<2>(pair)});
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
}
