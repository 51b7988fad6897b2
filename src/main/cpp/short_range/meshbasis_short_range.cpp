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
    listed &= fresh.terms == kinds.terms && fresh.of_type == kinds.of_type;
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
        changed |= atoms.q && (atoms.q[i] != 0) > listed_charges[i];
    }
    return changed || !std::equal(listed_types.begin(), listed_types.end(), atoms.type);
}

bool ShortRange::has_form() const
{
    return kinds.terms.types > 0 && !kinds.terms.is<ScaledCoulomb>();
}

// Whether the types of two of those sites have no mark.
bool ShortRange::has_gap(const Atoms &atoms, const std::vector<int> &sites, const TypePairs &marks) const
{
    std::vector<char> is_present(marks.size(), 0);
    for (size_t s = 0; s < sites.size() && !marks.empty(); s++)
        is_present[atoms.type[sites[s]]] = 1;
    for (size_t first = 0; first < marks.size(); first++)
        for (size_t second = first; second < marks.size() && is_present[first]; second++)
            if (is_present[second] && !marks[first][second])
                return true;
    return false;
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
        const bool has_charge = atoms.q && atoms.q[i] != 0, acts = !type_acts.empty() && type_acts[atoms.type[i]];
        if (has_charge)
            sites.charged.push_back(i);
        if (acts)
            sites.acting.push_back(i);
        if (terms.is<Screening>() ? has_charge && acts : has_charge || acts)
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
    const TypePairs all;
    const auto build_pass = [&](int n, const Vector3 *x, const std::vector<int> &among, const TypePairs &types,
                                const Kinds &of_pass, double range) {
        const Pass::Scope scope = {x, within(range + skin, x, among, atoms, topology),
            has_gap(atoms, among, types) ? types : all, n == 0 && atoms.q, range + skin};
        passes[n].build(loops, atoms, scope, topology, of_pass);
    };
    const bool has_coulomb = atoms.q && !kinds.terms.is<Screening>();
    // One pass has one mask for both terms.
    const bool is_parted = topology.couple != topology.meet && has_gap(atoms, sites.charged, topology.couple);
    const TypePairs &coupled = topology.couple.empty() ? topology.meet : topology.couple;
    two_passes = has_coulomb && has_form() && (is_parted || work_on(atoms, sites, reach).prefers_two_passes(reach));
    if (two_passes) {
        build_pass(0, atoms.charge_x, sites.charged, coupled, Kinds(), reach);
        build_pass(1, atoms.x, sites.acting, topology.meet, kinds, std::max(cutoff, reach / 8));
    } else {
        const double range = std::max(has_coulomb ? reach : reach / 8, has_form() ? cutoff : 0);
        build_pass(0, atoms.charge_x, sites.either, has_form() ? topology.meet : coupled, kinds, range);
    }
    listed_charges.resize(atoms.all);
    for (int i = 0; i < atoms.all && atoms.q; i++)
        listed_charges[i] = atoms.q[i] != 0;
    listed = true;
    listed_reach = reach;
    const double *x = reinterpret_cast<const double *>(atoms.x);
    listed_x.assign(x, x + 3L * atoms.all);
    const bool goes_by_types = kinds.terms.types > 0 || !coupled.empty();
    listed_types.assign(atoms.type, atoms.type + (goes_by_types ? atoms.all : 0));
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
