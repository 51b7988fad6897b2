#include "meshbasis_dependents.h"

#include "atom.h"
#include "compute.h"
#include "fix.h"
#include "force.h"
#include "group.h"
#include "kspace.h"
#include "meshbasis_host.h"
#include "meshbasis_used_styles.h"
#include "modify.h"
#include "neighbor.h"
#include "pair.h"
#include "respa.h"
#include "update.h"

#include <algorithm>
#include <functional>

using namespace LAMMPS_NS;

namespace {

const char *const LEAVE_OUT = "Leave it out of the runs that do not need it";
const char *const DISCHARGE = "Set the charges of those atoms to 0 if they are not needed";

// coul/long has a factor for each pair of types. Some other styles offer one, and never use it.
double **scales_of(const meshbasis_host::Part &part)
{
    const std::string style = meshbasis_plain_style(part.style);
    int dimension = 0;
    void *scales = part.pair->allocated && (style == "coul/long" || style == "coul/long/cs")
        ? part.pair->extract("scale", dimension)
        : nullptr;
    return dimension == 2 ? static_cast<double **>(scales) : nullptr;
}

// The type whose charge a TIP4P style moves, and how far. Both are 0 for another style.
std::pair<int, double> fourth_site(Pair *pair)
{
    int dimension;
    const void *type = pair->tip4pflag ? pair->extract("typeO", dimension) : nullptr;
    const void *distance = type ? pair->extract("qdist", dimension) : nullptr;
    if (!distance)
        return {0, 0};
    return {*static_cast<const int *>(type), *static_cast<const double *>(distance)};
}

// A Monte Carlo fix hides the atoms that it tries to delete in a group of its own, and takes their charges away too.
bool is_for_deletions(const char *group)
{
    return utils::strmatch(group, "^Fix.*:.*exclusion_group:");
}

}

std::string MeshbasisDependent::claim() const
{
    return name + (is_certain ? " depends on" : " is not known to be indifferent to") + " how 1/r is split";
}

MeshbasisDependents::Found MeshbasisDependents::find()
{
    Found found;
    add_styles(found);
    add_settings(found);
    find_gaps();
    add_charged_gaps(found);
    add_scaled_halves(found);
    return found;
}

MeshbasisDependents::Found MeshbasisDependents::find_again()
{
    if (styles_made != meshbasis_styles_made())
        return find();
    Found found;
    add_charged_gaps(found);
    add_scaled_halves(found);
    return found;
}

void MeshbasisDependents::add_styles(Found &found)
{
    styles_made = meshbasis_styles_made();
    has_trials = false;
    for (const MeshbasisUsedStyle &used : meshbasis_used_styles(lmp)) {
        const MeshbasisBearing bearing = used.bearing();
        has_trials |= bearing == MeshbasisBearing::TRIES_CHARGES;
        if (bearing == MeshbasisBearing::DEPENDS || bearing == MeshbasisBearing::UNKNOWN)
            found.push_back({used.name(), LEAVE_OUT, bearing == MeshbasisBearing::DEPENDS});
    }
    bool has_scales = false;
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        has_scales |= scales_of(part) != nullptr;
    for (int i = 0; i < modify->ncompute; i++) {
        const Compute &compute = *modify->compute[i];
        const MeshbasisUsedStyle used = {"compute", compute.style, compute.id};
        if (meshbasis_host::takes_one_half(compute))
            found.push_back({used.name(), "Give it both pair and kspace, or neither", true});
        else if ((force->pair->tip4pflag && used.style == "pe/atom") || (has_scales && used.style == "fep"))
            found.push_back({used.name(), LEAVE_OUT, true});
    }
}

void MeshbasisDependents::add_settings(Found &found) const
{
    const std::vector<meshbasis_host::Part> parts = meshbasis_host::long_range_parts(lmp);
    if (!force->pair->compute_flag || std::any_of(parts.begin(), parts.end(), [](const meshbasis_host::Part &part) {
            return !part.pair->compute_flag;
        }))
        found.push_back({"pair_modify compute no", LEAVE_OUT, true});
    if (!force->kspace->compute_flag)
        found.push_back({"kspace_modify compute no", LEAVE_OUT, true});
    const auto *respa = dynamic_cast<Respa *>(update->integrate);
    if (respa && respa->level_pair != respa->level_kspace)
        found.push_back({"rRESPA, which gives the pair style and the k-space style different steps,",
            "Put pair and kspace on one level", true});
}

