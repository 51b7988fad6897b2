// One list of clusters, and the sum over it of Coulomb's law, of a form, or of both.

#ifndef MESHBASIS_PASS_H
#define MESHBASIS_PASS_H

#include "meshbasis_interactions.h"

namespace meshbasis {

// Types with equal parameters are of one kind, which keeps the tables small.
struct Kinds {
    Terms terms; // between kinds
    std::vector<int> of_type;
    double longest_squared = 0; // of the cutoffs
    bool own_cutoffs = false;   // whether they differ

    Kinds() = default;
    explicit Kinds(const Terms &between_types);
};

class Pass {
public:
    // The sites are atoms, at the positions x. Without terms, kinds must be empty.
    void build(const Loops &, const Atoms &, const Vector3 *x, const std::vector<int> &sites, const Topology &,
        const Kinds &, bool has_charges, double reach);

    // coulomb is null without charges.
    void add(const Atoms &, const Vector3 *x, const Coulomb *coulomb, Wanted, Totals &);

    size_t bytes() const;

private:
    // What the loop reads and writes in one precision.
    template <class Real> struct Arrays {
        Planes<Real> charges, sums, table;
        bool has_table = false;
        std::vector<Real> smooth_force, smooth_energy;
    };

    const Loops *loops = nullptr;
    Kinds kinds;
    Topology::Sharing sharing = Topology::ONE_RANK;
    Clusters clusters;
    std::vector<WeakPair> weak; // Those of two own sites come first.
    size_t own_weak = 0;
    std::vector<int> slot_kinds, rows;
    std::vector<std::array<int, 2>> tabled; // The kind and the cluster of each row.
    std::vector<Entry> scratch;
    Planes<double> positions;
    Arrays<float> singles;
    Arrays<double> doubles;

    void mask_bonded(const Atoms &, const Topology &, bool has_charges);
    void mask_excluded(const Topology &);
    void find_rows(const Atoms &);
    template <class Real> Sweep<Real> prepare(Arrays<Real> &, const Atoms &, const Coulomb *, bool tallies);
    template <class Real> void fill_table(Arrays<Real> &);
    void collect(const Sweep<double> &, bool shared, Totals &) const;
};

}

#endif
