#include "meshbasis_soft_list.h"

#include "domain.h"
#include "force.h"
#include "meshbasis_bins.h"
#include "meshbasis_bonds.h"
#include "meshbasis_host.h"
#include "meshbasis_swapped.h"
#include "meshbasis_topology.h"
#include "neigh_list.h"
#include "pair.h"

#include <cmath>

using namespace LAMMPS_NS;

namespace {

// Two images whose coordinates differ by less than this share of the range are level with one another.
constexpr double LEVEL = 1e-9;

}

// Each soft pair has an atom of one of these types. For a solute in a solvent they are the solute's.
std::vector<char> MeshbasisSoftList::rarer_sides(const meshbasis::TypePairs &soft) const
{
    std::vector<int> members(soft.size(), 0);
    for (int i = 0; i < atom->nlocal + atom->nghost; i++)
        members[atom->type[i]]++;
    std::vector<char> is_rarer(soft.size(), 0);
    for (size_t first = 1; first < soft.size(); first++)
        for (size_t second = first; second < soft.size(); second++)
            is_rarer[members[first] < members[second] ? first : second] |= soft[first][second];
    return is_rarer;
}

// With Newton's third law a pair across a boundary belongs to the rank that owns its lower ID.
bool MeshbasisSoftList::is_listed_here(int own, int other, double tie) const
{
    if (other < atom->nlocal || !force->newton_pair)
        return other > own;
    if (atom->tag[own] != atom->tag[other])
        return atom->tag[own] < atom->tag[other];
    int axis = 0;
    while (axis < 2 && std::abs(atom->x[other][axis] - atom->x[own][axis]) <= tie)
        axis++;
    return atom->x[other][axis] > atom->x[own][axis];
}

void MeshbasisSoftList::mark_bonded(int own, size_t first)
{
    const double *x = atom->x[own];
    meshbasis_visit_bonded(*atom, own, [&](tagint id, int level) {
        for (size_t k = first; k < partners.size(); k++) {
            const int j = partners[k] & NEIGHMASK;
            if (atom->tag[j] == id &&
                !domain->minimum_image_check(x[0] - atom->x[j][0], x[1] - atom->x[j][1], x[2] - atom->x[j][2]))
                partners[k] = static_cast<int>(j | static_cast<unsigned>(level) << SBBITS);
        }
    });
}

void MeshbasisSoftList::build(const meshbasis::TypePairs &soft, double skin)
{
    const meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    double range = 0;
    for (size_t first = 1; first < soft.size(); first++)
        for (size_t second = first; second < soft.size(); second++)
            range = std::max(range, soft[first][second] ? std::sqrt(pair.cutsq[first][second]) + skin : 0);
    owners.clear();
    partners.clear();
    counts.assign(atoms.own, 0);
    firsts.assign(atoms.own, nullptr);
    if (range == 0)
        return;
    const std::vector<char> is_rarer = rarer_sides(soft);
    std::vector<int> all, rarer;
    for (int i = 0; i < atoms.all; i++) {
        all.push_back(i);
        if (is_rarer[atoms.type[i]])
            rarer.push_back(i);
    }
    const meshbasis::Bins of_all(atoms.x, all, range), of_rarer(atoms.x, rarer, range);
    for (int i = 0; i < atoms.own; i++) {
        const size_t first = partners.size();
        const std::vector<char> &is_soft = soft[atoms.type[i]];
        (is_rarer[atoms.type[i]] ? of_all : of_rarer).visit_near(atoms.x[i], [&](int j) {
            if (is_soft[atoms.type[j]] && is_listed_here(i, j, LEVEL * range) &&
                !meshbasis_is_excluded(*neighbor, *atom, i, j))
                partners.push_back(j);
        });
        if ((counts[i] = static_cast<int>(partners.size() - first)) > 0) {
            owners.push_back(i);
            mark_bonded(i, first);
        }
    }
    int *next = partners.data();
    for (const int i : owners)
        next = (firsts[i] = next) + counts[i];
}

void MeshbasisSoftList::lend(const std::function<void()> &loop)
{
    NeighList &list = *pair.list;
    int count = static_cast<int>(owners.size()), *own = owners.data(), *lengths = counts.data(),
        **starts = firsts.data();
    const MeshbasisSwapped few([&] {
        std::swap(list.inum, count);
        std::swap(list.ilist, own);
        std::swap(list.numneigh, lengths);
        std::swap(list.firstneigh, starts);
    });
    loop();
}

std::vector<meshbasis::Bonded> MeshbasisSoftList::pairs() const
{
    std::vector<meshbasis::Bonded> all;
    all.reserve(partners.size());
    for (const int i : owners)
        for (int k = 0; k < counts[i]; k++)
            all.push_back({i, firsts[i][k] & NEIGHMASK, 0, 0});
    return all;
}