// The mesh acts between all charges, whether or not the pair style does.
void MeshbasisDependents::find_gaps()
{
    type_gaps.clear();
    group_gaps.clear();
    const MeshbasisDependent excluded = {"neigh_modify exclude on charges", DISCHARGE, true};
    const auto is_type = [&](int type) { return type >= 1 && type <= atom->ntypes; };
    for (int k = 0; k < neighbor->nex_type; k++)
        if (is_type(neighbor->ex1_type[k]) && is_type(neighbor->ex2_type[k]))
            type_gaps.push_back({neighbor->ex1_type[k], neighbor->ex2_type[k], excluded});
    for (int k = 0; k < neighbor->nex_group; k++) {
        const char *name = group->names[neighbor->ex1_group[k]];
        if (!name || !is_for_deletions(name))
            group_gaps.push_back({neighbor->ex1_group[k], neighbor->ex2_group[k], excluded});
    }
    for (int k = 0; k < neighbor->nex_mol; k++)
        group_gaps.push_back({neighbor->ex_mol_group[k], neighbor->ex_mol_group[k], excluded});
    for (int first = 1; first <= atom->ntypes; first++)
        for (int second = first; second <= atom->ntypes; second++)
            find_gap_between(first, second);
}

void MeshbasisDependents::find_gap_between(int first, int second)
{
    const std::vector<Pair *> parts = meshbasis_host::long_range_parts_between(lmp, first, second);
    const auto add = [&](const std::string &with, const char *remedy) {
        const std::string name =
            fmt::format("pair_style {}, with {} for types {} and {},", force->pair_style, with, first, second);
        type_gaps.push_back({first, second, {name, remedy, true}});
    };
    if (parts.size() != 1)
        return add(fmt::format("{} long-range parts", parts.size()), "Give each two charged types one such part");
    const std::pair<int, double> of_mesh = fourth_site(force->pair), of_part = fourth_site(parts[0]);
    const auto is_moved = [&](int type) { return type == of_mesh.first || type == of_part.first; };
    if (of_part != of_mesh && (is_moved(first) || is_moved(second)))
        add("a part that does not move the oxygen's charge as the mesh does", "Give those types the TIP4P style");
}

void MeshbasisDependents::add_charged_gaps(Found &found) const
{
    if (type_gaps.empty() && group_gaps.empty() && !neighbor->includegroup)
        return;
    // For each type, the groups that its charged atoms are in. The first number has those that lack a charged atom. A
    // trial may put a charge anywhere.
    std::vector<int> groups_of(atom->ntypes + 1, has_trials ? ~0 : 0);
    for (int i = 0; i < atom->nlocal; i++)
        if (atom->q[i] != 0) {
            groups_of[atom->type[i]] |= atom->mask[i];
            groups_of[0] |= ~atom->mask[i];
        }
        // The MPI of an older serial LAMMPS has no bitwise reduction, and needs none.
#ifndef MPI_STUBS
    MPI_Allreduce(MPI_IN_PLACE, groups_of.data(), atom->ntypes + 1, MPI_INT, MPI_BOR, world);
#endif
    int charged = 0;
    for (int type = 1; type <= atom->ntypes; type++)
        charged |= groups_of[type];
    const auto add_first = [&](const std::vector<Gap> &gaps, const std::function<bool(int)> &is_charged) {
        for (const Gap &gap : gaps)
            if (is_charged(gap.first) && is_charged(gap.second))
                return found.push_back(gap.cause);
    };
    add_first(type_gaps, [&](int type) { return groups_of[type] != 0; });
    add_first(group_gaps, [&](int index) { return (charged & group->bitmask[index]) != 0; });
    if (neighbor->includegroup && groups_of[0] & group->bitmask[neighbor->includegroup])
        found.push_back({"neigh_modify include", "Include every charged atom", true});
}

void MeshbasisDependents::add_scaled_halves(Found &found) const
{
    const double of_mesh = meshbasis_host::scale(*force->kspace);
    bool are_apart = false;
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp)) {
        double **scales = scales_of(part);
        are_apart |= !scales && of_mesh != 1;
        for (int first = 1; scales && first <= atom->ntypes; first++)
            for (int second = first; second <= atom->ntypes; second++)
                are_apart |= part.pair->setflag[first][second] && scales[first][second] != of_mesh;
    }
    if (are_apart)
        found.push_back({"fix adapt, which scales the pair style and the k-space style differently,",
            "Scale the charges instead", true});
}
