#include "sorting.h"

#include "refusal.h"

#include <cmath>

using namespace meshbasis;

namespace {

// A position may be so many cells away.
constexpr double FARTHEST = 1e6;

// A layer is as thick as the atoms are apart, and a row this many times as wide.
constexpr double ROW_WIDTH = 4;

int bin(double fraction, int bins)
{
    return static_cast<int>(std::max(0.0, std::min(fraction * bins, bins - 1.0)));
}

}

Sorting::Entry Sorting::entry_of(const Frame &frame, const double *positions, int atom)
{
    Entry entry = {{atom, {}}, frame.fractions(frame.position(positions + 3L * atom))};
    for (int axis = 0; axis < 3; axis++) {
        const double fraction = entry.fractions[axis];
        if (!(std::abs(fraction) < FARTHEST))
            refuse("the position of charge ", atom, " is not a finite number, or is a million cells away");
        const int whole = static_cast<int>(fraction);
        entry.site.image[axis] = (fraction < whole) - whole;
        entry.fractions[axis] += entry.site.image[axis];
    }
    return entry;
}

void Sorting::resize(int atoms)
{
    entries.resize(atoms);
    places.resize(atoms);
}

// This is a counting sort, which keeps the caller's order within a row whatever the number of threads.
void Sorting::sort(Threads &threads, const Frame &frame, const double *positions)
{
    const double spacing = std::cbrt(frame.cell().volume / size());
    const int rows = 1 + static_cast<int>(std::min(frame.width(1) / (ROW_WIDTH * spacing), std::sqrt(size())));
    const int layers = 1 + static_cast<int>(std::min(frame.width(2) / spacing, 1.0 * size() / rows));
    const int first = start(threads.own(), threads.count()), end = start(threads.own() + 1, threads.count());
    std::vector<int> counts(1L * rows * layers, 0), next(counts.size()), own_starts(layers + 1, size());
    for (int atom = first; atom < end; atom++) {
        const Triple fractions = entry_of(frame, positions, atom).fractions;
        counts[places[atom] = bin(fractions[2], layers) * rows + bin(fractions[1], rows)]++;
    }
    const std::vector<const void *> &all = threads.show(counts.data());
    for (int row = 0, place = 0; row < rows * layers; row++) {
        if (row % rows == 0)
            own_starts[row / rows] = place;
        for (int rank = 0; rank < threads.count(); rank++) {
            if (rank == threads.own())
                next[row] = place;
            place += static_cast<const int *>(all[rank])[row];
        }
    }
    for (int atom = first; atom < end; atom++)
        entries[places[atom] = next[places[atom]]++] = entry_of(frame, positions, atom);
    if (threads.own() == 0)
        layer_starts.swap(own_starts);
    threads.wait();
}

std::array<int, 2> Sorting::between(double low, double high) const
{
    const int layers = static_cast<int>(layer_starts.size()) - 1;
    if (high < 0 || low > 1)
        return {{0, 0}};
    return {{layer_starts[bin(low, layers)], layer_starts[bin(high, layers) + 1]}};
}
