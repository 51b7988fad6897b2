#include "meshbasis_pass.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <stdexcept>

using namespace meshbasis;

void Pass::build(
    const Loops &chosen, const Atoms &atoms, const Scope &scope, const Topology &topology, const Kinds &given)
{
    loops = &chosen;
    if (!(kinds.terms == given.terms)) {
        singles.force_cubics.clear();
        doubles.force_cubics.clear();
    }
    kinds = given;
    has_charges = scope.has_charges;
    sharing = topology.sharing;
    clusters.build(chosen, scope.x, scope.sites, atoms.own, scope.reach);
    scratch.resize(2 * CLUSTER * (clusters.longest_list + 1));
    marks.resize(scratch.size());
    if (!scope.types.empty())
        mask_types(atoms, scope.types);
    mask_bonded(atoms, topology, scope.types);
    if (!topology.suspects.empty())
        mask_excluded(topology);
    if (kinds.terms.types > 0)
        table.build(kinds, clusters, atoms.type);
}

void Pass::take_pairs(const Loops &chosen, const std::vector<Bonded> &pairs, int own, Topology::Sharing given)
{
    loops = &chosen;
    kinds = Kinds();
    has_charges = true;
    sharing = given;
    weak.clear();
    for (const bool with_ghosts : {false, true}) {
        own_weak = weak.size();
        for (const Bonded &pair : pairs)
            if ((pair.second >= own) == with_ghosts)
                weak.push_back({pair.first, pair.second, 0, pair.coulomb, 0});
    }
}

void Pass::mask_types(const Atoms &atoms, const TypePairs &types)
{
    // Types with the same partners share a byte for each cluster, with a bit for each slot that has such a partner.
    std::map<std::vector<char>, std::vector<uint8_t>> by_partners;
    std::vector<const uint8_t *> lanes_of(types.size(), nullptr);
    for (int slot = 0; slot < clusters.own_slots; slot++) {
        const int type = atoms.type[clusters.site_of[slot]];
        if (lanes_of[type])
            continue;
        std::vector<uint8_t> &lanes = by_partners[types[type]];
        if (lanes.empty()) {
            lanes.resize(clusters.filled.size());
            for (size_t other = 0; other < clusters.slots(); other++)
                lanes[other / CLUSTER] |= (types[type][atoms.type[clusters.site_of[other]]] != 0) << other % CLUSTER;
        }
        lanes_of[type] = lanes.data();
    }
    size_t kept = 0, e = 0;
    for (size_t range = 0; range + 1 < clusters.starts.size(); range++) {
        const uint8_t *lanes[GROUP];
        for (int a = 0; a < GROUP; a++)
            lanes[a] = lanes_of[atoms.type[clusters.site_of[range / 2 * GROUP + a]]];
        for (const size_t end = clusters.starts[range + 1]; e < end; e++) {
            Entry entry = clusters.entries[e];
            uint32_t mask = 0;
            for (int a = 0; a < GROUP; a++)
                mask |= static_cast<uint32_t>(lanes[a][entry.slot / CLUSTER]) << CLUSTER * a;
            entry.mask &= mask;
            clusters.entries[kept] = entry;
            kept += entry.mask != 0;
        }
        clusters.starts[range + 1] = kept;
    }
    clusters.entries.resize(kept);
}

