#include "meshbasis_dependents.h"

#include "atom.h"
#include "compute.h"
#include "fix.h"
#include "force.h"
#include "group.h"
#include "kspace.h"
#include "meshbasis_host.h"
#include "modify.h"
#include "neighbor.h"
#include "pair.h"

#include <algorithm>

using namespace LAMMPS_NS;

namespace {

// These call Pair::single(), read a pair style's own sums, or strain the atoms without the cell.
const std::vector<const char *> COMPUTES = {"^born/matrix", "^fabric", "^group/group", "^hbond/local", "^hma", "^pair$",
    "^pair/local", "^pressure/cylinder", "^stress/cartesian", "^stress/cylinder", "^stress/mop", "^stress/spherical",
    "/tally$", "^ti$"};
const std::vector<const char *> FIXES = {"^bond/swap", "^numdiff/virial"};

bool matches(const std::vector<const char *> &patterns, const char *style)
{
    return std::any_of(
        patterns.begin(), patterns.end(), [&](const char *pattern) { return utils::strmatch(style, pattern); });
}

// coul/long has a factor for each pair of types.
double **scales_of(Pair *pair)
{
    int dimension = 0;
    void *scales = pair->allocated ? pair->extract("scale", dimension) : nullptr;
    return dimension == 2 ? static_cast<double **>(scales) : nullptr;
}

}

std::vector<std::string> MeshbasisDependents::find() const
{
    std::vector<std::string> found;
    add_computes_and_fixes(found);
    add_missing_pairs(found);
    if (force->bond_match("quartic") || force->bond_match("quartic/omp"))
        found.push_back("bond_style quartic");
    if (utils::strmatch(force->pair_style, "^hybrid/scaled"))
        found.push_back("pair_style hybrid/scaled");
    const std::vector<meshbasis_host::Part> parts = meshbasis_host::long_range_parts(lmp);
    if (!force->pair->compute_flag || std::any_of(parts.begin(), parts.end(), [](const meshbasis_host::Part &part) {
            return !part.pair->compute_flag;
        }))
        found.push_back("pair_modify compute no");
    if (!force->kspace->compute_flag)
        found.push_back("kspace_modify compute no");
    if (are_halves_scaled_apart())
        found.push_back("fix adapt, which scales the pair style and the k-space style differently,");
    return found;
}

void MeshbasisDependents::add_computes_and_fixes(std::vector<std::string> &found) const
{
    bool has_scales = false;
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        has_scales |= scales_of(part.pair) != nullptr;
    for (int i = 0; i < modify->ncompute; i++) {
        const Compute &compute = *modify->compute[i];
        if (matches(COMPUTES, compute.style) || meshbasis_host::takes_one_half(compute) ||
            (force->pair->tip4pflag && utils::strmatch(compute.style, "^pe/atom")) ||
            (has_scales && utils::strmatch(compute.style, "^fep$")))
            found.push_back(fmt::format("compute {} (ID {})", compute.style, compute.id));
    }
    for (int i = 0; i < modify->nfix; i++)
        if (matches(FIXES, modify->fix[i]->style))
            found.push_back(fmt::format("fix {} (ID {})", modify->fix[i]->style, modify->fix[i]->id));
}

// The mesh acts between all charges, whether or not the pair style does.
void MeshbasisDependents::add_missing_pairs(std::vector<std::string> &found) const
{
    // For each type, the groups that its charged atoms are in. The first number has those that lack a charged atom.
    std::vector<int> groups_of(atom->ntypes + 1, 0);
    int outside = 0;
    for (int i = 0; i < atom->nlocal; i++)
        if (atom->q[i] != 0) {
            groups_of[atom->type[i]] |= atom->mask[i];
            outside |= ~atom->mask[i];
        }
    groups_of[0] = outside;
    std::vector<int> own = groups_of;
    // The MPI of an older serial LAMMPS has no bitwise reduction, and needs none.
#ifndef MPI_STUBS
    MPI_Allreduce(own.data(), groups_of.data(), atom->ntypes + 1, MPI_INT, MPI_BOR, world);
#endif
    int charged = 0;
    for (int type = 1; type <= atom->ntypes; type++)
        charged |= groups_of[type];
    const auto has_charges = [&](int index) { return (charged & group->bitmask[index]) != 0; };
    const auto is_charged = [&](int type) { return type >= 1 && type <= atom->ntypes && groups_of[type] != 0; };

    bool excludes = false;
    for (int k = 0; k < neighbor->nex_type; k++)
        excludes |= is_charged(neighbor->ex1_type[k]) && is_charged(neighbor->ex2_type[k]);
    for (int k = 0; k < neighbor->nex_group; k++)
        excludes |= has_charges(neighbor->ex1_group[k]) && has_charges(neighbor->ex2_group[k]);
    for (int k = 0; k < neighbor->nex_mol; k++)
        excludes |= has_charges(neighbor->ex_mol_group[k]);
    if (excludes)
        found.push_back("neigh_modify exclude on charges");
    if (neighbor->includegroup && groups_of[0] & group->bitmask[neighbor->includegroup])
        found.push_back("neigh_modify include");
    for (int first = 1; first <= atom->ntypes; first++)
        for (int second = first; second <= atom->ntypes && is_charged(first); second++) {
            const int count = meshbasis_host::long_range_parts_between(lmp, first, second);
            if (count != 1 && is_charged(second))
                return found.push_back(fmt::format("pair_style {}, with {} long-range parts for types {} and {},",
                    force->pair_style, count, first, second));
        }
}

bool MeshbasisDependents::are_halves_scaled_apart() const
{
    const double of_mesh = *static_cast<double *>(force->kspace->extract("scale"));
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp)) {
        double **scales = scales_of(part.pair);
        if (!scales && of_mesh != 1)
            return true;
        for (int first = 1; scales && first <= atom->ntypes; first++)
            for (int second = first; second <= atom->ntypes; second++)
                if (part.pair->setflag[first][second] && scales[first][second] != of_mesh)
                    return true;
    }
    return false;
}
