#include "meshbasis_topology.h"

#include "domain.h"
#include "force.h"
#include "meshbasis_bonds.h"
#include "meshbasis_host.h"
#include "neighbor.h"
#include "update.h"

#include <algorithm>

using namespace LAMMPS_NS;

namespace {

// One side of each rule is enough, and the smaller is taken. That of a Monte Carlo fix is mostly empty.
std::vector<char> find_suspects(const Neighbor &rules, const Atom &atom)
{
    if (rules.nex_type + rules.nex_group + rules.nex_mol == 0)
        return {};
    std::vector<char> suspect_types(atom.ntypes + 1, 0);
    const int all = atom.nlocal + atom.nghost;
    const auto members = [&](int bit) {
        return std::count_if(atom.mask, atom.mask + all, [&](int mask) { return mask & bit; });
    };
    int groups = 0;
    for (int k = 0; k < rules.nex_type; k++)
        suspect_types[rules.ex1_type[k]] = 1;
    for (int k = 0; k < rules.nex_group; k++)
        groups |= members(rules.ex1_bit[k]) < members(rules.ex2_bit[k]) ? rules.ex1_bit[k] : rules.ex2_bit[k];
    for (int k = 0; k < rules.nex_mol; k++)
        groups |= rules.ex_mol_bit[k];
    std::vector<char> suspects(all);
    for (int i = 0; i < all; i++)
        suspects[i] = suspect_types[atom.type[i]] || atom.mask[i] & groups;
    return std::count(suspects.begin(), suspects.end(), 1) > 0 ? suspects : std::vector<char>();
}

// This is Fowler, Noll and Vo's FNV-1a, a type at a time.
int64_t hash_of_types(const Atom &atom)
{
    uint64_t hash = 0xCBF29CE484222325ULL;
    for (int i = 0; i < atom.nlocal + atom.nghost; i++)
        hash = (hash ^ atom.type[i]) * 0x100000001B3ULL;
    return static_cast<int64_t>(hash);
}

// In a small box an atom meets several images of its partner. By LAMMPS's rule those within half a box are bonded. Its
// styles also take a weight above 1 for Coulomb's law as 1.
void find_bonded(LAMMPS *lmp, meshbasis::Topology &topology)
{
    Atom &atom = *lmp->atom;
    const double *coulomb = lmp->force->special_coul, *form = lmp->force->special_lj;
    const bool weakens[4] = {
        false, coulomb[1] != 1 || form[1] != 1, coulomb[2] != 1 || form[2] != 1, coulomb[3] != 1 || form[3] != 1};
    const meshbasis::Vector3 *x = meshbasis_host::atoms(lmp).x;
    // An atom lists each of its partners, so this is enough unless the box is small. What is not used costs nothing.
    size_t partners = 0;
    for (int i = 0; atom.molecular == Atom::MOLECULAR && i < atom.nlocal; i++)
        partners += atom.nspecial[i][2];
    topology.bonded.reserve(partners);
    for (int i = 0; i < atom.nlocal; i++)
        meshbasis_visit_bonded(atom, i, [&](tagint id, int level) {
            for (int j = weakens[level] ? atom.map(id) : -1; j >= 0; j = atom.sametag[j])
                if (j > i && topology.takes_part[j] &&
                    !lmp->domain->minimum_image_check(x[i][0] - x[j][0], x[i][1] - x[j][1], x[i][2] - x[j][2]) &&
                    (topology.suspects.empty() || !topology.excluded(i, j)))
                    topology.bonded.push_back({i, j, std::min(coulomb[level], 1.0), form[level]});
        });
}

}

bool LAMMPS_NS::meshbasis_is_excluded(const Neighbor &rules, const Atom &atom, int i, int j)
{
    if (rules.nex_type && rules.ex_type[atom.type[i]][atom.type[j]])
        return true;
    const int first = atom.mask[i], second = atom.mask[j];
    for (int k = 0; k < rules.nex_group; k++)
        if ((first & rules.ex1_bit[k] && second & rules.ex2_bit[k]) ||
            (first & rules.ex2_bit[k] && second & rules.ex1_bit[k]))
            return true;
    for (int k = 0; k < rules.nex_mol; k++)
        if (first & second & rules.ex_mol_bit[k] && (atom.molecule[i] == atom.molecule[j]) == !!rules.ex_mol_intra[k])
            return true;
    return false;
}

meshbasis::Topology LAMMPS_NS::meshbasis_topology(LAMMPS *lmp, const meshbasis::TypePairs &meet)
{
    const Atom &atom = *lmp->atom;
    const Neighbor &rules = *lmp->neighbor;
    meshbasis::Topology topology;
    topology.takes_part.assign(atom.nlocal + atom.nghost, 0);
    const bool one_rank = lmp->force->newton_pair && meshbasis_host::mark_upper_ghosts(lmp, topology.takes_part);
    std::fill_n(topology.takes_part.begin(), atom.nlocal + (one_rank ? 0 : atom.nghost), 1);
    if (!one_rank)
        topology.sharing = lmp->force->newton_pair ? meshbasis::Topology::HALVES : meshbasis::Topology::OWN_ONLY;

    std::vector<char> used(meet.size(), 0);
    for (int type = 1; type <= atom.ntypes; type++)
        used[type] = std::count(meet[type].begin(), meet[type].end(), 1) > 0;
    for (size_t i = 0; i < topology.takes_part.size(); i++)
        topology.takes_part[i] &= used[atom.type[i]];
    topology.meet = meet;
    topology.suspects = find_suspects(rules, atom);
    topology.excluded = [&atom, &rules](int i, int j) { return meshbasis_is_excluded(rules, atom, i, j); };
    find_bonded(lmp, topology);
    return topology;
}

// The count of builds starts anew at each setup, so any setup counts too. After its build, a Monte Carlo fix may swap
// types without another.
bool MeshbasisReordering::has_happened(const LAMMPS *lmp)
{
    const Atom &atom = *lmp->atom;
    const bool is_fresh = lmp->neighbor->ago == 0;
    const std::array<int64_t, 5> before = seen;
    seen = {{lmp->neighbor->ncalls, lmp->neighbor->lastcall, atom.nlocal, atom.nghost,
        is_fresh ? hash_of_types(atom) : before[4]}};
    return seen != before || (is_fresh && lmp->update->setupflag);
}
