// A caller's atoms in the order of their places in the cell, which all threads make together and then read.

#ifndef MESHBASIS_SORTING_H
#define MESHBASIS_SORTING_H

#include "frame.h"
#include "meshbasis_ranks.h"

namespace meshbasis {

// The order goes layer by layer along the last edge, and within a layer row by row. So any run of it is a slab.
class Sorting {
public:
    // A site is an image of a caller's atom.
    struct Site {
        int atom;
        Image image;
    };

    // An atom's image in the cell.
    struct Entry {
        Site site;
        Triple fractions;
    };

    // Refuses a position that is not finite, or so far out that it has lost its digits.
    static Entry entry_of(const Frame &, const double *positions, int atom);

    // It must come before the threads begin.
    void resize(int atoms);

    // Every thread makes this call.
    void sort(Threads &, const Frame &, const double *positions);

    int size() const
    {
        return static_cast<int>(entries.size());
    }

    const Entry &operator[](int place) const
    {
        return entries[place];
    }

    int place_of(int atom) const
    {
        return places[atom];
    }

    // The first place of a thread's even share.
    int start(int rank, int ranks) const
    {
        return static_cast<int>(1L * size() * rank / ranks);
    }

    // The places from the first of these up to the second have all atoms whose last fraction is between the two given.
    std::array<int, 2> between(double low, double high) const;

private:
    std::vector<Entry> entries;
    std::vector<int> places, layer_starts;
};

}

#endif
