// One list of clusters, and the sum over it of Coulomb's law, of a form, or of both.

#ifndef MESHBASIS_PASS_H
#define MESHBASIS_PASS_H

#include "meshbasis_parameter_table.h"

namespace meshbasis {

class Pass {
public:
    struct Scope {
        const Vector3 *x;
        std::vector<int> sites; // They are atoms, at the positions x.
        const TypePairs &types; // that count, or nothing if all do
        bool has_charges;
        double reach;
    };

    // Without terms, kinds must be empty.
    void build(const Loops &, const Atoms &, const Scope &, const Topology &, const Kinds &);

    // Throws std::domain_error if two atoms are closer than their table begins.
    void add(const Atoms &, const Vector3 *x, const Coulomb &, Wanted, Totals &);

    // In place of a build, this takes these pairs of charges and no others. Only add_weak() may follow.
    void take_pairs(const Loops &, const std::vector<Bonded> &, int own, Topology::Sharing);

    // The part of add() that is of bonded pairs.
    void add_weak(const Atoms &, const Vector3 *x, const Coulomb &, bool wants_energies, Totals &);

    size_t bytes() const;

private:
    // What the loop reads and writes in one precision.
    template <class Real> struct Arrays {
        Planes<Real> charges, sums;
        std::vector<Real> smooth_force, smooth_energy, force_cubics, energy_cubics;
    };

    const Loops *loops = nullptr;
    Kinds kinds;
    bool has_charges = false;
    Topology::Sharing sharing = Topology::ONE_RANK;
    Clusters clusters;
    std::vector<WeakPair> weak; // Those of two own atoms come first.
    size_t own_weak = 0;
    ParameterTable table;
    std::vector<Entry> scratch;
    std::vector<uint8_t> marks;
    Planes<double> positions;
    Arrays<float> singles;
    Arrays<double> doubles;

    void mask_types(const Atoms &, const TypePairs &);
    void mask_bonded(const Atoms &, const Topology &, const TypePairs &);
    void mask_excluded(const Topology &);
    template <class Real> void describe(Arrays<Real> &, const Coulomb &, Law<Real> &) const;
    void place(const Vector3 *x, Sweep<float> &);
    void place(const Vector3 *x, Sweep<double> &);
    template <class Real>
    void add_in(
        Arrays<Real> &, void (*loop)(Sweep<Real> &), const Atoms &, const Vector3 *x, const Coulomb &, Totals &);
    template <class Real> void collect(const Sweep<Real> &, bool shared, Totals &) const;
};

}

#endif
