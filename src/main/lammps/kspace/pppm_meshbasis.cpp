#include "pppm_meshbasis.h"

#include "atom.h"
#include "compute.h"
#include "domain.h"
#include "error.h"
#include "fix_meshbasis.h"
#include "force.h"
#include "math_const.h"
#include "meshbasis_host.h"
#include "meshbasis_pair_loop.h"
#include "meshbasis_stock_slab.h"
#include "modify.h"
#include "pair.h"
#include "update.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

namespace {

// A squared net charge below this share of the squared charges' sum is their rounding.
constexpr double NEUTRAL = 1e-12;

// Only later versions have kspace_modify wire.
template <class Style> auto is_wire(const Style &style, int) -> decltype(style.wireflag != 0)
{
    return style.wireflag != 0;
}

template <class Style> bool is_wire(const Style &, long)
{
    return false;
}

}

PPPMMeshbasis::PPPMMeshbasis(LAMMPS *lmp)
    : MeshbasisEngine(lmp), source(lmp), tables(lmp), tip4p(lmp), pair_cutoff(lmp), dependents(lmp)
{
}

// When LAMMPS itself is taken down, update goes first, and the pair style is gone as well.
PPPMMeshbasis::~PPPMMeshbasis()
{
    if (update)
        pair_cutoff.release();
}

void PPPMMeshbasis::settings(int narg, char **arg)
{
    const std::string usage =
        "Usage: kspace_style pppm/meshbasis ACCURACY [SOURCE] [split gaussian|optimal] [model NAME] "
        "[cutoff DISTANCE] [precision auto|double], where SOURCE is the service's URL or a table file";
    by_suffix = meshbasis_host::is_suffix_on(lmp) && !meshbasis_host::names_meshbasis(lmp, "kspace_style");
    if (narg < 1)
        error->all(FLERR, usage);
    PPPM::settings(1, arg);
    const bool has_source = !by_suffix && narg % 2 == 0;
    for (int i = has_source ? 2 : 1; i + 1 < narg; i += 2) {
        const std::string keyword = arg[i], value = arg[i + 1];
        if (keyword == "precision" && (value == "auto" || value == "double"))
            precision = value;
        else if (by_suffix)
            continue; // So does pppm.
        else if (keyword == "split" && (value == "gaussian" || value == "optimal"))
            split = value;
        else if (keyword == "model")
            model = value;
        else if (keyword == "cutoff" && utils::numeric(FLERR, arg[i + 1], false, lmp) > 0)
            own_cutoff = utils::numeric(FLERR, arg[i + 1], false, lmp);
        else
            error->all(FLERR, "pppm/meshbasis does not know '{} {}'. {}", keyword, value, usage);
    }
    if (split.empty() && !has_source)
        split = "optimal";
    source.open(has_source ? arg[1] : "", model, by_suffix);
}

// PPPM::init() is not called: it refuses ad in a triclinic cell, and tunes and logs for the B-spline and erfc.
void PPPMMeshbasis::init()
{
    const bool file_of_pairs = source.is_file_of_pairs();
    if (file_of_pairs && split == "gaussian")
        error->all(FLERR, "pppm/meshbasis: {} holds pairs, which need split optimal", source.name());
    optimal = file_of_pairs || split == "optimal";
    pair_cutoff.release();
    reordering = MeshbasisReordering();
    is_pair_current = false;
    why_erfc.clear();
    stock_beta = 0;
    // The suffix must not mend what pppm refuses: the input's two styles then disagree on the model.
    tip4pflag = by_suffix ? utils::strmatch(force->kspace_style, "/tip4p") : force->pair && force->pair->tip4pflag;
    pair_check();
    FixMeshbasis::join_init(lmp);
    std::string cause = prepare();
    // The tuner goes on to other settings if these reach nothing.
    if (cause.empty() && !(cause = choose()).empty() && quiet)
        cause.clear();
    if (cause.empty()) {
        report();
        if (!by_suffix)
            check_dependents(dependents.find());
    } else {
        give_up(cause);
        init_as_pppm();
        tip4p.init(*force->pair);
    }
    beta_of_pair = g_ewald;
    choose_slab_correction();
}

