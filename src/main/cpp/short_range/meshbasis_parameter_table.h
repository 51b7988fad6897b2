// A form's parameters, laid out as the vector loops read them.
//
// Each cluster stores its parameters towards each kind near it, so any table of them is as fast as a mixing rule. With
// about a hundred kinds, that takes more memory than stock LAMMPS.

#ifndef MESHBASIS_PARAMETER_TABLE_H
#define MESHBASIS_PARAMETER_TABLE_H

#include "meshbasis_clusters.h"
#include "meshbasis_interactions.h"

namespace meshbasis {

// Types with equal parameters are of one kind, which keeps the tables small.
struct Kinds {
    std::vector<int> of_type;
    Terms terms;                // between kinds
    double longest_squared = 0; // of the cutoffs
    bool own_cutoffs = false;   // whether they differ

    Kinds() = default;
    explicit Kinds(const Terms &between_types);
};

class ParameterTable {
public:
    // The types are those of the atoms that are the clusters' sites.
    void build(const Kinds &, const Clusters &, const int *types);

    // With the same kinds and clusters. It lays the table out if the last job had another layout.
    template <class Real> void describe(const Kinds &, const Clusters &, bool is_looked_up, Sweep<Real> &);

    size_t bytes() const;

private:
    std::vector<int> by_frequency; // The loops number the kinds in this order.
    std::vector<int> slot_kinds, rows;
    std::vector<std::array<int, 2>> tabled; // The kind and the cluster of each row.
    Planes<char> table;
    size_t number_bytes = 0; // of each number in it, or 0 if it is out of date

    void find_rows(const Kinds &, const Clusters &);
    template <class Real> void fill_rows(const Kinds &);
    template <class Real> void fill_blocks(const Kinds &, int blocks);
};

}

#endif
