#include "meshbasis_clusters.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

using namespace meshbasis;

namespace {

// A coordinate is less than this from the middle, so that the difference of two fits 32 bits.
constexpr double MOST_UNITS = 1 << 30;

// Columns run along x, as hosts' own atoms mostly do in memory. These are the axes across them, the slowest first.
constexpr int ALONG = 0, ACROSS[2] = {2, 1};

// Multiplying a byte by this gives it to each site of a group.
constexpr uint32_t EACH_SITE = 0x01010101;

// The mask of the first so many sites of a group.
uint32_t first_sites(int count)
{
    return count >= GROUP ? ~0U : (1U << CLUSTER * count) - 1;
}

template <class Box> double gap(const Box &a, const Box &b, int axis)
{
    return std::max(0, std::max(a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]));
}

template <class Box> inline double squared_gap_across(const Box &a, const Box &b)
{
    return gap(a, b, ACROSS[0]) * gap(a, b, ACROSS[0]) + gap(a, b, ACROSS[1]) * gap(a, b, ACROSS[1]);
}

}

void Clusters::build(const Loops &loops, const Vector3 *x, const std::vector<int> &sites, int own, double reach)
{
    measure(x, sites, reach);
    sort_into_columns(x, sites, own);
    grid.resize(3, slots());
    quantise(x);
    find_boxes();
    entries.clear();
    // Room that is never used costs no memory, whereas a vector that grows is there twice for a moment.
    const double most_near = std::min<double>(filled.size(), 4 * std::pow(reach / edge + 1, 3));
    if (entries.capacity() == 0)
        entries.reserve(static_cast<size_t>(most_near * own_slots / GROUP));
    starts.assign(1, 0);
    longest_list = 0;
    // The rest covers the rounding of coordinates, and of distances in single precision.
    const double reach_in_units = reach / unit * 1.00001 + 4;
    for (int place = 0; place < across[0] * across[1]; place++)
        if (column_at[place] >= 0)
            list_column(loops, place, reach_in_units);
}

double Clusters::density(const Vector3 *x, const std::vector<int> &sites, double reach)
{
    Clusters clusters;
    clusters.measure(x, sites, reach);
    return CLUSTER / std::pow(clusters.edge, 3);
}

// Finds the unit, and the width at which a column's clusters are about cubic.
void Clusters::measure(const Vector3 *x, const std::vector<int> &sites, double reach)
{
    double low[3] = {}, high[3] = {}, sum = 0;
    if (!sites.empty())
        for (int d = 0; d < 3; d++)
            low[d] = high[d] = x[sites[0]][d];
    for (const int i : sites)
        for (int d = 0; d < 3; d++) {
            low[d] = std::min(low[d], x[i][d]);
            high[d] = std::max(high[d], x[i][d]);
            sum += x[i][d];
        }
    if (!std::isfinite(sum))
        throw std::domain_error("an atom's position is not a finite number");
    for (int d = 0; d < 3; d++) {
        middle[d] = (low[d] + high[d]) / 2;
        extent[d] = high[d] - low[d] + reach / 8;
    }
    unit = static_cast<float>((*std::max_element(extent, extent + 3) * 0.501 + 2 * reach) / MOST_UNITS);

    // A slab or a droplet is denser than its box, so this takes the density that the average site sees in its bin.
    const double count = static_cast<double>(sites.size()) + 1;
    int bins[3];
    const double width = std::max(std::cbrt(extent[0] * extent[1] * extent[2] * 32 / count),
        *std::max_element(extent, extent + 3) / std::sqrt(count));
    for (int d = 0; d < 3; d++)
        bins[d] = std::max(1, static_cast<int>(extent[d] / width));
    std::vector<int> counts(1L * bins[0] * bins[1] * bins[2], 0);
    const double per_length[3] = {bins[0] / extent[0], bins[1] / extent[1], bins[2] / extent[2]};
    double companions = 1;
    for (const int i : sites) {
        long bin = 0;
        for (int d = 0; d < 3; d++)
            bin = bin * bins[d] + std::min(bins[d] - 1, static_cast<int>((x[i][d] - low[d]) * per_length[d]));
        companions += 2 * counts[bin]++;
    }
    edge = std::cbrt(CLUSTER * count / (companions * per_length[0] * per_length[1] * per_length[2]));
    // This keeps the columns from outnumbering the sites.
    const double sides[2] = {extent[ACROSS[0]], extent[ACROSS[1]]};
    edge = std::max({edge, std::sqrt(sides[0] * sides[1] / count), sides[0] / count, sides[1] / count});
    for (int d = 0; d < 2; d++)
        across[d] = static_cast<int>(sides[d] / edge) + 1;
}