// In a tilted cell pppm/tip4p converts the coordinates for its correction twice, and there is no answer to keep.
void PPPMMeshbasis::choose_slab_correction()
{
    const bool is_asked = by_suffix && tip4pflag && slabflag == 1;
    stock_slab.reset(is_asked && !domain->triclinic ? new MeshbasisStockSlab(lmp) : nullptr);
    if (stock_slab)
        warn_once(
            "it keeps pppm/tip4p's slab correction, which up to the version of 4 Jul 2026 leaves out its energy or "
            "takes the charges to be on the oxygens. For the exact one write kspace_style pppm/meshbasis");
    else if (is_asked)
        warn_once(
            "its slab correction is the exact one, and differs from pppm/tip4p's, which is wrong in a tilted cell");
}

// Returns what keeps the style from running, or nothing.
std::string PPPMMeshbasis::prepare()
{
    std::string cause = unsupported();
    if (!cause.empty())
        return cause;
    if (pair_cutoff.of_input() == 0)
        return "needs a pair style with a Coulomb cutoff";
    if (optimal && !(cause = tables.find_users()).empty())
        return "cannot run with split optimal: " + cause;
    cutoff = own_cutoff > 0 ? own_cutoff : pair_cutoff.of_input();
    tip4p.init(*force->pair);
    read_system();
    note_start();
    accuracy = accuracy_absolute >= 0 ? accuracy_absolute : accuracy_relative * two_charge_force;
    is_new |= as_pppm || fingerprint() != left_as;
    holds_beta = gewaldflag;
    return by_suffix ? needs_erfc(dependents.find()) : "";
}

// Returns what would mean something else with another split than pppm's, or nothing.
std::string PPPMMeshbasis::needs_erfc(const MeshbasisDependents::Found &found)
{
    if (!found.empty())
        return "finds that " + found.front().claim() + ". " + found.front().remedy;
    if (gridflag)
        return "finds that kspace_modify mesh is chosen for erfc. Remove that keyword";
    if (qsum * qsum <= NEUTRAL * qsqsum)
        return "";
    if (stock_beta == 0)
        stock_beta = stock_choice().beta;
    // pppm leaves the background's potential out of the virial. In the whole the atoms' shares mostly cancel.
    const double potential = qqrd2e * qsum * meshbasis::Kernel(stock_beta).net_charge() / cell.volume;
    const double allowed = promise().stress() * promise().volume;
    if (std::abs(potential * qsum) > allowed)
        return "finds that the net charge makes pppm's pressure depend on how 1/r is split. Add counter-ions";
    const bool wants_shares = std::any_of(modify->compute, modify->compute + modify->ncompute,
        [](const Compute *compute) { return compute->pressatomflag; });
    if (wants_shares && std::abs(potential) * std::sqrt(qsqsum * promise().atoms) > allowed)
        return "finds that the net charge makes each atom's stress depend on how 1/r is split. Add counter-ions";
    return "";
}

void PPPMMeshbasis::give_up(const std::string &cause)
{
    if (!by_suffix || quiet)
        error->all(FLERR, "pppm/meshbasis {}", cause);
    optimal = false;
    why_erfc = cause;
}

void PPPMMeshbasis::give_up_in_run(const std::string &cause)
{
    give_up(cause);
    if (!update->setupflag && me == 0)
        utils::logmesg(lmp, "meshbasis changes at step {}: {}\n", update->ntimestep, account().remark);
    resume_as_pppm();
    pair_cutoff.reinit_parts();
    beta_of_pair = g_ewald;
}

std::string PPPMMeshbasis::unsupported_order() const
{
    const int least = meshbasis::Stencil::LEAST_ORDER, most = meshbasis::Stencil::MOST_ORDER;
    return order < least || order > most ? fmt::format("supports orders {} to {}, not {}", least, most, order) : "";
}

std::string PPPMMeshbasis::unsupported() const
{
    const bool is_slab =
        domain->xperiodic && domain->yperiodic && domain->boundary[2][0] == 1 && domain->boundary[2][1] == 1;
    const std::string orders = unsupported_order();
    const std::pair<bool, const char *> causes[] = {{domain->dimension == 2, "needs three dimensions"},
        {!atom->q_flag, "needs an atom style with charges"}, {is_wire(*this, 0), "does not support kspace_modify wire"},
        {slabflag == 3, "does not support kspace_modify slab ew2d. Use slab 3.0"},
        {slabflag == 1 && slab_volfactor <= 1, "does not support kspace_modify slab auto. Give the factor"},
        {!slabflag && domain->nonperiodic, "needs periodic boundaries, or kspace_modify slab"},
        {slabflag && !is_slab, "needs boundary p p f for kspace_modify slab"},
        {slabflag && domain->triclinic && (domain->xz != 0 || domain->yz != 0),
            "needs the tilts xz and yz to be 0 for kspace_modify slab"},
        {!orders.empty(), orders.c_str()},
        {!optimal && (!model.empty() || own_cutoff > 0), "takes model and cutoff only with split optimal"},
        {optimal && gewaldflag,
            "has no use for kspace_modify gewald with split optimal, which replaces erfc. Remove that keyword"},
        {optimal && slabflag == 2,
            "does not support kspace_modify slab nozforce with split optimal: the forces that it keeps depend on "
            "erfc"}};
    for (const auto &cause : causes)
        if (cause.first)
            return cause.second;
    return "";
}

