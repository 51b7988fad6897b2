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

    void add(const Atoms &, const Vector3 *x, const Coulomb &, Wanted, Totals &);

    size_t bytes() const;

private:
    // What the loop reads and writes in one precision.
    template <class Real> struct Arrays {
        Planes<Real> charges, sums;
        std::vector<Real> smooth_force, smooth_energy;
    };

    const Loops *loops = nullptr;
    Kinds kinds;
    bool has_charges = false;
    Topology::Sharing sharing = Topology::ONE_RANK;
    Clusters clusters;
    std::vector<WeakPair> weak; // Those of two own atoms come first.
    size_t own_weak = 0;
    std::vector<int> slot_kinds, rows;
    std::vector<std::array<int, 2>> tabled; // The kind and the cluster of each row.
    Planes<char> table;
    size_t tabled_bytes = 0; // of each number in it, or 0 if it is out of date
    std::vector<Entry> scratch;
    Planes<double> positions;
    Arrays<float> singles;
    Arrays<double> doubles;

    void mask_bonded(const Atoms &, const Topology &);
    void mask_excluded(const Topology &);
    void find_rows(const Atoms &);
    template <class Real> const Real *table_in();
    template <class Real> void describe(Arrays<Real> &, const Coulomb &, Law<Real> &) const;
    void place(const Vector3 *x, Sweep<float> &);
    void place(const Vector3 *x, Sweep<double> &);
    void add_weak(const Atoms &, const Vector3 *x, const Coulomb &, bool wants_energies, Totals &);
    template <class Real>
    void add_in(
        Arrays<Real> &, void (*loop)(Sweep<Real> &), const Atoms &, const Vector3 *x, const Coulomb &, Totals &);
    template <class Real> void collect(const Sweep<Real> &, bool shared, Totals &) const;
};

}

#endif