void Clusters::sort_into_columns(const Vector3 *x, const std::vector<int> &sites, int own)
{
    const int places = across[0] * across[1];
    const double per_edge = 1 / edge, per_unit = 1 / unit;
    std::vector<int> place_of(sites.size()), ends(2 * places + 1, 0);
    for (size_t s = 0; s < sites.size(); s++) {
        int place = sites[s] < own ? 0 : 1;
        for (int d = 0; d < 2; d++) {
            const int along =
                static_cast<int>((x[sites[s]][ACROSS[d]] - middle[ACROSS[d]]) * per_edge + across[d] / 2.0);
            place = place * across[d] + std::max(0, std::min(across[d] - 1, along));
        }
        ends[(place_of[s] = place) + 1]++;
    }
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    // A key is the height and then the site.
    std::vector<uint64_t> keys(sites.size());
    for (size_t s = 0; s < sites.size(); s++) {
        const uint64_t height = static_cast<int64_t>((x[sites[s]][ALONG] - middle[ALONG]) * per_unit + MOST_UNITS);
        keys[ends[place_of[s]]++] = height << 32 | sites[s];
    }
    site_of.clear();
    filled.clear();
    columns.clear();
    column_at.assign(2 * places, -1);
    own_slots = 0;
    for (int place = 0, first = 0; place < 2 * places; first = ends[place++]) {
        if (first == ends[place])
            continue;
        std::sort(keys.begin() + first, keys.begin() + ends[place]);
        const int first_cluster = static_cast<int>(filled.size());
        for (int key = first; key < ends[place]; key += CLUSTER)
            add_cluster(x, &keys[key], std::min(CLUSTER, ends[place] - key), place < places);
        column_at[place] = static_cast<int>(columns.size());
        columns.push_back({first_cluster, static_cast<int>(filled.size()), {}});
        if (place < places)
            own_slots = static_cast<int>(slots());
    }
}

// An own cluster is halved across its longest side, which makes its two groups compact.
void Clusters::add_cluster(const Vector3 *x, const uint64_t *keys, int count, bool is_own)
{
    int sites[CLUSTER];
    for (int k = 0; k < CLUSTER; k++)
        sites[k] = static_cast<uint32_t>(keys[k < count ? k : 0]);
    filled.push_back(static_cast<unsigned char>((1 << count) - 1));
    site_of.insert(site_of.end(), sites, sites + CLUSTER);
    if (!is_own || count < CLUSTER)
        return;
    double along[3][CLUSTER], spread[3];
    for (int d = 0; d < 3; d++) {
        double sum = 0, squares = 0;
        for (int k = 0; k < CLUSTER; k++) {
            along[d][k] = x[sites[k]][d] - x[sites[0]][d];
            sum += along[d][k];
            squares += along[d][k] * along[d][k];
        }
        spread[d] = CLUSTER * squares - sum * sum;
    }
    const double *longest = along[std::max_element(spread, spread + 3) - spread];
    // Counting each site's rank needs no branch that the processor could mispredict.
    for (int k = 0; k < CLUSTER; k++) {
        int rank = 0;
        for (int other = 0; other < CLUSTER; other++)
            rank += other < k ? longest[other] <= longest[k] : longest[other] < longest[k];
        site_of[slots() - CLUSTER + rank] = sites[k];
    }
}

void Clusters::quantise(const Vector3 *x)
{
    int32_t *const planes[3] = {grid[0], grid[1], grid[2]};
    const double per_unit = 1 / unit;
    // Shifting to positive numbers makes the conversion round the same way on both sides of the middle.
    for (size_t slot = 0; slot < slots(); slot++)
        for (int d = 0; d < 3; d++)
            planes[d][slot] = static_cast<int32_t>((x[site_of[slot]][d] - middle[d]) * per_unit + MOST_UNITS);
}

