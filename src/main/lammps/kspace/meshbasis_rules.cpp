#include "meshbasis_rules.h"

#include "atom.h"
#include "compute.h"
#include "domain.h"
#include "force.h"
#include "meshbasis_host.h"
#include "meshbasis_stock_solver.h"
#include "modify.h"
#include "update.h"

using namespace LAMMPS_NS;

namespace {

// A squared net charge below this share of the squared charges' sum is their rounding.
constexpr double NEUTRAL = 1e-12;

// Sums of charges that differ by less than this share differ by rounding.
constexpr double SAME_CHARGES = 1e-10;

}

MeshbasisRuling MeshbasisRules::at_init()
{
    stock_beta = 0;
    std::string cause = unsupported();
    if (cause.empty() && keywords.is_optimal())
        cause = short_half.obstacle();
    if (!cause.empty())
        return {cause, false};
    const meshbasis_host::ChargeSums told(keywords.style);
    return on(dependents.find(), told.net, told.squares);
}

// Where a fix changes charges and does not say so, pppm goes on with the sums that it was last told.
MeshbasisRuling MeshbasisRules::before_forces(const meshbasis::System &system)
{
    const meshbasis_host::ChargeSums told(keywords.style);
    const double change = std::abs(system.net_charge * system.net_charge - told.net * told.net) +
        std::abs(system.squared_charges - told.squares);
    if (keywords.by_suffix && atom->natoms == told.atoms && change > SAME_CHARGES * system.squared_charges)
        return {"finds charges changed without notice, which leaves pppm's energy stale by an amount that depends on "
                "how 1/r is split. Begin a new run for a right energy",
            false};
    told.net = system.net_charge;
    told.squares = system.squared_charges;
    told.scaled_squares = system.squared_charges * force->qqrd2e;
    return on(update->setupflag ? dependents.find() : dependents.find_again(), told.net, told.squares);
}

std::string MeshbasisRules::unsupported() const
{
    const KSpace &style = keywords.style;
    const meshbasis_host::Modified modified(style);
    const bool is_optimal = keywords.is_optimal();
    const bool is_slab =
        domain->xperiodic && domain->yperiodic && domain->boundary[2][0] == 1 && domain->boundary[2][1] == 1;
    const std::pair<bool, const char *> causes[] = {{domain->dimension == 2, "needs three dimensions"},
        {!atom->q_flag, "needs an atom style with charges"},
        {modified.geometry == "wire", "does not support kspace_modify wire"},
        {style.slabflag == 3, "does not support kspace_modify slab ew2d. Use slab 3.0"},
        {modified.geometry == "slab auto", "does not support kspace_modify slab auto. Give the factor"},
        {!style.slabflag && domain->nonperiodic, "needs periodic boundaries, or kspace_modify slab"},
        {style.slabflag && !is_slab, "needs boundary p p f for kspace_modify slab"},
        {style.slabflag && domain->triclinic && (domain->xz != 0 || domain->yz != 0),
            "needs the tilts xz and yz to be 0 for kspace_modify slab"},
        {!is_optimal && (!keywords.model.empty() || keywords.cutoff > 0),
            "takes model and cutoff only with split optimal"},
        {is_optimal && modified.has_beta,
            "has no use for kspace_modify gewald with split optimal, which replaces erfc. Remove that keyword"},
        {is_optimal && style.slabflag == 2,
            "does not support kspace_modify slab nozforce with split optimal: the forces that it keeps depend on "
            "erfc"},
        {short_half.cutoff_of_input() == 0, "needs a pair style with a Coulomb cutoff"},
        {keywords.by_suffix && modified.has_mesh,
            "finds that kspace_modify mesh is chosen for erfc. Remove that keyword"}};
    for (const auto &cause : causes)
        if (cause.first)
            return cause.second;
    return "";
}

// With erfc the style chooses its own g_ewald, so a partial sum differs from pppm's there too.
MeshbasisRuling MeshbasisRules::on(const MeshbasisDependents::Found &found, double net_charge, double squared_charges)
{
    if (keywords.by_suffix)
        return {found.empty() ? needs_erfc_for(net_charge, squared_charges)
                              : "finds that " + found.front().claim() + ". " + found.front().remedy,
            false};
    bool holds_beta = !found.empty();
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        holds_beta |= part.on_device;
    for (const MeshbasisDependent &dependent : found)
        if (!meshbasis_host::Modified(keywords.style).has_beta)
            log.warn_once(fmt::format("{}, and {} another result than with pppm. For the same, use split gaussian with "
                                      "pppm's kspace_modify gewald",
                dependent.claim(), dependent.is_certain ? "gives" : "may give"));
    return {"", holds_beta};
}

// pppm leaves the background's potential out of the virial. In the whole the atoms' shares mostly cancel.
std::string MeshbasisRules::needs_erfc_for(double net_charge, double squared_charges)
{
    if (net_charge * net_charge <= NEUTRAL * squared_charges)
        return "";
    KSpace &style = keywords.style;
    if (stock_beta == 0)
        stock_beta = MeshbasisStockSolver::choice(lmp, style, short_half.cutoff_of_input()).beta;
    const double volume = meshbasis_host::cell(lmp, 1).volume;
    const meshbasis::Promise promise = {
        style.accuracy, std::max<double>(1, atom->natoms), volume, short_half.cutoff_of_input()};
    const double potential =
        force->qqrd2e * net_charge * meshbasis::Kernel(stock_beta).net_charge() / (volume * style.slab_volfactor);
    const double allowed = promise.stress() * volume;
    if (std::abs(potential * net_charge) > allowed)
        return "finds that the net charge makes pppm's pressure depend on how 1/r is split. Add counter-ions";
    const bool wants_shares = std::any_of(modify->compute, modify->compute + modify->ncompute,
        [](const Compute *compute) { return compute->pressatomflag; });
    if (wants_shares && std::abs(potential) * std::sqrt(squared_charges * promise.atoms) > allowed)
        return "finds that the net charge makes each atom's stress depend on how 1/r is split. Add counter-ions";
    return "";
}