void Pass::mask_bonded(const Atoms &atoms, const Topology &topology, const TypePairs &types)
{
    weak.clear();
    own_weak = 0;
    if (topology.bonded.empty())
        return;
    std::vector<int> slot_of(atoms.all, -1);
    for (int slot = static_cast<int>(clusters.slots()) - 1; slot >= 0; slot--)
        slot_of[clusters.site_of[slot]] = slot;

    // They are sorted by their first slot's group, and those with a ghost go after all the others.
    const int groups = clusters.own_slots / GROUP;
    const auto bucket = [&](const WeakPair &pair) {
        return pair.first / GROUP + (pair.second < clusters.own_slots ? 0 : groups);
    };
    std::vector<size_t> ends(2 * groups + 1, 0);
    const auto visit_weak = [&](bool places) {
        for (const Bonded &pair : topology.bonded) {
            const int a = slot_of[pair.first], b = slot_of[pair.second];
            if (a < 0 || b < 0 || !((has_charges && pair.coulomb != 1) || (kinds.terms.types > 0 && pair.form != 1)) ||
                !(types.empty() || types[atoms.type[pair.first]][atoms.type[pair.second]]))
                continue;
            const WeakPair found = {std::min(a, b), std::max(a, b), 0, pair.coulomb, pair.form};
            if (places)
                weak[ends[bucket(found)]++] = found;
            else
                ends[bucket(found) + 1]++;
        }
    };
    visit_weak(false);
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    own_weak = ends[groups];
    weak.resize(ends.back());
    visit_weak(true);

    std::vector<size_t> entry_of(clusters.filled.size(), clusters.entries.size());
    size_t next = 0;
    for (int b = 0; b < 2 * groups; b++) {
        const size_t *range = &clusters.starts[2 * (b % groups) + b / groups];
        for (size_t e = range[0]; e < range[1] && next < ends[b]; e++)
            entry_of[clusters.entries[e].slot / CLUSTER] = e;
        for (; next < ends[b]; next++) {
            const size_t e = entry_of[weak[next].second / CLUSTER];
            if (e >= range[0] && e < range[1])
                clusters.entries[e].mask &= ~(1U << (weak[next].first % GROUP * CLUSTER + weak[next].second % CLUSTER));
        }
    }
    // A pair that is only masked out needs no more work.
    if (!has_charges) {
        const auto idle = [](const WeakPair &pair) { return pair.form == 0; };
        own_weak -= std::count_if(weak.begin(), weak.begin() + own_weak, idle);
        weak.erase(std::remove_if(weak.begin(), weak.end(), idle), weak.end());
    }
    // Until here a pair has been one of slots.
    const Terms &terms = kinds.terms;
    for (WeakPair &pair : weak) {
        pair.first = clusters.site_of[pair.first];
        pair.second = clusters.site_of[pair.second];
        if (terms.types > 0)
            pair.row = terms.row(kinds.of_type[atoms.type[pair.first]], kinds.of_type[atoms.type[pair.second]]) -
                terms.rows.data();
    }
}

void Pass::mask_excluded(const Topology &topology)
{
    const std::vector<int> &site_of = clusters.site_of;
    std::vector<uint32_t> suspects(clusters.filled.size(), 0);
    for (size_t slot = 0; slot < site_of.size(); slot++)
        suspects[slot / CLUSTER] |= topology.suspects[site_of[slot]] ? 0x01010101U << slot % CLUSTER : 0;
    for (int slot = 0; slot < clusters.own_slots; slot += GROUP) {
        uint32_t own = 0;
        for (int a = 0; a < GROUP; a++)
            own |= topology.suspects[site_of[slot + a]] ? 0xFFU << CLUSTER * a : 0;
        for (size_t e = clusters.starts[2 * slot / GROUP]; e < clusters.starts[2 * slot / GROUP + 2]; e++) {
            Entry &entry = clusters.entries[e];
            for (uint32_t left = entry.mask & (own | suspects[entry.slot / CLUSTER]); left; left &= left - 1) {
                const int bit = __builtin_ctz(left);
                if (topology.excluded(site_of[slot + bit / CLUSTER], site_of[entry.slot + bit % CLUSTER]))
                    entry.mask &= ~(1U << bit);
            }
        }
    }
}

// All but the charges themselves.
template <class Real> void Pass::describe(Arrays<Real> &arrays, const Coulomb &coulomb, Law<Real> &law) const
{
    const Terms &terms = kinds.terms;
    std::copy(terms.shared.begin(), terms.shared.end(), law.shared.constants);
    if (arrays.force_cubics.empty()) {
        arrays.force_cubics.assign(terms.force_cubics.begin(), terms.force_cubics.end());
        arrays.energy_cubics.assign(terms.energy_cubics.begin(), terms.energy_cubics.end());
    }
    law.shared.force_cubics = arrays.force_cubics.data();
    law.shared.energy_cubics = arrays.energy_cubics.data();
    law.coulomb_constant = static_cast<Real>(coulomb.constant);
    if (!has_charges || terms.is<Screening>())
        return;
    const Smooth &smooth = coulomb.smooth;
    const bool is_short = sizeof(Real) < sizeof(double) && !coulomb.single_force.empty();
    const std::vector<double> force = is_short ? coulomb.single_force : smooth.force();
    arrays.smooth_force.assign(force.begin(), force.end());
    arrays.smooth_energy.assign(smooth.energy.begin(), smooth.energy.end());
    arrays.smooth_force.push_back(0);
    arrays.smooth_energy.push_back(0);
    law.smooth_squared = static_cast<Real>(smooth.reach * smooth.reach);
    law.to_w = static_cast<Real>(2 / (smooth.reach * smooth.reach));
    law.force_terms = static_cast<int>(force.size());
    law.energy_terms = static_cast<int>(smooth.energy.size());
    law.smooth_force = arrays.smooth_force.data();
    law.smooth_energy = arrays.smooth_energy.data();
}

