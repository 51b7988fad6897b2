#include "meshbasis_tables.h"

#include "atom.h"
#include "error.h"
#include "fix.h"
#include "force.h"
#include "input.h"
#include "math_extra.h"
#include "memory.h"
#include "modify.h"
#include "neigh_list.h"
#include "pair_hybrid.h"
#include "update.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

using namespace LAMMPS_NS;

namespace {

// These take every Coulomb term from the tables of Pair.
const std::set<std::string> TABLE_STYLES = {"born/coul/long", "buck/coul/long", "coul/long", "lj/charmm/coul/long",
    "lj/charmmfsw/coul/long", "lj/class2/coul/long", "lj/cut/coul/long", "lj/cut/tip4p/long", "lj/expand/coul/long",
    "nm/cut/coul/long", "tip4p/long", "lj/charmm/coul/long/opt", "lj/cut/coul/long/opt", "lj/cut/tip4p/long/opt"};

// A table is indexed by the low bits of r^2's exponent as a float and the high bits of its mantissa. Closer pairs than
// it reaches get erfc. With 32 octaves those are within 3e-5 cutoffs, where the two splits agree.
constexpr int OCTAVE_BITS = 5, OCTAVES = 1 << OCTAVE_BITS;
constexpr int FLOAT_MANTISSA_BITS = 23, FLOAT_EXPONENT_BIAS = 127;

// Linear interpolation on m bits has a dimensionless error of about 0.5 / 4^m (the figures of LAMMPS's own tables).
// It is kept below a tenth of the pair's. Beyond 14 bits the rounding of r^2 to a float dominates.
constexpr int LEAST_MANTISSA_BITS = 9, MOST_MANTISSA_BITS = 14;

// These read protected members, through pointers to members.
struct Hybrid : PairHybrid {
    static std::vector<std::pair<Pair *, std::string>> parts(const PairHybrid &whole)
    {
        std::vector<std::pair<Pair *, std::string>> all;
        for (int i = 0; i < whole.*&Hybrid::nstyles; i++)
            all.emplace_back((whole.*&Hybrid::styles)[i], (whole.*&Hybrid::keywords)[i]);
        return all;
    }

    static bool accelerated(const Pair &pair)
    {
        return pair.*&Hybrid::suffix_flag != 0;
    }
};

struct Script : Input {
    static bool is_at(const Input &input, const std::string &name)
    {
        return input.*&Script::command && name == input.*&Script::command;
    }
};

}

void MeshbasisTables::find_users()
{
    users.clear();
    if (const auto *hybrid = dynamic_cast<PairHybrid *>(force->pair)) {
        for (const auto &part : Hybrid::parts(*hybrid))
            if (part.first->ewaldflag || part.first->pppmflag)
                add_user(part.first, part.second);
    } else {
        add_user(force->pair, force->pair_style);
    }
    for (int i = 0; i < modify->nfix; i++)
        for (const char *style : {"^tune/kspace", "^electrode", "^polarize"})
            if (utils::strmatch(modify->fix[i]->style, style))
                error->all(FLERR, "pppm/meshbasis: fix {} assumes erfc, so it cannot run with split optimal",
                    modify->fix[i]->style);
    if (Script::is_at(*input, "pair_write"))
        error->all(FLERR, "pppm/meshbasis: pair_write would write erfc, not split optimal");
    if (utils::strmatch(update->integrate_style, "^verlet/"))
        error->all(FLERR, "pppm/meshbasis: split optimal does not support run_style {}", update->integrate_style);
}

void MeshbasisTables::add_user(Pair *pair, const std::string &style)
{
    const bool optimised = utils::strmatch(style, "/opt$") || (lmp->suffix && std::string(lmp->suffix) == "opt");
    if (lmp->kokkos || (Hybrid::accelerated(*pair) && !optimised))
        error->all(FLERR,
            "pppm/meshbasis: the accelerated pair style {} may keep erfc, so it cannot run with split "
            "optimal",
            style);
    if (!TABLE_STYLES.count(style))
        error->all(
            FLERR, "pppm/meshbasis: pair style {} would go on using erfc, so it cannot run with split optimal", style);
    if (!pair->ncoultablebits)
        error->all(FLERR,
            "pppm/meshbasis: without tables the pair style would go on using erfc. Remove pair_modify "
            "table 0 for split optimal");
    users.push_back(pair);
}

