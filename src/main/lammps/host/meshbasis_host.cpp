#include "meshbasis_host.h"

#include "atom.h"
#include "comm_brick.h"
#include "compute_centroid_stress_atom.h"
#include "compute_pe.h"
#include "compute_pe_atom.h"
#include "compute_pressure.h"
#include "compute_stress_atom.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "input.h"
#include "kspace.h"
#include "pair_hybrid.h"
#include "suffix.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#ifdef __GLIBC__
#include <malloc.h>
#endif

using namespace LAMMPS_NS;

namespace {

// With fewer, little memory is at stake, and a loop of short runs would pay for getting it back each time.
constexpr int ATOMS_WORTH_TRIMMING = 10000;

// A subclass may take pointers to its parent's protected members, and those work on any instance of the parent.
struct Hybrid : PairHybrid {
    using PairHybrid::keywords;
    using PairHybrid::map;
    using PairHybrid::nmap;
    using PairHybrid::nstyles;
    using PairHybrid::num_tally_compute;
    using PairHybrid::set_special;
    using PairHybrid::styles;
    using PairHybrid::suffix_flag;
};

struct Script : Input {
    using Input::command;
};

struct Solver : KSpace {
    using KSpace::gewaldflag;
    using KSpace::gridflag;
    using KSpace::kewaldflag;
    using KSpace::kx_ewald;
    using KSpace::ky_ewald;
    using KSpace::kz_ewald;
    using KSpace::minorder;
    using KSpace::natoms_original;
    using KSpace::overlap_allowed;
    using KSpace::q2;
    using KSpace::qqrd2e;
    using KSpace::qsqsum;
    using KSpace::qsum;
};

// This is a member that only later versions have. It reads as the value otherwise, and then takes none.
#define LATER_MEMBER(name, otherwise)                                                                                  \
    template <class Style> auto name(const Style &style, int)->decltype(+style.name)                                   \
    {                                                                                                                  \
        return style.name;                                                                                             \
    }                                                                                                                  \
    template <class Style> int name(const Style &, long)                                                               \
    {                                                                                                                  \
        return otherwise;                                                                                              \
    }                                                                                                                  \
    template <class Style> auto copy_##name(const Style &from, Style &to, int)->decltype(void(to.name))                \
    {                                                                                                                  \
        to.name = from.name;                                                                                           \
    }                                                                                                                  \
    template <class Style> void copy_##name(const Style &, Style &, long) { }

LATER_MEMBER(wireflag, 0)
LATER_MEMBER(slab_auto, 0)
LATER_MEMBER(nonblocking_flag, 0)
LATER_MEMBER(selfcopy_flag, 2)

struct Brick : CommBrick {
    using CommBrick::bordergroup;
    using CommBrick::firstrecv;
    using CommBrick::nswap;
    using CommBrick::recvnum;
};

// An explicit instantiation may name private members, and these computes keep their keywords nowhere else.
template <class Style, int Style::*PAIR, int Style::*KSPACE> struct HalvesAre {
    friend bool differ(const Style &style)
    {
        return style.*PAIR != style.*KSPACE;
    }
};

#define READ_HALVES(Style)                                                                                             \
    bool differ(const Style &);                                                                                        \
    template struct HalvesAre<Style, &Style::pairflag, &Style::kspaceflag>

READ_HALVES(ComputePE);
READ_HALVES(ComputePEAtom);
READ_HALVES(ComputeStressAtom);
READ_HALVES(ComputeCentroidStressAtom);
READ_HALVES(ComputePressure);

template <class Style> bool is_half(const Compute &compute)
{
    const auto *style = dynamic_cast<const Style *>(&compute);
    return style && differ(*style);
}

struct Pressure : ComputePressure {
    using ComputePressure::pairhybridflag;
};

meshbasis_host::Part part_of(const LAMMPS *lmp, Pair *pair, std::string style)
{
    const int suffix = pair->*&Hybrid::suffix_flag;
    // A hybrid style names its parts without the suffix of the command line.
    if (suffix & Suffix::OMP && !utils::strmatch(style, "/omp$"))
        style += "/omp";
    if (utils::strmatch(style, "/meshbasis$"))
        style.erase(style.rfind('/'));
    return {pair, style, lmp->kokkos || (suffix & ~(Suffix::OMP | Suffix::OPT)) != 0};
}

}

meshbasis::Cell meshbasis_host::cell(const LAMMPS *lmp, double slab_factor)
{
    const Domain &box = *lmp->domain;
    const double tilted = box.triclinic ? 1 : 0;
    meshbasis::Cell cell(box.xprd, box.yprd, box.zprd * slab_factor, tilted * box.xy, tilted * box.xz, tilted * box.yz);
    std::copy_n(box.boxlo, 3, cell.corner);
    return cell;
}

