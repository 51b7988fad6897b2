// Sorts sites into compact clusters, and lists the clusters near each group of a rank's own sites.

#ifndef MESHBASIS_CLUSTERS_H
#define MESHBASIS_CLUSTERS_H

#include "meshbasis_loop.h"
#include "meshbasis_planes.h"

#include <array>
#include <vector>

namespace meshbasis {

using Vector3 = double[3];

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

    // The density of sites that the average one has around it.
    static double density(const Vector3 *x, const std::vector<int> &sites, double reach);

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
