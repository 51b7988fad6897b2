#include "meshbasis_tables.h"

#include "fix.h"
#include "force.h"
#include "memory.h"
#include "meshbasis_host.h"
#include "meshbasis_known_styles.h"
#include "meshbasis_pair_loop.h"
#include "modify.h"
#include "pair.h"
#include "respa.h"
#include "update.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

using namespace LAMMPS_NS;

namespace {

// These take every Coulomb term from the tables of Pair, and so do their forms with the suffixes omp and opt.
const std::set<std::string> TABLE_STYLES = {"born/coul/long", "born/coul/long/cs", "buck/coul/long",
    "buck/coul/long/cs", "coul/long", "coul/long/cs", "lj/charmm/coul/long", "lj/charmmfsw/coul/long",
    "lj/class2/coul/long", "lj/class2/coul/long/cs", "lj/cut/coul/long", "lj/cut/coul/long/cs", "lj/cut/thole/long",
    "lj/cut/tip4p/long", "lj/expand/coul/long", "lj/sdk/coul/long", "lj/spica/coul/long", "nm/cut/coul/long",
    "tip4p/long"};

// This one alone computes erfc itself.
const std::string WITHOUT_TABLES = "born/coul/long/omp";

// A table is indexed by the low bits of r^2's exponent as a float and the high bits of its mantissa. Closer pairs than
// it reaches get erfc. With 32 octaves those are within 3e-5 cutoffs, where the two splits agree as long as the pair
// style has the split's g_ewald.
constexpr int OCTAVE_BITS = 5, OCTAVES = 1 << OCTAVE_BITS;
constexpr int FLOAT_MANTISSA_BITS = 23, FLOAT_EXPONENT_BIAS = 127;

// Linear interpolation on m bits has a dimensionless error of about 0.5 / 4^m (the figures of LAMMPS's own tables).
// It is kept below a tenth of the pair's. Beyond 14 bits the rounding of r^2 to a float dominates.
constexpr int LEAST_MANTISSA_BITS = 9, MOST_MANTISSA_BITS = 14;

bool reads_tables(const std::string &style)
{
    return style != WITHOUT_TABLES && TABLE_STYLES.count(meshbasis_plain_style(style));
}

}

std::string MeshbasisTables::find_users(bool takes_soft_cores)
{
    users.clear();
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp)) {
        if (part.on_device)
            return fmt::format("the accelerated pair style {} may keep erfc", part.style);
        const MeshbasisPairLoop *loop = MeshbasisPairLoop::of(part.pair);
        if (takes_soft_cores && loop && loop->allows_soft_pairs())
            continue;
        if (!reads_tables(part.style))
            return fmt::format("pair style {} would go on using erfc", part.style);
        if (part.pair->ncoultablebits)
            users.push_back(part.pair);
        else if (!loop)
            return "without tables the pair style would go on using erfc. Remove pair_modify table 0";
    }
    return other_obstacle();
}

std::string MeshbasisTables::other_obstacle() const
{
    for (int i = 0; i < modify->nfix; i++)
        for (const char *style : {"^tune/kspace", "^electrode", "^polarize"})
            if (utils::strmatch(modify->fix[i]->style, style))
                return fmt::format("fix {} assumes erfc", modify->fix[i]->style);
    if (meshbasis_host::command(lmp) == "pair_write")
        return "pair_write would write erfc";
    if (utils::strmatch(update->integrate_style, "^verlet/"))
        return fmt::format("run_style {} is not supported", update->integrate_style);
    const auto *respa = dynamic_cast<Respa *>(update->integrate);
    if (respa && respa->level_inner >= 0)
        return "rRESPA's keywords inner, middle and outer assume erfc, as its keyword pair does not";
    return "";
}

void MeshbasisTables::fill(const meshbasis_pair &split, double reach, double cutoff)
{
    for (Pair *pair : users)
        fill_one(*pair, split, reach, cutoff);
}

void MeshbasisTables::fill_one(Pair &pair, const meshbasis_pair &split, double reach, double cutoff)
{
    // A finer table that the user has asked for is kept.
    int bits = std::max(LEAST_MANTISSA_BITS, FLOAT_MANTISSA_BITS - pair.ncoulshiftbits);
    // Beside the vector loop, the tables serve only those who ask for single pairs.
    while (!MeshbasisPairLoop::of(&pair) && 5 > split.total * std::pow(4.0, bits) && bits < MOST_MANTISSA_BITS)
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
        const double energy = meshbasis_short_range(&split, reach, squared, &pull), unit = force->qqrd2e;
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