void Clusters::find_boxes()
{
    boxes.resize(filled.size());
    for (int d = 0; d < 3; d++) {
        const int32_t *values = grid[d];
        for (Box &box : boxes) {
            box.low[d] = box.high[d] = values[0];
            for (int k = 0; k < CLUSTER; k++, values++) {
                box.low[d] = std::min(box.low[d], *values);
                box.high[d] = std::max(box.high[d], *values);
            }
        }
    }
    for (Column &column : columns) {
        column.box = boxes[column.first];
        for (int cluster = column.first; cluster < column.end; cluster++)
            for (int d = 0; d < 3; d++) {
                column.box.low[d] = std::min(column.box.low[d], boxes[cluster].low[d]);
                column.box.high[d] = std::max(column.box.high[d], boxes[cluster].high[d]);
            }
    }
}

// The column at that place, the own columns after it and the ghosts' columns, in the order of their slots.
std::vector<Clusters::Column> Clusters::columns_near(int place, double reach) const
{
    const int own = column_at[place], a = place / across[1], b = place % across[1];
    const int span = static_cast<int>(std::min<double>(reach * unit / edge, across[0] + across[1])) + 1;
    std::vector<Column> near;
    for (int layer = 0; layer < 2; layer++)
        for (int i = std::max(0, a - span); i <= std::min(across[0] - 1, a + span); i++)
            for (int j = std::max(0, b - span); j <= std::min(across[1] - 1, b + span); j++) {
                const int other = column_at[(layer * across[0] + i) * across[1] + j];
                if (other >= own && squared_gap_across(columns[own].box, columns[other].box) < reach * reach)
                    near.push_back(columns[other]);
            }
    return near;
}

void Clusters::list_column(const Loops &loops, int place, double reach)
{
    const Column column = columns[column_at[place]];
    std::vector<Column> near = columns_near(place, reach);
    size_t room = 1;
    for (const Column &other : near)
        room += other.end - other.first;
    std::vector<Entry> candidates(room), chosen(room);
    const int32_t *const planes[3] = {grid[0], grid[1], grid[2]};
    for (int cluster = column.first; cluster < column.end; cluster++) {
        const Box &box = boxes[cluster];
        size_t count = 0;
        near[0].first = cluster;
        for (Column &other : near) {
            const double left = reach * reach - squared_gap_across(box, other.box);
            if (left <= 0)
                continue;
            // What lies too far below this cluster does so for all that follow.
            while (other.first < other.end && boxes[other.first].high[ALONG] < box.low[ALONG] - reach)
                other.first++;
            const double height = std::sqrt(left), bottom = box.low[ALONG] - height, top = box.high[ALONG] + height;
            for (int j = other.first; j < other.end && boxes[j].low[ALONG] <= top; j++) {
                candidates[count] = {j * CLUSTER, filled[j] * EACH_SITE};
                count += boxes[j].high[ALONG] >= bottom;
            }
        }
        for (int lane = 0; lane < CLUSTER; lane += GROUP) {
            const int sites = __builtin_popcount(filled[cluster] >> lane);
            const size_t kept = sites == 0
                ? 0
                : loops.select(planes, cluster * CLUSTER + lane, static_cast<float>(reach * reach), candidates.data(),
                      count, chosen.data());
            for (size_t e = 0; e < kept && sites < GROUP; e++)
                chosen[e].mask &= first_sites(sites);
            // The first entry is the group's own cluster, in which a site acts only on those after it.
            for (int a = 0; a < GROUP; a++)
                chosen[0].mask &= ~(((2U << (lane + a)) - 1) << CLUSTER * a);
            const auto ghosts = std::partition_point(
                chosen.begin(), chosen.begin() + kept, [&](const Entry &entry) { return entry.slot < own_slots; });
            starts.push_back(entries.size() + (ghosts - chosen.begin()));
            entries.insert(entries.end(), chosen.begin(), chosen.begin() + kept);
            starts.push_back(entries.size());
            longest_list = std::max(longest_list, kept);
        }
    }
}
