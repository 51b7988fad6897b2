#include "meshbasis_used_styles.h"

#include "angle_hybrid.h"
#include "bond_hybrid.h"
#include "compute.h"
#include "dihedral_hybrid.h"
#include "dump.h"
#include "fix.h"
#include "force.h"
#include "improper_hybrid.h"
#include "input.h"
#include "meshbasis_host.h"
#include "modify.h"
#include "output.h"
#include "pair_hybrid.h"
#include "respa.h"
#include "update.h"

#include <algorithm>

using namespace LAMMPS_NS;

namespace {

using Styles = std::vector<MeshbasisUsedStyle>;

template <class Style> void add_each(Styles &all, const char *kind, Style **styles, int count)
{
    for (int i = 0; i < count; i++)
        all.push_back({kind, styles[i]->style, styles[i]->id});
}

template <class Hybrid, class Style> void add_bonded(Styles &all, const char *kind, Style *whole, const char *style)
{
    if (whole)
        all.push_back({kind, style, ""});
    const auto *hybrid = dynamic_cast<Hybrid *>(whole);
    for (int i = 0; hybrid && i < hybrid->nstyles; i++)
        all.push_back({kind, hybrid->keywords[i], ""});
}

}

Styles LAMMPS_NS::meshbasis_used_styles(const LAMMPS *lmp)
{
    const Force &force = *lmp->force;
    Styles all;
    if (dynamic_cast<PairHybrid *>(force.pair))
        all.push_back({"pair_style", force.pair_style, ""});
    for (const meshbasis_host::Part &part : meshbasis_host::parts(lmp))
        if (!meshbasis_host::is_long_range(*part.pair))
            all.push_back({"pair_style", part.style, ""});
    add_bonded<BondHybrid>(all, "bond_style", force.bond, force.bond_style);
    add_bonded<AngleHybrid>(all, "angle_style", force.angle, force.angle_style);
    add_bonded<DihedralHybrid>(all, "dihedral_style", force.dihedral, force.dihedral_style);
    add_bonded<ImproperHybrid>(all, "improper_style", force.improper, force.improper_style);
    add_each(all, "fix", lmp->modify->fix, lmp->modify->nfix);
    add_each(all, "compute", lmp->modify->compute, lmp->modify->ncompute);
    add_each(all, "dump", lmp->output->dump, lmp->output->ndump);
    if (lmp->update->whichflag == 2)
        all.push_back({"min_style", lmp->update->minimize_style, ""});
    else
        all.push_back({"run_style", lmp->update->integrate_style, ""});
    // The commands that are not in this map are built into LAMMPS's reader, and evaluate no forces.
    const std::string command = meshbasis_host::command(lmp);
    if (lmp->input->command_map->count(command))
        all.push_back({"command", command, ""});
    return all;
}

bool LAMMPS_NS::meshbasis_uses_unknown_style(const LAMMPS *lmp, const std::string &kind)
{
    const Styles all = meshbasis_used_styles(lmp);
    return std::any_of(all.begin(), all.end(), [&](const MeshbasisUsedStyle &used) {
        return (kind.empty() || used.kind == kind) && used.bearing() == MeshbasisBearing::UNKNOWN;
    });
}

// Both counts only ever rise.
int LAMMPS_NS::meshbasis_styles_made()
{
    return Fix::instance_total + Compute::instance_total;
}

bool LAMMPS_NS::meshbasis_tells_parts_apart(const LAMMPS *lmp)
{
    const Styles all = meshbasis_used_styles(lmp);
    const auto *respa = dynamic_cast<Respa *>(lmp->update->integrate);
    const Modify &modify = *lmp->modify;
    return (respa && respa->nhybrid_styles > 0) ||
        std::any_of(modify.compute, modify.compute + modify.ncompute,
            [](const Compute *compute) { return meshbasis_host::takes_one_part(*compute); }) ||
        std::any_of(all.begin(), all.end(), [](const MeshbasisUsedStyle &used) {
            return used.bearing() == MeshbasisBearing::UNKNOWN || used.bearing() == MeshbasisBearing::DEPENDS;
        });
}
