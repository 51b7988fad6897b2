#include "pppm_meshbasis.h"

#include "atom.h"
#include "domain.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "math_const.h"
#include "meshbasis_host.h"
#include "meshbasis_pair_loop.h"
#include "modify.h"
#include "pair.h"
#include "update.h"

using namespace LAMMPS_NS;

namespace {

const std::string FIX_ID = "MESHBASIS_TABLES";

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
    if (update) {
        pair_cutoff.release();
        set_fix(false);
    }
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
    tip4pflag = force->pair && force->pair->tip4pflag;
    pair_check();
    std::string cause = prepare();
    // The tuner goes on to other settings if these reach nothing.
    if (cause.empty() && !(cause = choose()).empty() && quiet)
        cause.clear();
    if (!cause.empty()) {
        set_fix(false);
        return give_up(cause);
    }
    report();
    check_dependents();
    set_fix(true);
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
    qdist = tip4p.distance();
    read_system();
    accuracy = accuracy_absolute >= 0 ? accuracy_absolute : accuracy_relative * two_charge_force;
    is_new |= as_pppm || fingerprint() != left_as;
    holds_beta = gewaldflag;
    return by_suffix ? needs_erfc() : "";
}

// Returns what would mean something else with another split than pppm's, or nothing.
std::string PPPMMeshbasis::needs_erfc()
{
    const std::vector<std::string> found = dependents.find();
    if (!found.empty())
        return "finds that " + found.front() + " depends on how 1/r is split";
    if (gridflag)
        return "finds that kspace_modify mesh is chosen for erfc";
    // This is the pressure that pppm leaves out, at a usual g_ewald of 3 / cutoff.
    if (qqrd2e * qsum * qsum * -meshbasis::Kernel(3 / cutoff).net_charge() / (cell.volume * cell.volume) >
        promise().stress())
        return "finds that the net charge makes pppm's pressure depend on how 1/r is split";
    return "";
}

void PPPMMeshbasis::give_up(const std::string &cause)
{
    if (!by_suffix || quiet)
        error->all(FLERR, "pppm/meshbasis {}", cause);
    optimal = false;
    if (warned.insert(cause).second && me == 0)
        utils::logmesg(
            lmp, "Meshbasis: pppm's own erfc, G vector and mesh are kept, because pppm/meshbasis {}\n", cause);
    init_as_pppm();
    tip4p.init(*force->pair);
}

void PPPMMeshbasis::give_up_in_run(const std::string &cause)
{
    const double adapted = scale;
    give_up(cause);
    scale = adapted;
    setup();
    reinit_pair_style();
}

std::string PPPMMeshbasis::unsupported() const
{
    const bool is_slab =
        domain->xperiodic && domain->yperiodic && domain->boundary[2][0] == 1 && domain->boundary[2][1] == 1;
    const std::pair<bool, const char *> causes[] = {{domain->dimension == 2, "needs three dimensions"},
        {!atom->q_flag, "needs an atom style with charges"}, {is_wire(*this, 0), "does not support kspace_modify wire"},
        {slabflag == 3, "does not support kspace_modify slab ew2d. Use slab 3.0"},
        {slabflag == 1 && slab_volfactor <= 1, "does not support kspace_modify slab auto. Give the factor"},
        {!slabflag && domain->nonperiodic, "needs periodic boundaries, or kspace_modify slab"},
        {slabflag && !is_slab, "needs boundary p p f for kspace_modify slab"},
        {slabflag && domain->triclinic && (domain->xz != 0 || domain->yz != 0),
            "needs the tilts xz and yz to be 0 for kspace_modify slab"},
        {!optimal && (!model.empty() || own_cutoff > 0), "takes model and cutoff only with split optimal"},
        {optimal && gewaldflag, "has no use for kspace_modify gewald with split optimal, which replaces erfc"},
        {optimal && slabflag == 2,
            "does not support kspace_modify slab nozforce with split optimal: the forces that it keeps depend on "
            "erfc"}};
    for (const auto &cause : causes)
        if (cause.first)
            return cause.second;
    return "";
}

// With erfc the style chooses its own g_ewald, so a partial sum differs from pppm's there too.
void PPPMMeshbasis::check_dependents()
{
    if (by_suffix) {
        const std::string cause = needs_erfc();
        if (!cause.empty())
            give_up_in_run(cause);
        return;
    }
    const std::vector<std::string> found = dependents.find();
    halves_apart = dependents.are_halves_scaled_apart();
    holds_beta |= !found.empty() || utils::strmatch(update->integrate_style, "^verlet/");
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        holds_beta |= part.on_device;
    for (const std::string &name : found)
        if (!gewaldflag)
            warn_once(fmt::format("{} depends on how 1/r is split, and gives another result than with pppm. For the "
                                  "same, use split gaussian with pppm's kspace_modify gewald",
                name));
}

void PPPMMeshbasis::warn_once(const std::string &text)
{
    if (!quiet && warned.insert(text).second && me == 0)
        error->warning(FLERR, "pppm/meshbasis: " + text);
}

// The fix must come last, so that it sees what the others have done.
void PPPMMeshbasis::set_fix(bool present)
{
    const int place = modify->find_fix(FIX_ID);
    if (present && place >= 0 && place == modify->nfix - 1)
        return;
    if (place >= 0)
        modify->delete_fix(FIX_ID);
    if (present)
        modify->add_fix(FIX_ID + " all MESHBASIS", 0);
}

void PPPMMeshbasis::after_init()
{
    if (!optimal)
        return;
    pair_cutoff.impose(cutoff);
    update_pair_style();
}

void PPPMMeshbasis::update_pair_style()
{
    if (!optimal && !holds_beta)
        reinit_pair_style();
    if (!optimal)
        return;
    tables.fill(chosen.pair, cutoff);
    for (MeshbasisPairLoop *loop : MeshbasisPairLoop::all(lmp))
        loop->set_split(meshbasis::Smooth::of_pair(chosen.pair, cutoff));
}

void PPPMMeshbasis::reinit_pair_style()
{
    // Only its init makes a pair style take a new g_ewald. It already has the lists that it then asks for.
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        part.pair->init_style();
    meshbasis_host::drop_pair_requests(lmp);
}

void PPPMMeshbasis::compute(int eflag, int vflag)
{
    if (optimal && !tables.filled())
        error->all(FLERR, "pppm/meshbasis: a command or fix has put erfc back into the pair style's tables");
    follow_box();
    if (tip4pflag && reordering.has_happened(lmp))
        tip4p.find_molecules(false);
    tip4p.displace();
    MeshbasisEngine::compute(eflag, vflag);
    tip4p.restore();
    if (eflag_atom && tip4pflag)
        share_energies();
    if (vflag_atom && tip4pflag && vatom)
        tip4p.share(vatom[0], 6);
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
