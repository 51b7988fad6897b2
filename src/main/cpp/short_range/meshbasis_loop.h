// What the vector loops are given, and the choice among the processors that they are compiled for.

#ifndef MESHBASIS_LOOP_H
#define MESHBASIS_LOOP_H

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#if defined(__x86_64__) && defined(__GNUC__)
#define MESHBASIS_X86 1
#endif

namespace meshbasis {

// Sites sit in slots. A cluster is this many slots in a row, and a group is half of one.
constexpr int CLUSTER = 8, GROUP = 4;

constexpr int SHARED_CONSTANTS = 4;

// Two of the widest vectors hold one parameter towards this many kinds.
constexpr int KINDS_IN_A_BLOCK = 32;

// A cluster near a group. Bit CLUSTER * a + b says that the group's site a acts on the cluster's site b.
struct Entry {
    int slot;
    uint32_t mask;
};

// A pair of atoms whose interactions are weakened by these factors. Its row of the form's terms starts at that index.
struct WeakPair {
    int first, second;
    long row;
    double coulomb, form;
};

// In single precision a position is a whole number of units. Differences are then exact, however large the box is.
template <class Real> using Coordinate = typename std::conditional<sizeof(Real) == sizeof(float), int32_t, Real>::type;

// What a form has for all pairs of types.
template <class Real> struct Shared {
    Real constants[SHARED_CONSTANTS];
    const Real *force_cubics, *energy_cubics; // A bin has four coefficients, which rise in power.
};

// What acts between two sites beside a form's own parameters.
template <class Real> struct Law {
    // Coulomb's law less the smooth part, unless there are no charges.
    const Real *charges;
    Real coulomb_constant;
    Real smooth_squared, to_w; // The second is 2 / smooth_squared.
    int force_terms, energy_terms;
    const Real *smooth_force, *smooth_energy; // Each has a zero after its last coefficient.

    Shared<Real> shared;
};

// One evaluation of forces. The arrays have a value for each slot, unless a comment says otherwise.
template <class Real> struct Sweep : Law<Real> {
    const Coordinate<Real> *x[3];
    Real unit; // of a coordinate
    Real least_squared, reach_squared;

    // Beyond this, Coulomb's law has ended, and in single precision a form has only its tail.
    Real near_squared;

    // Group g has the entries from starts[2g + from] up to starts[2g + to].
    int groups, from, to;
    const size_t *starts;
    const Entry *entries;
    Entry *near, *far;                   // Each has room for CLUSTER times one more than a group's entries.
    uint8_t *within_near, *within_reach; // Each has as much room, for the lanes of each piece that are so.

    // A cluster's parameters towards a site of some kind start at table[rows[kind * clusters + cluster]], each with a
    // value for each of its slots. With own_cutoffs the squared cutoffs come before them.
    const int *kinds, *rows;
    size_t clusters;

    // For a loop that looks them up, the table instead has this many blocks for each kind. A block has the squared
    // cutoff and then each parameter, with a value for each of its kinds.
    int blocks;
    const Real *table;
    bool own_cutoffs;
    Real form_squared;

    // The loop adds to these. The tallies are each site's energy and six virials, or null.
    Real *force[3], *tallies[7];
    double coulomb_energy, form_energy;
};

// One evaluation of weak pairs. The arrays are the host's own, with a value for each atom.
struct WeakSweep : Law<double> {
    const double (*x)[3];
    double cutoff_squared;
    const double *rows;
    bool wants_energies, wants_virial;

    // The loop adds to these. A pair's two atoms get these shares of what is theirs, and with 0 need no room.
    double shares[2];
    double (*force)[3], *atom_energy, (*atom_virial)[6];
    double coulomb_energy, form_energy, virial[6];
};

// The loops of one form.
struct FormLoops {
    void (*single_forces)(Sweep<float> &);
    void (*single_energies)(Sweep<float> &);
    void (*double_forces)(Sweep<double> &);
    void (*double_energies)(Sweep<double> &);
    void (*weak_pairs)(WeakSweep &, const WeakPair *, size_t count);
};

struct Loops {
    const char *name;
    const FormLoops *forms; // by FormIndex
    bool looks_up_singles;  // Its loops in single precision then take their parameters from blocks of kinds.

    // Copies those entries that have a site within reach of the group at that slot, and returns their number. The
    // reach is in units of the coordinates.
    size_t (*select)(const int32_t *const *x, int slot, float reach_squared, const Entry *, size_t count, Entry *near);
};

// Those that this processor can run, from the fastest on.
std::vector<const Loops *> usable_loops();

// The fastest of those that the environment variable MESHBASIS_VECTORS allows. Throws std::domain_error if it names
// none.
const Loops &allowed_loops();

extern const Loops AVX512_LOOPS, AVX2_LOOPS, PORTABLE_LOOPS;

}

#endif
