#include "meshbasis_short_half.h"

#include "meshbasis_host.h"
#include "meshbasis_pair_loop.h"

using namespace LAMMPS_NS;

// When LAMMPS itself is taken down, update goes first, and the pair style is gone as well.
MeshbasisShortHalf::~MeshbasisShortHalf()
{
    if (update)
        pair_cutoff.release();
}

void MeshbasisShortHalf::init()
{
    pair_cutoff.release();
    of_input = pair_cutoff.of_input();
    has_given = false;
}

std::string MeshbasisShortHalf::obstacle(bool takes_soft_cores)
{
    const std::string cause = tables.find_users(takes_soft_cores);
    return cause.empty() ? "" : "cannot run with split optimal: " + cause;
}

bool MeshbasisShortHalf::allows_soft_pairs() const
{
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        if (MeshbasisPairLoop::of(part.pair) && MeshbasisPairLoop::of(part.pair)->allows_soft_pairs())
            return true;
    return false;
}

double MeshbasisShortHalf::soft_share() const
{
    double share = 0;
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp))
        if (const MeshbasisPairLoop *loop = MeshbasisPairLoop::of(part.pair))
            share += loop->soft_share();
    return share;
}

void MeshbasisShortHalf::expect_beta(double beta)
{
    beta_of_pair = beta;
}

void MeshbasisShortHalf::restore_erfc()
{
    pair_cutoff.reinit_parts();
}

void MeshbasisShortHalf::give(const meshbasis::Choice &choice, double cutoff)
{
    if (!has_given && choice.is_optimal)
        pair_cutoff.impose(cutoff);
    has_given = true;
    if (beta_of_pair != choice.beta)
        restore_erfc();
    beta_of_pair = choice.beta;
    if (!choice.is_optimal)
        return;
    tables.fill(choice.pair, choice.reach, cutoff);
    for (MeshbasisPairLoop *loop : MeshbasisPairLoop::all(lmp))
        loop->set_split(choice.smooth(cutoff));
}

bool MeshbasisShortHalf::is_intact() const
{
    return has_given && tables.filled();
}

std::vector<meshbasis::PairWork> MeshbasisShortHalf::work() const
{
    std::vector<meshbasis::PairWork> all;
    for (const meshbasis_host::Part &part : meshbasis_host::long_range_parts(lmp)) {
        MeshbasisPairLoop *loop = MeshbasisPairLoop::of(part.pair);
        if (!loop)
            return {};
        const std::vector<meshbasis::PairWork> own = loop->work();
        all.insert(all.end(), own.begin(), own.end());
    }
    return all;
}
