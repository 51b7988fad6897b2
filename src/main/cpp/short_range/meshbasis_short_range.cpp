#include "meshbasis_short_range.h"

#include <algorithm>
#include <cmath>

using namespace meshbasis;

namespace {

// The work of a pass on one pair of sites, by the count of its vector operations.
constexpr double DISTANCE_COST = 26, COULOMB_COST = 14, FORM_COST = 11;

// Clusters have a size, which adds about this share of the cutoff to the range that the loop works on, where every atom
// is a site.
constexpr double CLUSTER_OVERHANG = 0.3;

double pairs_in(double sites, double atoms, double cutoff, double longest)
{
    return sites > 0 ? sites * sites * std::pow(cutoff + CLUSTER_OVERHANG * longest * std::cbrt(atoms / sites), 3) : 0;
}

}

void ShortRange::set_terms(const Terms &terms)
{
    const Kinds fresh(terms);
    listed &= fresh.terms.form == kinds.terms.form && fresh.terms.rows == kinds.terms.rows &&
        fresh.terms.shared == kinds.terms.shared && fresh.of_type == kinds.of_type;
    kinds = fresh;
}

void ShortRange::set_topology(Topology given, double given_skin)
{
    topology = std::move(given);
    skin = given_skin;
    listed = false;
}

void ShortRange::add(const Atoms &atoms, const Coulomb &coulomb, Wanted wanted, Totals &on_atoms, Totals &on_charges)
{
    if (is_stale(atoms, coulomb))
        build(atoms, coulomb);
    passes[0].add(atoms, atoms.charge_x, &coulomb, wanted, on_charges);
    if (two_passes)
        passes[1].add(atoms, atoms.x, nullptr, wanted, on_atoms);
}

// A charge beside its atom lies between atoms, and so moves no farther than they do.
bool ShortRange::is_stale(const Atoms &atoms, const Coulomb &coulomb) const
{
    if (!listed || coulomb.smooth.reach > listed_reach)
        return true;
    const double allowed = skin * skin / 4;
    bool changed = false;
    for (int i = 0; i < atoms.all; i++) {
        const double *then = &listed_x[3L * i];
        const double dx = atoms.x[i][0] - then[0], dy = atoms.x[i][1] - then[1], dz = atoms.x[i][2] - then[2];
        changed |= !(dx * dx + dy * dy + dz * dz <= allowed);
        changed |= (atoms.q[i] != 0) > listed_charges[i];
    }
    return changed || (kinds.terms.types > 0 && !std::equal(listed_types.begin(), listed_types.end(), atoms.type));
}

void ShortRange::build(const Atoms &atoms, const Coulomb &coulomb)
{
    const Terms &terms = kinds.terms;
    const bool has_form = terms.types > 0 && terms.form != FormIndex<ScaledCoulomb>::VALUE;
    std::vector<char> kind_acts(terms.types, 0);
    for (int first = 0; first < terms.types && has_form; first++)
        for (int second = 0; second < terms.types; second++)
            kind_acts[first] |= terms.acts(first, second);
    std::vector<int> charged, acting, either;
    listed_charges.resize(atoms.all);
    for (int i = 0; i < atoms.all; i++) {
        const bool has_charge = atoms.q[i] != 0;
        listed_charges[i] = has_charge;
        if (!topology.takes_part[i])
            continue;
        const bool acts = has_form && kind_acts[kinds.of_type[atoms.type[i]]];
        if (has_charge)
            charged.push_back(i);
        if (acts)
            acting.push_back(i);
        if (has_charge || acts)
            either.push_back(i);
    }

    // Most waters' hydrogens have a charge alone, and a pass over the oxygens then does a ninth of the form's work.
    const double reach = coulomb.smooth.reach, cutoff = std::sqrt(kinds.longest_squared);
    const double longest = std::max(reach, cutoff), count = static_cast<double>(either.size());
    const double apart = (DISTANCE_COST + COULOMB_COST) * pairs_in(1.0 * charged.size(), count, reach, longest) +
        (DISTANCE_COST + FORM_COST) * pairs_in(1.0 * acting.size(), count, cutoff, longest);
    const double together = (DISTANCE_COST + COULOMB_COST + FORM_COST) * pairs_in(count, count, longest, longest);
    two_passes = has_form && (atoms.charge_x != atoms.x || apart < together);
    if (two_passes) {
        passes[0].build(loops, atoms, atoms.charge_x, charged, topology, Kinds(), true, reach + skin);
        passes[1].build(loops, atoms, atoms.x, acting, topology, kinds, false, std::max(cutoff, reach / 8) + skin);
    } else {
        passes[0].build(loops, atoms, atoms.charge_x, either, topology, kinds, true, longest + skin);
    }
    listed = true;
    listed_reach = reach;
    const double *x = reinterpret_cast<const double *>(atoms.x);
    listed_x.assign(x, x + 3L * atoms.all);
    if (terms.types > 0)
        listed_types.assign(atoms.type, atoms.type + atoms.all);
}

size_t ShortRange::bytes() const
{
    return passes[0].bytes() + passes[1].bytes() + listed_x.capacity() * sizeof(double) +
        listed_types.capacity() * sizeof(int) + topology.bonded.capacity() * sizeof(Bonded);
}
