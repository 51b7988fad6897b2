// What a host code tells the short-range sum, and what it gets back.

#ifndef MESHBASIS_INTERACTIONS_H
#define MESHBASIS_INTERACTIONS_H

#include "meshbasis_clusters.h"
#include "meshbasis_smooth.h"
#include "meshbasis_terms.h"

#include <functional>
#include <vector>

namespace meshbasis {

// A rank's own atoms, followed by the ghosts that are images of its own and of other ranks'.
struct Atoms {
    const Vector3 *x;
    const Vector3 *charge_x; // This is x itself, unless some charges sit beside their atoms.
    const double *q;         // It is null for a sum of a form alone.
    const int *type;
    int own, all;
};

// Coulomb's law less a smooth part.
struct Coulomb {
    double constant = 1;
    Smooth smooth;

    // For forces in single precision, a shorter polynomial may take the place of the smooth part's own.
    std::vector<double> single_force;

    // Single precision may also leave out an exponential wall where its force is below this.
    double negligible_force = 0;

    // Closer atoms have the bare 1/r of this distance, which lets a difference of two sums keep its digits. It holds
    // only for Wanted::ENERGIES, and without bonds.
    double least_distance = 0;
};

// Two atoms whose interactions bonds weaken by these factors. The first is an own one.
struct Bonded {
    int first, second;
    double coulomb, form;
};

// A mark for each two types, in both orders.
using TypePairs = std::vector<std::vector<char>>;

// Which pairs count. It holds for as long as the host keeps its atoms' order.
struct Topology {
    std::vector<char> takes_part; // for each atom
    std::vector<Bonded> bonded;   // Each pair is there once.

    // Where these are not empty, only such types meet at all, and only such types have Coulomb's law between them.
    TypePairs meet, couple;

    // Unless there are no suspects, a pair in which one atom is a suspect is dropped if excluded() says so.
    std::vector<char> suspects;
    std::function<bool(int, int)> excluded;

    // The ghosts that take part either give each pair across a boundary to one rank, or to both of them. A shared pair
    // has half its energy and virial on each.
    enum Sharing {
        ONE_RANK,
        HALVES,  // Both atoms get half of the force, and the host adds the ghosts' to their owners.
        OWN_ONLY // The own atom gets all of its force, and the totals need no room for ghosts.
    } sharing = ONE_RANK;
};

// The sum adds to all of these. The arrays have a value for each atom, and the last two may be null.
struct Totals {
    Vector3 *force = nullptr;
    double *atom_energy = nullptr;
    double (*atom_virial)[6] = nullptr;
    double coulomb_energy = 0, form_energy = 0;
    bool wants_virial = true;
    double virial[6] = {}; // xx, yy, zz, xy, xz, yz
};

// Values for each atom come only with the last.
enum class Wanted { SINGLE_FORCES, SINGLE_ENERGIES, FORCES, ENERGIES };

inline bool is_single(Wanted wanted)
{
    return wanted == Wanted::SINGLE_FORCES || wanted == Wanted::SINGLE_ENERGIES;
}

inline bool has_energies(Wanted wanted)
{
    return wanted == Wanted::SINGLE_ENERGIES || wanted == Wanted::ENERGIES;
}

inline Wanted in_double(Wanted wanted)
{
    return has_energies(wanted) ? Wanted::ENERGIES : Wanted::FORCES;
}

}

#endif
