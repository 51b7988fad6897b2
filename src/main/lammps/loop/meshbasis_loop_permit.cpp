#include "meshbasis_loop_permit.h"

#include "atom.h"
#include "comm.h"
#include "compute.h"
#include "domain.h"
#include "fix.h"
#include "force.h"
#include "meshbasis_host.h"
#include "modify.h"
#include "neighbor.h"
#include "pair.h"
#include "respa.h"
#include "update.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

namespace {

// A force is negligible below these shares of that between two unit charges at the cutoff.
constexpr double NEGLIGIBLE_IN_SINGLE = 1e-9, NEGLIGIBLE_IN_DOUBLE = 1e-20;

}

// Under the suffix the style takes its stock name, by which computes, data files and restart files then know it.
void MeshbasisLoopPermit::read_name()
{
    if (force->pair != &pair)
        return;
    const bool by_name = meshbasis_host::names_meshbasis(lmp, "pair_style");
    const bool has_suffix = utils::strmatch(force->pair_style, "/meshbasis$");
    // LAMMPS keeps a style that is named again, even after suffix off.
    is_wanted = by_name || has_suffix || meshbasis_host::is_suffix_on(lmp);
    if (has_suffix && !by_name && meshbasis_host::is_suffix_on(lmp))
        force->pair_style[std::string(force->pair_style).rfind('/')] = '\0';
}

std::string MeshbasisLoopPermit::input_obstacle() const
{
    for (int i = 0; i < modify->ncompute; i++)
        if (utils::strmatch(modify->compute[i]->style, "/tally$"))
            return fmt::format("compute {} is told of each pair. Leave that compute out, and get it by rerun",
                modify->compute[i]->style);
    for (int i = 0; i < modify->nfix; i++)
        if (utils::strmatch(modify->fix[i]->style, "^UPDATE_SPECIAL_BONDS"))
            return "bonds that break edit the neighbour list";
    const auto *respa = dynamic_cast<Respa *>(update->integrate);
    const std::pair<bool, const char *> causes[] = {
        {!force->kspace || !atom->q_flag || !meshbasis_host::coulomb_cutoff(force->pair), "it is in no Coulomb sum"},
        {!is_wanted, "the suffix was off at pair_style. Give that command after suffix on"},
        {meshbasis_host::is_tallied(pair),
            "a compute is told of each pair. Leave that compute out, and get it by rerun"},
        {respa && respa->level_inner >= 0,
            "rRESPA's inner and outer levels part the pairs. Use its keyword pair in their place"},
        {neighbor->includegroup != 0, "neigh_modify include leaves out atoms. Use neigh_modify exclude instead"},
        {comm->mode != Comm::SINGLE || !meshbasis_host::has_all_ghosts(lmp),
            "comm_modify leaves out ghosts. Remove its keywords mode and group"},
        {utils::strmatch(force->pair_style, "^hybrid/molecular"), "hybrid/molecular parts the pairs"}};
    for (const auto &cause : causes)
        if (cause.first)
            return cause.second;
    return "";
}

std::string MeshbasisLoopPermit::obstacle() const
{
    const std::string of_input = input_obstacle();
    return !of_input.empty()  ? of_input
        : !of_terms.empty()   ? of_terms
        : !difference.empty() ? "the vector loop differs from it in " + difference + ". Please report this input"
                              : "";
}

bool MeshbasisLoopPermit::take_terms(const std::vector<MeshbasisShare> &shares, double cutoff, const std::string &flaw)
{
    const double weakest = force->qqrd2e / (cutoff * cutoff);
    bool fits_single = true;
    of_terms = flaw;
    for (const MeshbasisShare &share : shares) {
        const double factor = share.dipoles ? force->qqrd2e : 1;
        if (factor * share.terms.spurious_force(false) > NEGLIGIBLE_IN_DOUBLE * weakest)
            of_terms = share.terms.is<meshbasis::Exponential>()
                ? "an exponential wall is too steep for the vector loop. Raise its rho"
                : "an exponential is beyond the vector loop's range";
        fits_single &= factor * share.terms.spurious_force(true) <= NEGLIGIBLE_IN_SINGLE * weakest;
    }
    return fits_single;
}

// What a comparison stands for beside the coefficients. A box that has filled up shows what an empty one could not.
std::vector<double> MeshbasisLoopPermit::circumstances() const
{
    std::vector<double> all(atom->ntypes + 1, 0.0);
    for (int i = 0; i < atom->nlocal; i++)
        all[atom->type[i]] = std::max(all[atom->type[i]], atom->q[i] == 0 ? 1.0 : 2.0);
    MPI_Allreduce(MPI_IN_PLACE, all.data(), atom->ntypes + 1, MPI_DOUBLE, MPI_MAX, world);
    all.insert(all.end(), force->special_lj, force->special_lj + 4);
    all.insert(all.end(), force->special_coul, force->special_coul + 4);
    for (const int setting : {std::ilogb(1.0 + atom->natoms) / 3, int(atom->nbonds > 0), force->newton_pair,
             domain->triclinic, neighbor->nex_type, neighbor->nex_group, neighbor->nex_mol})
        all.push_back(setting);
    return all;
}

bool MeshbasisLoopPermit::check(const MeshbasisLoopCheck::Loops &loops, const std::vector<MeshbasisShare> &shares)
{
    if (!of_terms.empty() || !input_obstacle().empty())
        return false;
    std::vector<double> now = circumstances();
    now.insert(now.end(), {loops.cutoff, loops.constant});
    const auto are_same = [](const MeshbasisShare &a, const MeshbasisShare &b) {
        return a.terms == b.terms && a.meet == b.meet;
    };
    if (now == checked && shares.size() == checked_shares.size() &&
        std::equal(shares.begin(), shares.end(), checked_shares.begin(), are_same))
        return false;
    checked = now;
    checked_shares = shares;
    difference = MeshbasisLoopCheck(lmp, pair).difference(loops);
    if (!difference.empty())
        meshbasis_host::warn(lmp,
            "on these atoms the vector loop differs from the stock loop in " + difference + ". The stock loop runs");
    return true;
}