void MeshbasisTables::fill(const meshbasis_pair &split, double cutoff)
{
    for (Pair *pair : users) {
        if (pair->vtable)
            error->all(FLERR,
                "pppm/meshbasis: rRESPA's outer level assumes erfc. With split optimal use the keyword "
                "pair of run_style respa, not inner, middle and outer");
        fill_one(*pair, split, cutoff);
    }
}

void MeshbasisTables::fill_one(Pair &pair, const meshbasis_pair &split, double cutoff)
{
    // A finer table that the user has asked for is kept.
    int bits = std::max(LEAST_MANTISSA_BITS, FLOAT_MANTISSA_BITS - pair.ncoulshiftbits);
    while (5 > split.total * std::pow(4.0, bits) && bits < MOST_MANTISSA_BITS)
        bits++;
    bits = std::min(bits, MOST_MANTISSA_BITS);
    const int steps = 1 << bits, highest = std::ilogb(static_cast<float>(cutoff * cutoff));
    pair.ncoulshiftbits = FLOAT_MANTISSA_BITS - bits;
    pair.ncoulmask = (1 << (FLOAT_MANTISSA_BITS + OCTAVE_BITS)) - 1;
    pair.tabinnersq = innermost = std::ldexp(1.0, highest - OCTAVES + 1);
    double **const values[3] = {&pair.ftable, &pair.etable, &pair.ctable};
    double **const rises[3] = {&pair.dftable, &pair.detable, &pair.dctable};
    for (double **table : {&pair.rtable, &pair.drtable, values[0], values[1], values[2], rises[0], rises[1], rises[2]})
        memory->grow(*table, OCTAVES * steps, "meshbasis:table");

    // The force times r, the energy, and the plain Coulomb energy that an excluded pair loses from both.
    const auto terms = [&](double squared) {
        double pull;
        const double energy = meshbasis_short_range(&split, cutoff, squared, &pull), unit = force->qqrd2e;
        return std::array<double, 3>{unit * pull * squared, unit * energy, unit / std::sqrt(squared)};
    };
    std::array<double, 3> from = terms(innermost);
    for (int octave = highest - OCTAVES + 1; octave <= highest; octave++)
        for (int step = 0; step < steps; step++) {
            const int i = (octave + FLOAT_EXPONENT_BIAS) % OCTAVES * steps + step;
            const double start = std::ldexp(steps + step, octave - bits), next = start + std::ldexp(1, octave - bits);
            const double end = start * (1 + 1e-6) < cutoff * cutoff ? std::min(next, cutoff * cutoff) : next;
            const std::array<double, 3> to = terms(end);
            pair.rtable[i] = start;
            pair.drtable[i] = 1 / (end - start);
            for (int k = 0; k < 3; k++) {
                (*values[k])[i] = from[k];
                (*rises[k])[i] = to[k] - from[k];
            }
            from = to;
        }
}

bool MeshbasisTables::filled() const
{
    return std::all_of(users.begin(), users.end(), [&](const Pair *pair) { return pair->tabinnersq == innermost; });
}

void MeshbasisTables::set_cutoff(Pair *pair, double cutoff)
{
    int dimension;
    if (const auto *hybrid = dynamic_cast<PairHybrid *>(pair)) {
        for (const auto &part : Hybrid::parts(*hybrid))
            if (part.first->pppmflag)
                set_cutoff(part.first, cutoff);
    } else if (void *own = pair->extract("cut_coul", dimension)) {
        *static_cast<double *>(own) = cutoff;
    }
}

double MeshbasisTables::longest_exclusion() const
{
    double longest = 0, apart[3];
    for (const Pair *pair : users)
        for (int n = 0; pair->list && n < pair->list->inum && atom->molecular; n++) {
            const int i = pair->list->ilist[n];
            for (int k = 0; k < pair->list->numneigh[i]; k++) {
                const int entry = pair->list->firstneigh[i][k], j = entry & NEIGHMASK;
                if (force->special_coul[entry >> SBBITS & 3] < 1 && atom->q[i] * atom->q[j] != 0) {
                    MathExtra::sub3(atom->x[i], atom->x[j], apart);
                    longest = std::max(longest, MathExtra::len3(apart));
                }
            }
        }
    MPI_Allreduce(MPI_IN_PLACE, &longest, 1, MPI_DOUBLE, MPI_MAX, world);
    return longest;
}