// With erfc the style chooses its own g_ewald, so a partial sum differs from pppm's there too.
void PPPMMeshbasis::check_dependents(const MeshbasisDependents::Found &found)
{
    if (by_suffix) {
        const std::string cause = needs_erfc(found);
        if (!cause.empty())
            give_up_in_run(cause);
        return;
    }
    holds_beta |= !found.empty();
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        holds_beta |= part.on_device;
    for (const MeshbasisDependent &dependent : found)
        if (!gewaldflag)
            warn_once(fmt::format("{}, and {} another result than with pppm. For the same, use split gaussian with "
                                  "pppm's kspace_modify gewald",
                dependent.claim(), dependent.is_certain ? "gives" : "may give"));
}

void PPPMMeshbasis::warn_once(const std::string &text)
{
    if (!quiet && warned.insert(text).second)
        meshbasis_host::warn(lmp, "pppm/meshbasis: " + text);
}

void PPPMMeshbasis::after_init()
{
    if (is_pair_current)
        return;
    is_pair_current = true;
    if (optimal)
        pair_cutoff.impose(cutoff);
    update_pair_style();
}

void PPPMMeshbasis::follow_pair_loops()
{
    const std::string cause = optimal ? tables.find_users() : "";
    if (cause.empty())
        update_pair_style();
    else
        give_up_in_run("cannot run with split optimal: " + cause);
}

void PPPMMeshbasis::update_pair_style()
{
    if (beta_of_pair != g_ewald)
        pair_cutoff.reinit_parts();
    beta_of_pair = g_ewald;
    if (!optimal)
        return;
    tables.fill(chosen.pair, cutoff);
    for (MeshbasisPairLoop *loop : MeshbasisPairLoop::all(lmp))
        loop->set_split(meshbasis::Smooth::of_pair(chosen.pair, cutoff));
}

void PPPMMeshbasis::compute(int eflag, int vflag)
{
    if (optimal && !(is_pair_current && tables.filled()))
        error->all(FLERR, "pppm/meshbasis: a command or fix has put erfc back into the pair style's tables");
    follow_box();
    if (tip4pflag && reordering.has_happened(lmp))
        tip4p.find_molecules(false);
    tip4p.displace();
    corrects_slab = !stock_slab;
    MeshbasisEngine::compute(eflag, vflag);
    corrects_slab = true;
    tip4p.restore();
    if (eflag_atom && tip4pflag)
        share_energies();
    if (vflag_atom && tip4pflag && vatom)
        tip4p.share(vatom[0], 6);
    if (stock_slab) {
        const double of_slab =
            stock_slab->add(tip4p, {slab_volfactor, volume, scale, qsum, eflag_atom ? eatom : nullptr});
        energy += eflag_global ? of_slab : 0;
    }
}

// pppm/tip4p leaves a charge's self term on its oxygen, and so makes the three atoms' energies depend on g_ewald.
void PPPMMeshbasis::share_energies()
{
    const auto add_self_terms = [&](double sign) {
        const double of_net_charge = meshbasis::Kernel(g_ewald).net_charge() * qsum / volume;
        for (int i = 0; i < atom->nlocal && as_pppm; i++)
            eatom[i] += sign * qqrd2e * scale * atom->q[i] * (of_net_charge - g_ewald * atom->q[i] / MathConst::MY_PIS);
    };
    add_self_terms(-1);
    tip4p.share(eatom, 1);
    add_self_terms(1);
}

void PPPMMeshbasis::compute_group_group(int first, int second, int same)
{
    if (optimal || (tip4pflag && !by_suffix))
        error->all(FLERR,
            "pppm/meshbasis: compute group/group with kspace yes assumes erfc and charges on the atoms, "
            "so it cannot run with split optimal or TIP4P");
    tip4p.displace();
    PPPM::compute_group_group(first, second, same);
    tip4p.restore();
}
