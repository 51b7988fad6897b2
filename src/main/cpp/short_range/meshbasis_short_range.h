// The short-range half of a split, with a form beside it, summed over a rank's atoms by vector instructions.

#ifndef MESHBASIS_SHORT_RANGE_H
#define MESHBASIS_SHORT_RANGE_H

#include "meshbasis_pair_work.h"
#include "meshbasis_pass.h"

namespace meshbasis {

// It keeps its own lists, and makes them anew when atoms have moved by half the skin, or have changed type or gained a
// charge. The host must call set_topology() whenever it has reordered its atoms.
class ShortRange {
public:
    explicit ShortRange(const Loops &loops) : loops(loops) { }

    void set_terms(const Terms &);
    void set_topology(Topology, double skin);

    // Throws std::domain_error for positions that it cannot take.
    // Where some charges sit beside their atoms, Coulomb's part goes to on_charges. Otherwise both may be the same.
    void add(const Atoms &, const Coulomb &, Wanted, Totals &on_atoms, Totals &on_charges);

    // Of the own atoms. The volume is that which they would fill at the density that the average one has around it.
    PairWork work(const Atoms &, double cutoff) const;

    // Until the next sum.
    void free_lists();

    size_t bytes() const;

private:
    // The atoms that take part with a charge, with a form, and with one of the two.
    struct Sites {
        std::vector<int> charged, acting, either;
    };

    const Loops &loops;
    Kinds kinds;
    Topology topology;
    double skin = 0;

    // These are as they were when the lists were made.
    bool listed = false;
    double listed_reach = 0;
    std::vector<double> listed_x;
    std::vector<int> listed_types;
    std::vector<char> listed_charges;

    // With two passes, the first has the charges alone.
    bool two_passes = false;
    Pass passes[2];

    bool has_form() const;
    bool has_gap(const Atoms &, const std::vector<int> &sites, const TypePairs &) const;
    Sites sites_among(const Atoms &, int count) const;
    PairWork work_on(const Atoms &, const Sites &, double cutoff) const;
    bool is_stale(const Atoms &, const Coulomb &) const;
    void build(const Atoms &, const Coulomb &);
};

}

#endif