void Pass::place(const Vector3 *x, Sweep<float> &job)
{
    clusters.quantise(x);
    for (int d = 0; d < 3; d++)
        job.x[d] = clusters.grid[d];
    job.unit = static_cast<float>(clusters.unit);
}

void Pass::place(const Vector3 *x, Sweep<double> &job)
{
    positions.resize(3, clusters.slots());
    double *const planes[3] = {positions[0], positions[1], positions[2]};
    for (size_t slot = 0; slot < clusters.slots(); slot++)
        for (int d = 0; d < 3; d++)
            planes[d][slot] = x[clusters.site_of[slot]][d];
    std::copy(planes, planes + 3, job.x);
    job.unit = 1;
}

void Pass::add(const Atoms &atoms, const Vector3 *x, const Coulomb &coulomb, Wanted wanted, Totals &totals)
{
    const FormLoops &form = loops->forms[kinds.terms.form];
    const bool energies = has_energies(wanted);
    add_weak(atoms, x, coulomb, energies, totals);
    if (is_single(wanted))
        add_in(singles, energies ? form.single_energies : form.single_forces, atoms, x, coulomb, totals);
    else
        add_in(doubles, energies ? form.double_energies : form.double_forces, atoms, x, coulomb, totals);
    const int receivers = sharing == Topology::OWN_ONLY ? atoms.own : atoms.all;
    for (int i = 0; i < receivers && kinds.terms.is<Tabulated>(); i++)
        if (std::isnan(totals.force[i][0]))
            throw std::domain_error("two atoms are closer than the inner cutoff of their table");
}

void Pass::add_weak(const Atoms &atoms, const Vector3 *x, const Coulomb &coulomb, bool wants_energies, Totals &totals)
{
    WeakSweep job = {};
    describe(doubles, coulomb, job);
    job.charges = has_charges ? atoms.q : nullptr;
    job.x = x;
    job.cutoff_squared = coulomb.smooth.cutoff * coulomb.smooth.cutoff;
    job.rows = kinds.terms.rows.data();
    job.wants_energies = wants_energies;
    job.wants_virial = totals.wants_virial;
    job.force = totals.force;
    job.atom_energy = totals.atom_energy;
    job.atom_virial = totals.atom_virial;
    for (const bool with_ghosts : {false, true}) {
        const double share = with_ghosts && sharing != Topology::ONE_RANK ? 0.5 : 1;
        const bool own_only = with_ghosts && sharing == Topology::OWN_ONLY;
        WeakSweep part = job;
        part.shares[0] = own_only ? 1 : share;
        part.shares[1] = own_only ? 0 : share;
        loops->forms[kinds.terms.form].weak_pairs(
            part, weak.data() + (with_ghosts ? own_weak : 0), with_ghosts ? weak.size() - own_weak : own_weak);
        totals.coulomb_energy += share * part.coulomb_energy;
        totals.form_energy += share * part.form_energy;
        for (int k = 0; k < 6; k++)
            totals.virial[k] += share * part.virial[k];
    }
}

