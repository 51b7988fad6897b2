#include "meshbasis_parameter_table.h"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <stdexcept>

using namespace meshbasis;

namespace {

constexpr int KIND_BITS = 64;

}

Kinds::Kinds(const Terms &between_types) : terms(between_types)
{
    std::map<std::vector<double>, int> seen;
    std::vector<int> examples;
    for (int type = 0; type < terms.types; type++) {
        const double *first = terms.row(type, 0);
        const auto found = seen.emplace(std::vector<double>(first, first + terms.types * terms.width), seen.size());
        if (found.second)
            examples.push_back(type);
        of_type.push_back(found.first->second);
    }
    terms.types = static_cast<int>(examples.size());
    terms.rows.clear();
    for (const int first : examples)
        for (const int second : examples) {
            const double *row = between_types.row(first, second);
            terms.rows.insert(terms.rows.end(), row, row + terms.width);
            own_cutoffs |= row[0] > 0 && longest_squared > 0 && row[0] != longest_squared;
            longest_squared = std::max(longest_squared, row[0]);
        }
}

void ParameterTable::build(const Kinds &kinds, const Clusters &clusters, const int *types)
{
    slot_kinds.resize(clusters.slots());
    std::vector<size_t> counts(kinds.terms.types, 0);
    for (size_t slot = 0; slot < clusters.slots(); slot++)
        counts[slot_kinds[slot] = kinds.of_type[types[clusters.site_of[slot]]]]++;
    by_frequency.resize(counts.size());
    std::iota(by_frequency.begin(), by_frequency.end(), 0);
    std::stable_sort(by_frequency.begin(), by_frequency.end(), [&](int a, int b) { return counts[a] > counts[b]; });
    std::vector<int> numbers(counts.size());
    for (size_t n = 0; n < numbers.size(); n++)
        numbers[by_frequency[n]] = static_cast<int>(n);
    for (int &kind : slot_kinds)
        kind = numbers[kind];
    rows.clear();
    number_bytes = 0;
}

// A cluster gets a row of parameters for each kind that comes near it. Any coefficients then cost the loop a plain
// load, where a lookup by type would need a slow gather.
void ParameterTable::find_rows(const Kinds &kinds, const Clusters &clusters)
{
    const size_t count = clusters.filled.size();
    std::vector<uint64_t> near(count, 0);
    for (int group = 0; group < clusters.own_slots / GROUP; group++) {
        uint64_t bits = 0;
        for (int a = 0; a < GROUP; a++)
            bits |= uint64_t(1) << slot_kinds[group * GROUP + a] % KIND_BITS;
        for (size_t e = clusters.starts[2 * group]; e < clusters.starts[2 * group + 2]; e++)
            near[clusters.entries[e].slot / CLUSTER] |= bits;
    }
    // Both precisions use the same rows, and so the same stride.
    const size_t stride = CLUSTER * (kinds.terms.width - (kinds.own_cutoffs ? 0 : 1));
    rows.resize(kinds.terms.types * count);
    tabled.clear();
    for (int kind = 0; kind < kinds.terms.types; kind++)
        for (size_t cluster = 0; cluster < count; cluster++)
            if (near[cluster] >> kind % KIND_BITS & 1) {
                rows[kind * count + cluster] = static_cast<int>(tabled.size() * stride);
                tabled.push_back({kind, static_cast<int>(cluster)});
            }
    if (tabled.size() * stride > static_cast<size_t>(std::numeric_limits<int>::max()))
        throw std::domain_error("too many atoms and types for one rank");
}

template <class Real> void ParameterTable::fill_rows(const Kinds &kinds)
{
    const int first = kinds.own_cutoffs ? 0 : 1, width = kinds.terms.width;
    table.resize(1, (tabled.size() * CLUSTER * (width - first) + CLUSTER) * sizeof(Real));
    Real *values = reinterpret_cast<Real *>(table[0]);
    for (const std::array<int, 2> &row : tabled) {
        const double *towards = kinds.terms.row(by_frequency[row[0]], 0);
        int others[CLUSTER];
        for (int lane = 0; lane < CLUSTER; lane++)
            others[lane] = by_frequency[slot_kinds[1L * row[1] * CLUSTER + lane]] * width;
        for (int k = first; k < width; k++)
            for (const int other : others)
                *values++ = static_cast<Real>(towards[other + k]);
    }
}

// The last block is filled up with the last kind.
template <class Real> void ParameterTable::fill_blocks(const Kinds &kinds, int blocks)
{
    const Terms &terms = kinds.terms;
    table.resize(1, by_frequency.size() * blocks * terms.width * KINDS_IN_A_BLOCK * sizeof(Real));
    Real *values = reinterpret_cast<Real *>(table[0]);
    for (const int kind : by_frequency)
        for (int first = 0; first < terms.types; first += KINDS_IN_A_BLOCK)
            for (int k = 0; k < terms.width; k++)
                for (int other = first; other < first + KINDS_IN_A_BLOCK; other++)
                    *values++ = static_cast<Real>(terms.row(kind, by_frequency[std::min(other, terms.types - 1)])[k]);
}

// With many kinds the table is most of the memory, so the two precisions take turns in one.
template <class Real>
void ParameterTable::describe(const Kinds &kinds, const Clusters &clusters, bool is_looked_up, Sweep<Real> &job)
{
    job.blocks = (kinds.terms.types + KINDS_IN_A_BLOCK - 1) / KINDS_IN_A_BLOCK;
    if (!is_looked_up && rows.empty())
        find_rows(kinds, clusters);
    if (number_bytes != sizeof(Real))
        is_looked_up ? fill_blocks<Real>(kinds, job.blocks) : fill_rows<Real>(kinds);
    number_bytes = sizeof(Real);
    job.table = reinterpret_cast<const Real *>(table[0]) + (kinds.own_cutoffs && !is_looked_up ? CLUSTER : 0);
    job.kinds = slot_kinds.data();
    job.rows = rows.data();
    job.clusters = clusters.filled.size();
    job.own_cutoffs = kinds.own_cutoffs;
}

template void ParameterTable::describe(const Kinds &, const Clusters &, bool, Sweep<float> &);
template void ParameterTable::describe(const Kinds &, const Clusters &, bool, Sweep<double> &);

size_t ParameterTable::bytes() const
{
    return (slot_kinds.capacity() + rows.capacity() + 2 * tabled.capacity()) * sizeof(int) + table.bytes();
}
