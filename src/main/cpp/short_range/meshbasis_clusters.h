// Sorts sites into compact clusters, and lists the clusters near each group of a rank's own sites.

#ifndef MESHBASIS_CLUSTERS_H
#define MESHBASIS_CLUSTERS_H

#include "meshbasis_loop.h"

#include <array>
#include <vector>

namespace meshbasis {

using Vector3 = double[3];

// Arrays of equal length, each starting on a line of the cache.
template <class T> class Planes {
public:
    // The values are not kept.
    void resize(int planes, size_t length)
    {
        constexpr size_t PER_LINE = LINE / sizeof(T);
        // With an odd number of lines between them, the arrays do not compete for the same sets of the cache.
        stride = ((length + PER_LINE - 1) / PER_LINE | 1) * PER_LINE;
        if (store.size() < planes * stride + PER_LINE)
            store = std::vector<T>(planes * (stride + stride / 16) + PER_LINE);
    }

    T *operator[](int plane)
    {
        const size_t skipped = -reinterpret_cast<uintptr_t>(store.data()) % LINE / sizeof(T);
        return store.data() + skipped + plane * stride;
    }

    size_t bytes() const
    {
        return store.size() * sizeof(T);
    }

private:
    static constexpr size_t LINE = 64;
    std::vector<T> store;
    size_t stride = 0;
};

// Own sites come first, and then the ghosts. Each pair with an own site is listed once.
class Clusters {
public:
    // An empty slot repeats its cluster's first site, and is in no entry's mask.
    std::vector<int> site_of;
    std::vector<unsigned char> filled; // For each cluster, a bit for each slot with a site of its own.
    int own_slots = 0;

    // Group g has own clusters from entries[starts[2g]] on, and ghosts from entries[starts[2g + 1]] on.
    std::vector<Entry> entries;
    std::vector<size_t> starts;
    size_t longest_list = 0;

    Planes<int32_t> grid; // the positions, in whole units
    double unit = 1;

    // The sites are indices into x, and those below own are this rank's. None may move by more than the reach until
    // the next call. Throws std::domain_error if a position is not finite.
    void build(const Loops &, const Vector3 *x, const std::vector<int> &sites, int own, double reach);

    // Brings the grid up to date.
    void quantise(const Vector3 *x);

    size_t slots() const
    {
        return site_of.size();
    }

    bool is_filled(size_t slot) const
    {
        return filled[slot / CLUSTER] >> slot % CLUSTER & 1;
    }

private:
    struct Box {
        std::array<int32_t, 3> low, high;
    };

    // Clusters from first up to end lie above one another.
    struct Column {
        int first, end;
        Box box;
    };

    double middle[3] = {};
    double extent[3] = {};
    double edge = 1; // of a column
    int across[2] = {};
    std::vector<Box> boxes;
    std::vector<Column> columns;
    std::vector<int> column_at; // own and then ghost, by place; -1 if empty

    void measure(const Vector3 *x, const std::vector<int> &sites, double reach);
    void sort_into_columns(const Vector3 *x, const std::vector<int> &sites, int own);
    void add_cluster(const Vector3 *x, const uint64_t *keys, int count, bool is_own);
    void find_boxes();
    std::vector<Column> columns_near(int place, double reach) const;
    void list_column(const Loops &, int place, double reach);
};

}

#endif
