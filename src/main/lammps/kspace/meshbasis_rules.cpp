#include "meshbasis_rules.h"

#include "atom.h"
#include "compute.h"
#include "domain.h"
#include "force.h"
#include "meshbasis_host.h"
#include "modify.h"
#include "update.h"

using namespace LAMMPS_NS;

namespace {

// A squared net charge below this share of the squared charges' sum is their rounding.
constexpr double NEUTRAL = 1e-12;

// A background whose virial is below this share of the stress that is allowed needs only an estimate of the G vector.
constexpr double BACKGROUND_SHARE = 0.1;

// Beside the split a soft pair costs about twice as much. Beyond this share of all pairs that outweighs the gain.
constexpr double MOST_SOFT_SHARE = 0.1;

// A charge below this share of the relative accuracy may be on the mesh or off it.
constexpr double NEGLIGIBLE_CHARGE = 0.1;

// Sums of charges that differ by less than this share differ by rounding.
constexpr double SAME_CHARGES = 1e-10;

}

MeshbasisRuling MeshbasisRules::at_init(const MeshbasisStart &now)
{
    start = now;
    beta = 0;
    is_beta_exact = false;
    std::string cause = unsupported();
    if (cause.empty() && keywords.is_optimal())
        cause = short_half.obstacle(keywords.takes_soft_cores());
    if (cause.empty() && keywords.takes_soft_cores() && short_half.allows_soft_pairs())
        cause = find_beta(true);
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
        return {
            "finds charges changed without notice, which leaves the stock energy stale by an amount that depends on "
            "how 1/r is split. Begin a new run for a right energy",
            false};
    if (keywords.by_suffix && update->setupflag && short_half.soft_share() > MOST_SOFT_SHARE)
        return {"would not be quicker with so many soft pairs", false};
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
        {keywords.stock.is_ewald() && modified.has_waves,
            "finds that kspace_modify kmax/ewald is chosen for erfc. Remove that keyword"},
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
    if (keywords.by_suffix) {
        const std::string cause =
            found.empty() ? small_charges() : "finds that " + found.front().claim() + ". " + found.front().remedy;
        return {cause.empty() ? follow_net_charge(net_charge, squared_charges) : cause, false};
    }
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

// The mesh's force on a charge is well below that between two unit charges, times its own size.
std::string MeshbasisRules::small_charges() const
{
    if (keywords.small_charge == 0)
        return "";
    const double negligible = NEGLIGIBLE_CHARGE * keywords.style.accuracy / keywords.style.two_charge_force;
    int has_some = std::any_of(atom->q, atom->q + atom->nlocal,
        [&](double charge) { return std::abs(charge) > negligible && std::abs(charge) <= keywords.small_charge; });
    MPI_Allreduce(MPI_IN_PLACE, &has_some, 1, MPI_INT, MPI_MAX, world);
    return has_some ? "finds small charges that pppm/cg leaves off its mesh alone. Lower its second argument" : "";
}

std::string MeshbasisRules::find_beta(bool is_exact)
{
    if (start.squared_charges == 0)
        return "cannot tell the stock G vector without charges";
    if (is_exact && !keywords.stock.is_ewald() && !meshbasis_host::Modified(keywords.style).allows_overlap)
        return "needs pppm's G vector here, and cannot tell it under kspace_modify overlap no. Remove that keyword";
    if (is_exact && keywords.is_on_trial)
        return "would print another pressure for this net charge once it is tuned. Leave the tuner out";
    is_beta_exact = is_exact;
    beta =
        MeshbasisStockSolver::choice(lmp, keywords.stock, keywords.style, short_half.cutoff_of_input(), start, is_exact)
            .beta;
    return "";
}

std::string MeshbasisRules::follow_net_charge(double net_charge, double squared_charges)
{
    if (is_beta_exact || net_charge * net_charge <= NEUTRAL * squared_charges)
        return "";
    // Stock LAMMPS refuses a start without charges, so any G vector will do.
    if (start.squared_charges == 0)
        start = MeshbasisStart::now(lmp, squared_charges);
    if (beta == 0)
        find_beta(false);
    return does_background_matter(net_charge, squared_charges) ? find_beta(true) : "";
}

// In the whole the atoms' shares of it mostly cancel.
bool MeshbasisRules::does_background_matter(double net_charge, double squared_charges) const
{
    const KSpace &style = keywords.style;
    const double volume = meshbasis_host::cell(lmp, 1).volume;
    const meshbasis::Promise promise = {
        style.accuracy, std::max<double>(1, atom->natoms), volume, short_half.cutoff_of_input()};
    const double potential =
        force->qqrd2e * net_charge * meshbasis::Kernel(beta).net_charge() / (volume * style.slab_volfactor);
    const bool wants_shares = std::any_of(modify->compute, modify->compute + modify->ncompute,
        [](const Compute *compute) { return compute->pressatomflag; });
    const double charge = std::max(std::abs(net_charge), wants_shares ? std::sqrt(squared_charges * promise.atoms) : 0);
    return std::abs(potential) * charge > BACKGROUND_SHARE * promise.stress() * volume;
}