template <class Real>
void Pass::add_in(Arrays<Real> &arrays, void (*loop)(Sweep<Real> &), const Atoms &atoms, const Vector3 *x,
    const Coulomb &coulomb, Totals &totals)
{
    const size_t slots = clusters.slots();
    Sweep<Real> job = {};
    describe(arrays, coulomb, job);
    place(x, job);
    if (has_charges) {
        arrays.charges.resize(1, slots);
        Real *charges = arrays.charges[0];
        for (size_t slot = 0; slot < slots; slot++)
            charges[slot] = static_cast<Real>(atoms.q[clusters.site_of[slot]]);
        job.charges = charges;
    }
    if (kinds.terms.types > 0)
        table.describe(kinds, clusters, sizeof(Real) < sizeof(double) && loops->looks_up_singles, job);
    job.groups = clusters.own_slots / GROUP;
    job.starts = clusters.starts.data();
    job.entries = clusters.entries.data();
    job.near = scratch.data();
    job.far = job.near + scratch.size() / 2;
    job.within_near = marks.data();
    job.within_reach = job.within_near + marks.size() / 2;
    job.form_squared = static_cast<Real>(kinds.longest_squared);
    const Terms &terms = kinds.terms;
    // A screening acts between charges, which are taken to be of about one unit.
    const double negligible = coulomb.negligible_force / (terms.is<Screening>() ? coulomb.constant : 1);
    const double wall = terms.wall_range(sizeof(Real) < sizeof(double) ? negligible : 0);
    const bool has_tail = sizeof(Real) < sizeof(double) && terms.is<Exponential>();
    job.least_squared = static_cast<Real>(coulomb.least_distance * coulomb.least_distance);
    job.near_squared = std::max(job.smooth_squared, static_cast<Real>(has_tail ? wall * wall : 0));
    job.reach_squared = terms.is<Screening>()
        ? static_cast<Real>(wall * wall)
        : std::max(job.smooth_squared, terms.is<ScaledCoulomb>() ? 0 : job.form_squared);
    const int planes = totals.atom_energy || totals.atom_virial ? 10 : 3;
    arrays.sums.resize(planes, slots);

    // Shared pairs count differently, so they get a sweep of their own.
    const int parts = sharing == Topology::ONE_RANK ? 1 : 2;
    for (int part = 0; part < parts; part++) {
        job.from = part;
        job.to = parts == 1 ? 2 : part + 1;
        job.coulomb_energy = job.form_energy = 0;
        for (int k = 0; k < planes; k++)
            std::fill_n((k < 3 ? job.force[k] : job.tallies[k - 3]) = arrays.sums[k], slots, Real());
        loop(job);
        collect(job, part == 1, totals);
    }
}

// An empty slot holds zeros, so it may be added to the site that it repeats.
template <class Real> void Pass::collect(const Sweep<Real> &job, bool shared, Totals &totals) const
{
    const double share = shared ? 0.5 : 1;
    totals.coulomb_energy += share * job.coulomb_energy;
    totals.form_energy += share * job.form_energy;
    const bool own_only = sharing == Topology::OWN_ONLY;
    const double weight = own_only ? 1 : share;
    const size_t receivers = own_only ? clusters.own_slots : clusters.slots();
    const int *sites = clusters.site_of.data();
    const Real *const forces[3] = {job.force[0], job.force[1], job.force[2]};
    Vector3 *const sums = totals.force;
    for (size_t slot = 0; slot < receivers; slot++)
        for (int d = 0; d < 3; d++)
            sums[sites[slot]][d] += weight * forces[d][slot];
    double virial[6] = {};
    for (size_t slot = 0; slot < clusters.slots() && totals.wants_virial; slot++) {
        const double f[3] = {forces[0][slot], forces[1][slot], forces[2][slot]};
        // The forces sum to zero, so any origin will do, and a near one loses fewer digits.
        double r[3];
        for (int d = 0; d < 3; d++)
            r[d] = job.x[d][slot] - job.x[d][0];
        const double products[6] = {r[0] * f[0], r[1] * f[1], r[2] * f[2], r[0] * f[1], r[0] * f[2], r[1] * f[2]};
        for (int k = 0; k < 6; k++)
            virial[k] += products[k];
    }
    for (int k = 0; k < 6; k++)
        totals.virial[k] += share * job.unit * virial[k];
    for (size_t slot = 0; slot < receivers && job.tallies[0]; slot++) {
        if (totals.atom_energy)
            totals.atom_energy[sites[slot]] += weight * job.tallies[0][slot];
        for (int k = 0; k < 6 && totals.atom_virial; k++)
            totals.atom_virial[sites[slot]][k] += weight * job.tallies[k + 1][slot];
    }
}

size_t Pass::bytes() const
{
    return clusters.entries.size() * sizeof(Entry) + weak.capacity() * sizeof(WeakPair) +
        clusters.slots() * sizeof(int) + clusters.grid.bytes() + positions.bytes() + singles.charges.bytes() +
        singles.sums.bytes() + table.bytes() + doubles.charges.bytes() + doubles.sums.bytes();
}
