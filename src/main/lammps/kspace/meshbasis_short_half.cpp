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

std::string MeshbasisShortHalf::obstacle()
{
    const std::string cause = tables.find_users();
    return cause.empty() ? "" : "cannot run with split optimal: " + cause;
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
    const std::vector<MeshbasisPairLoop *> loops = MeshbasisPairLoop::all(lmp);
    std::vector<meshbasis::PairWork> all;
    if (loops.size() == meshbasis_host::long_range_parts(lmp).size())
        for (MeshbasisPairLoop *loop : loops)
            all.push_back(loop->work());
    return all;
}
