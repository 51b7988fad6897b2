#include "meshbasis_steps.h"

#include "meshbasis_used_styles.h"
#include "update.h"

#include <algorithm>

using namespace LAMMPS_NS;
using meshbasis::Wanted;

namespace {

// A review costs about three steps.
constexpr int STEPS_WORTH_A_REVIEW = 10;

// Energies that are wanted no more often than this cost little in double precision.
constexpr int STEPS_BETWEEN_EXACT_ENERGIES = 10;

}

// A Monte Carlo fix or compute fep takes the difference of two energies, and so may any style that is not known.
void MeshbasisSteps::init()
{
    const std::vector<MeshbasisUsedStyle> styles = meshbasis_used_styles(lmp);
    compares_energies = std::any_of(styles.begin(), styles.end(),
        [](const MeshbasisUsedStyle &used) { return used.bearing() != MeshbasisBearing::INDIFFERENT; });
    since_init = last_energy = 0;
}

// Whoever takes a difference of forces or of virials calls outside a run's steps, or a second time within one.
bool MeshbasisSteps::begin()
{
    is_dynamics = pretends || (last_step != update->ntimestep && update->whichflag == 1 && !update->setupflag);
    last_step = update->ntimestep;
    pretends = false;
    since_init += is_dynamics;
    return is_dynamics;
}

Wanted MeshbasisSteps::wanted(bool has_energies, bool has_shares)
{
    if (!has_energies && !has_shares)
        return is_dynamics ? Wanted::SINGLE_FORCES : Wanted::FORCES;
    const bool is_frequent = since_init - last_energy < STEPS_BETWEEN_EXACT_ENERGIES;
    last_energy = since_init;
    // A script goes on with the last step's energy, and may compare it with that of another run.
    const bool may_round = is_dynamics && is_frequent && !compares_energies && update->ntimestep != update->laststep;
    return may_round && !has_shares ? Wanted::SINGLE_ENERGIES : Wanted::ENERGIES;
}

void MeshbasisSteps::pretend_dynamics()
{
    pretends = true;
}

bool MeshbasisSteps::are_worth_a_review() const
{
    return update->whichflag == 1 && std::max<bigint>(update->nsteps, since_init) >= STEPS_WORTH_A_REVIEW;
}
