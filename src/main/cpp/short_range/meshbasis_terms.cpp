#include "meshbasis_terms.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

using namespace meshbasis;

namespace {

// A table's first bin is not a number, which must not make it differ from itself.
bool are_same(const std::vector<double> &a, const std::vector<double> &b)
{
    return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin(), [](double x, double y) {
        return x == y || (std::isnan(x) && std::isnan(y));
    });
}

}

void Terms::set(int first, int second, double cutoff_squared, const std::vector<double> &parameters)
{
    const auto is_zero = [](double value) { return value == 0; };
    if (parameters.size() + 1 != static_cast<size_t>(width))
        throw std::invalid_argument("a form is given the wrong number of parameters");
    const bool idle = !(cutoff_squared > 0) || std::all_of(parameters.begin(), parameters.end(), is_zero);
    for (const long pair : {1L * first * types + second, 1L * second * types + first})
        for (int k = 0; k < width; k++)
            rows[pair * width + k] = idle ? 0 : k == 0 ? cutoff_squared : parameters[k - 1];
}

void Terms::add_bin(const Bin &bin)
{
    force_cubics.insert(force_cubics.end(), bin.force.begin(), bin.force.end());
    energy_cubics.insert(energy_cubics.end(), bin.energy.begin(), bin.energy.end());
}

// Before the bins comes one that is not a number, and after them one for a distance that is rounded past the end.
std::vector<double> Terms::tabulate(double from_squared, double to_squared, const std::vector<Bin> &bins)
{
    const size_t first = force_cubics.size() / 4;
    if (bins.empty() || !(to_squared > from_squared) || first + bins.size() + 2 > MOST_BINS)
        throw std::invalid_argument("a table is empty or too long");
    add_bin({{{NAN}}, {{NAN}}});
    for (const Bin &bin : bins)
        add_bin(bin);
    const Bin &last = bins.back();
    add_bin({{{std::accumulate(last.force.begin(), last.force.end(), 0.0)}},
        {{std::accumulate(last.energy.begin(), last.energy.end(), 0.0)}}});
    const double slope = bins.size() / (to_squared - from_squared);
    return {slope, 1 - slope * from_squared, bins.size() + 1.5, 1.0 * first};
}

double Terms::longest_cutoff() const
{
    double squared = 0;
    for (size_t at = 0; at < rows.size(); at += width)
        squared = std::max(squared, rows[at]);
    return std::sqrt(squared);
}

bool Terms::absorb(const Terms &other)
{
    bool fits = form == other.form && types == other.types && shared == other.shared && !is<Tabulated>();
    for (size_t at = 0; fits && at < rows.size(); at += width)
        fits = rows[at] == 0 || other.rows[at] == 0;
    for (size_t at = 0; fits && at < rows.size(); at++)
        rows[at] += other.rows[at];
    return fits;
}

double Terms::spurious_force(bool in_single_precision) const
{
    const double end = in_single_precision ? Decaying::SINGLE_END : Decaying::DOUBLE_END;
    double most = 0;
    for (size_t at = 0; decays && at < rows.size(); at += width) {
        const double wall = std::abs(rows[at + 1 + Decaying::HEIGHT]), decay = rows[at + 1 + Decaying::DECAY];
        if (decay < 0 || std::isinf(wall))
            return HUGE_VAL;
        if (decay * std::sqrt(rows[at]) > end)
            most = std::max(most, wall * decay * std::exp(-end));
    }
    return most;
}

double Terms::wall_range(double force) const
{
    double most = 0;
    for (size_t at = 0; decays && at < rows.size(); at += width) {
        const double wall = std::abs(rows[at + 1 + Decaying::HEIGHT]), decay = rows[at + 1 + Decaying::DECAY];
        const double cutoff = std::sqrt(rows[at]);
        // A wall that does not fall has no force, but has an energy.
        if (wall > 0)
            most = std::max(
                most, decay > 0 && force > 0 ? std::min(cutoff, std::log(wall * decay / force) / decay) : cutoff);
    }
    return most;
}

bool Terms::operator==(const Terms &other) const
{
    return form == other.form && rows == other.rows && shared == other.shared &&
        are_same(force_cubics, other.force_cubics) && are_same(energy_cubics, other.energy_cubics);
}