meshbasis::Atoms meshbasis_host::atoms(const LAMMPS *lmp)
{
    const Atom &atom = *lmp->atom;
    const auto *x = reinterpret_cast<const meshbasis::Vector3 *>(atom.x ? atom.x[0] : nullptr);
    return {x, x, atom.q, atom.type, atom.nlocal, atom.nlocal + atom.nghost};
}

const meshbasis::Loops &meshbasis_host::loops(LAMMPS *lmp)
{
    const meshbasis::Loops *allowed = nullptr;
    guarded(lmp, [&] { allowed = &meshbasis::allowed_loops(); });
    return *allowed;
}

void meshbasis_host::guarded(LAMMPS *lmp, const std::function<void()> &work)
{
    try {
        work();
    } catch (const std::domain_error &cause) {
        lmp->error->one(FLERR, "meshbasis: {}", cause.what());
    }
}

void meshbasis_host::return_free_memory(const LAMMPS *lmp)
{
    if (lmp->atom->nlocal < ATOMS_WORTH_TRIMMING)
        return;
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

std::string meshbasis_host::command(const LAMMPS *lmp)
{
    const char *name = lmp->input->*&Script::command;
    return name ? name : "";
}

bool meshbasis_host::names_meshbasis(const LAMMPS *lmp, const std::string &name)
{
    return command(lmp) == name && lmp->input->narg > 0 && utils::strmatch(lmp->input->arg[0], "/meshbasis$");
}

bool meshbasis_host::is_suffix_on(const LAMMPS *lmp)
{
    const auto is_ours = [](const char *suffix) { return suffix && std::string(suffix) == "meshbasis"; };
    return lmp->suffix_enable && (is_ours(lmp->suffix) || is_ours(lmp->suffix2));
}

std::vector<meshbasis_host::Part> meshbasis_host::parts(const LAMMPS *lmp)
{
    std::vector<Part> all;
    Pair *whole = lmp->force->pair;
    if (const auto *hybrid = dynamic_cast<PairHybrid *>(whole)) {
        for (int i = 0; i < hybrid->*&Hybrid::nstyles; i++)
            all.push_back(part_of(lmp, (hybrid->*&Hybrid::styles)[i], (hybrid->*&Hybrid::keywords)[i]));
    } else if (whole) {
        all.push_back(part_of(lmp, whole, lmp->force->pair_style));
    }
    return all;
}

bool meshbasis_host::is_long_range(const Pair &pair)
{
    return pair.ewaldflag || pair.pppmflag;
}

std::vector<meshbasis_host::Part> meshbasis_host::long_range_parts(const LAMMPS *lmp)
{
    std::vector<Part> kept = parts(lmp);
    kept.erase(std::remove_if(kept.begin(), kept.end(), [](const Part &part) { return !is_long_range(*part.pair); }),
        kept.end());
    return kept;
}

std::vector<Pair *> meshbasis_host::long_range_parts_between(const LAMMPS *lmp, int first, int second)
{
    const auto *hybrid = dynamic_cast<PairHybrid *>(lmp->force->pair);
    if (!hybrid || !hybrid->allocated)
        return {lmp->force->pair};
    // Two types without coefficients of their own get the style that each has with itself.
    if (!hybrid->setflag[first][second])
        second = first;
    std::vector<Pair *> between;
    for (int k = 0; k < (hybrid->*&Hybrid::nmap)[first][second]; k++) {
        Pair *part = (hybrid->*&Hybrid::styles)[(hybrid->*&Hybrid::map)[first][second][k]];
        if (is_long_range(*part))
            between.push_back(part);
    }
    return between;
}

// Its pointer to a part of a hybrid style may be stale before its init, so any part counts.
bool meshbasis_host::takes_one_part(const Compute &compute)
{
    const auto *pressure = dynamic_cast<const ComputePressure *>(&compute);
    return pressure && pressure->*&Pressure::pairhybridflag;
}

double *meshbasis_host::coulomb_cutoff(Pair *pair)
{
    int dimension;
    return pair ? static_cast<double *>(pair->extract("cut_coul", dimension)) : nullptr;
}

bool meshbasis_host::takes_one_half(const Compute &compute)
{
    return takes_one_part(compute) || is_half<ComputePE>(compute) || is_half<ComputePEAtom>(compute) ||
        is_half<ComputeStressAtom>(compute) || is_half<ComputeCentroidStressAtom>(compute) ||
        is_half<ComputePressure>(compute);
}

bool meshbasis_host::is_tallied(const Pair &pair)
{
    return pair.*&Hybrid::num_tally_compute > 0;
}

bool meshbasis_host::is_resolution_given(const KSpace &solver)
{
    return solver.*&Solver::gridflag || solver.*&Solver::kewaldflag;
}

meshbasis_host::Modified::Modified(const KSpace &style)
    : has_mesh(style.*&Solver::gridflag), has_waves(style.*&Solver::kewaldflag), has_beta(style.*&Solver::gewaldflag),
      allows_overlap(style.*&Solver::overlap_allowed), least_order(style.*&Solver::minorder),
      geometry(wireflag(style, 0)   ? "wire"
              : slab_auto(style, 0) ? "slab auto"
                                    : ""),
      communication(nonblocking_flag(style, 0) ? " nonblocking yes" : "")
{
    if (selfcopy_flag(style, 0) != 2)
        communication += selfcopy_flag(style, 0) ? " collective/self/copy yes" : " collective/self/copy no";
}

void meshbasis_host::copy_settings(const KSpace &from, KSpace &to)
{
    for (const auto member : {&Solver::gridflag, &Solver::gewaldflag, &Solver::overlap_allowed, &Solver::minorder,
             &KSpace::slabflag, &KSpace::collective_flag})
        to.*member = from.*member;
    for (const auto member : {&Solver::kx_ewald, &Solver::ky_ewald, &Solver::kz_ewald})
        if ((to.*&Solver::kewaldflag = from.*&Solver::kewaldflag))
            to.*member = from.*member;
    to.accuracy_relative = from.accuracy_relative;
    to.accuracy_absolute = from.accuracy_absolute;
    to.order = from.order == NOT_GIVEN ? USUAL_ORDER : from.order;
    to.differentiation_flag = from.differentiation_flag == 1;
    copy_wireflag(from, to, 0);
    copy_slab_auto(from, to, 0);
    copy_nonblocking_flag(from, to, 0);
    copy_selfcopy_flag(from, to, 0);
}

void meshbasis_host::fix_mesh(KSpace &solver)
{
    solver.*&Solver::gridflag = 1;
}

meshbasis_host::ChargeSums::ChargeSums(KSpace &style)
    : net(style.*&Solver::qsum), squares(style.*&Solver::qsqsum), scaled_squares(style.*&Solver::q2),
      atoms(style.*&Solver::natoms_original)
{
}

double &meshbasis_host::scale(KSpace &style)
{
    return *static_cast<double *>(style.extract("scale"));
}

void meshbasis_host::set_coulomb_constant(KSpace &style, double constant)
{
    style.*&Solver::qqrd2e = constant;
}

meshbasis_host::OwnWeights::OwnWeights(LAMMPS *lmp, const Pair &part) : force(*lmp->force)
{
    std::copy_n(force.special_lj, 4, form.begin());
    std::copy_n(force.special_coul, 4, coulomb.begin());
    auto *hybrid = dynamic_cast<PairHybrid *>(force.pair);
    for (int i = 0; hybrid && i < hybrid->*&Hybrid::nstyles; i++)
        if ((hybrid->*&Hybrid::styles)[i] == &part)
            (hybrid->*&Hybrid::set_special)(i);
}

meshbasis_host::OwnWeights::~OwnWeights()
{
    std::copy(form.begin(), form.end(), force.special_lj);
    std::copy(coulomb.begin(), coulomb.end(), force.special_coul);
}

std::vector<double> meshbasis_host::OwnWeights::all() const
{
    std::vector<double> weights(force.special_lj, force.special_lj + 4);
    weights.insert(weights.end(), force.special_coul, force.special_coul + 4);
    return weights;
}

bool meshbasis_host::has_all_ghosts(const LAMMPS *lmp)
{
    return lmp->comm->*&Brick::bordergroup == 0;
}

// Unlike a comparison of coordinates, this cannot go wrong by rounding, and holds in a tilted cell.
bool meshbasis_host::mark_upper_ghosts(const LAMMPS *lmp, std::vector<char> &marks)
{
    const auto *brick = dynamic_cast<CommBrick *>(lmp->comm);
    // The swaps go along x, y and z in turn, and every second one receives from above.
    for (int swap = 0; brick && swap < brick->*&Brick::nswap; swap += 2)
        std::fill_n(marks.begin() + (brick->*&Brick::firstrecv)[swap], (brick->*&Brick::recvnum)[swap], 1);
    return brick != nullptr;
}

void meshbasis_host::log_now(LAMMPS *lmp, const std::string &text)
{
    if (lmp->comm->me != 0)
        return;
    utils::logmesg(lmp, text);
    for (FILE *file : {lmp->screen, lmp->logfile})
        if (file)
            std::fflush(file);
}

void meshbasis_host::warn(LAMMPS *lmp, const std::string &text)
{
    if (lmp->comm->me == 0)
        lmp->error->warning(FLERR, "Meshbasis, " + text);
}
