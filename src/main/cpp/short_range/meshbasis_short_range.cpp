#include "meshbasis_short_range.h"

#include <algorithm>
#include <cmath>

using namespace meshbasis;

namespace {

// Leaves out the ghosts that are beyond the reach of all own sites, unless they are bonded to one.
std::vector<int> within(
    double reach, const Vector3 *x, std::vector<int> sites, const Atoms &atoms, const Topology &topology)
{
    const auto ghosts = std::lower_bound(sites.begin(), sites.end(), atoms.own);
    double low[3] = {HUGE_VAL, HUGE_VAL, HUGE_VAL}, high[3] = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (auto site = sites.begin(); site != ghosts; ++site)
        for (int d = 0; d < 3; d++) {
            low[d] = std::min(low[d], x[*site][d]);
            high[d] = std::max(high[d], x[*site][d]);
        }
    std::vector<char> is_bonded(atoms.all, 0);
    for (const Bonded &pair : topology.bonded)
        is_bonded[pair.second] = 1;
    const auto is_beyond = [&](int i) {
        double squared = 0;
        for (int d = 0; d < 3; d++) {
            const double gap = std::max(0.0, std::max(low[d] - x[i][d], x[i][d] - high[d]));
            squared += gap * gap;
        }
        return squared > reach * reach && !is_bonded[i];
    };
    sites.erase(std::remove_if(ghosts, sites.end(), is_beyond), sites.end());
    return sites;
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
    passes[0].add(atoms, atoms.charge_x, coulomb, wanted, on_charges);
    if (two_passes)
        passes[1].add(atoms, atoms.x, coulomb, wanted, on_atoms);
}

// A charge beside its atom lies between atoms, and so moves no farther than they do.
bool ShortRange::is_stale(const Atoms &atoms, const Coulomb &coulomb) const
{
    if (!listed || coulomb.smooth.reach != listed_reach)
        return true;
    const double allowed = skin * skin / 4;
    bool changed = false;
    for (int i = 0; i < atoms.all; i++) {
        if (!topology.takes_part[i] && atoms.charge_x == atoms.x)
            continue;
        const double *then = &listed_x[3L * i];
        const double dx = atoms.x[i][0] - then[0], dy = atoms.x[i][1] - then[1], dz = atoms.x[i][2] - then[2];
        changed |= !(dx * dx + dy * dy + dz * dz <= allowed);
        changed |= (atoms.q[i] != 0) > listed_charges[i];
    }
    return changed || (kinds.terms.types > 0 && !std::equal(listed_types.begin(), listed_types.end(), atoms.type));
}

bool ShortRange::has_form() const
{
    return kinds.terms.types > 0 && kinds.terms.form != FormIndex<ScaledCoulomb>::VALUE;
}

ShortRange::Sites ShortRange::sites_among(const Atoms &atoms, int count) const
{
    const Terms &terms = kinds.terms;
    std::vector<char> type_acts(kinds.of_type.size(), 0);
    for (size_t type = 0; type < type_acts.size() && has_form(); type++)
        for (int other = 0; other < terms.types; other++)
            type_acts[type] |= terms.acts(kinds.of_type[type], other);
    Sites sites;
    for (int i = 0; i < count; i++) {
        if (!topology.takes_part[i])
            continue;
        const bool has_charge = atoms.q[i] != 0, acts = !type_acts.empty() && type_acts[atoms.type[i]];
        if (has_charge)
            sites.charged.push_back(i);
        if (acts)
            sites.acting.push_back(i);
        if (has_charge || acts)
            sites.either.push_back(i);
    }
    return sites;
}

PairWork ShortRange::work_on(const Atoms &atoms, const Sites &sites, double cutoff) const
{
    const double of_form = has_form() ? std::sqrt(kinds.longest_squared) : 0, count = sites.either.size();
    return {1.0 * sites.charged.size(), 1.0 * sites.acting.size(), count,
        count / Clusters::density(atoms.x, sites.either, std::max(cutoff, of_form)), of_form, 0,
        atoms.charge_x != atoms.x};
}

PairWork ShortRange::work(const Atoms &atoms, double cutoff) const
{
    return work_on(atoms, sites_among(atoms, atoms.own), cutoff);
}

void ShortRange::build(const Atoms &atoms, const Coulomb &coulomb)
{
    const Sites sites = sites_among(atoms, atoms.all);
    const double reach = coulomb.smooth.reach, cutoff = std::sqrt(kinds.longest_squared);
    const auto build_pass = [&](int n, const Vector3 *x, const std::vector<int> &own, const Kinds &of_pass,
                                double range) {
        passes[n].build(
            loops, atoms, x, within(range + skin, x, own, atoms, topology), topology, of_pass, n == 0, range + skin);
    };
    two_passes = has_form() && work_on(atoms, sites, reach).prefers_two_passes(reach);
    if (two_passes) {
        build_pass(0, atoms.charge_x, sites.charged, Kinds(), reach);
        build_pass(1, atoms.x, sites.acting, kinds, std::max(cutoff, reach / 8));
    } else {
        build_pass(0, atoms.charge_x, sites.either, kinds, has_form() ? std::max(reach, cutoff) : reach);
    }
    listed_charges.resize(atoms.all);
    for (int i = 0; i < atoms.all; i++)
        listed_charges[i] = atoms.q[i] != 0;
    listed = true;
    listed_reach = reach;
    const double *x = reinterpret_cast<const double *>(atoms.x);
    listed_x.assign(x, x + 3L * atoms.all);
    if (kinds.terms.types > 0)
        listed_types.assign(atoms.type, atoms.type + atoms.all);
}

void ShortRange::free_lists()
{
    for (Pass &pass : passes)
        pass = Pass();
    listed = false;
}

size_t ShortRange::bytes() const
{
    return passes[0].bytes() + passes[1].bytes() + listed_x.capacity() * sizeof(double) +
        listed_types.capacity() * sizeof(int) + topology.bonded.capacity() * sizeof(Bonded);
}
