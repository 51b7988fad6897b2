#include "fix_meshbasis.h"

#include "force.h"
#include "kspace.h"
#include "meshbasis_host.h"
#include "meshbasis_lists.h"
#include "meshbasis_pair_loop.h"
#include "meshbasis_roles.h"
#include "meshbasis_used_styles.h"
#include "meshbasis_verdict.h"
#include "modify.h"
#include "neighbor.h"
#include "respa.h"
#include "update.h"

#include <algorithm>

using namespace LAMMPS_NS;

namespace {

MeshbasisRunHooks *solver_of(const Force &force)
{
    return dynamic_cast<MeshbasisRunHooks *>(force.kspace);
}

// The command plugin may have unloaded this style and left others.
bool can_add(const LAMMPS *lmp)
{
    return lmp->modify->fix_map->count("MESHBASIS") > 0;
}

// To these commands it is as if the input had had an unfix before them. An unknown part of a hybrid pair style may
// already have looked its fix up.
bool may_delete_fixes(const LAMMPS *lmp)
{
    const std::string command = meshbasis_host::command(lmp);
    return (command == "run" || command == "minimize" || command == "rerun") &&
        !meshbasis_uses_unknown_style(lmp, "pair_style");
}

}

FixMeshbasis *FixMeshbasis::last(const LAMMPS *lmp)
{
    for (int i = lmp->modify->nfix - 1; i >= 0; i--)
        if (auto *fix = dynamic_cast<FixMeshbasis *>(lmp->modify->fix[i]))
            return fix;
    return nullptr;
}

FixMeshbasis *FixMeshbasis::add(LAMMPS *lmp)
{
    std::string id = "MESHBASIS_TABLES";
    for (int number = 2; lmp->modify->find_fix(id) >= 0; number++)
        id = "MESHBASIS_TABLES_" + std::to_string(number);
    lmp->modify->add_fix(id + " all MESHBASIS", 0);
    return last(lmp);
}

// A fix without a mask only stores values.
bool FixMeshbasis::is_followed() const
{
    return std::any_of(
        modify->fmask + modify->find_fix(id) + 1, modify->fmask + modify->nfix, [](int mask) { return mask != 0; });
}

void FixMeshbasis::join_init(LAMMPS *lmp)
{
    FixMeshbasis *fix = last(lmp);
    if (!can_add(lmp) || (fix && fix->is_busy))
        return;
    if (!fix || fix->is_followed()) {
        const bool may_delete = may_delete_fixes(lmp);
        while (may_delete && (fix = last(lmp)))
            lmp->modify->delete_fix(std::string(fix->id));
        fix = add(lmp);
    }
    fix->owes_verdict = true;
}

void FixMeshbasis::expect_run(LAMMPS *lmp, bool has_setup)
{
    if (!can_add(lmp))
        return;
    FixMeshbasis *fix = last(lmp);
    if (!fix)
        fix = add(lmp);
    fix->is_busy = false;
    fix->of_last_run = {};
    fix->owes_verdict = has_setup;
    if (!has_setup)
        meshbasis_log_verdict(lmp);
}

void FixMeshbasis::sum_up_run(LAMMPS *lmp)
{
    if (const FixMeshbasis *fix = last(lmp))
        meshbasis_log_profile(lmp, fix->of_last_run);
}

int FixMeshbasis::setmask()
{
    return FixConst::PRE_EXCHANGE | FixConst::POST_NEIGHBOR | FixConst::PRE_FORCE | FixConst::PRE_FORCE_RESPA |
        FixConst::MIN_PRE_FORCE;
}

void FixMeshbasis::init()
{
    acts = last(lmp) == this;
    is_busy = acts;
    if (acts && solver_of(*force))
        solver_of(*force)->after_init();
    if (acts)
        MeshbasisPairLoop::settle_lists(lmp);
    is_busy = false;
}

void FixMeshbasis::setup_pre_force(int)
{
    seen = update->ntimestep;
    exchanged = -1;
    inner_steps = 0;
    if (!acts)
        return;
    before_forces(true);
    MeshbasisPairLoop::take_seconds(lmp);
    if (MeshbasisPairLoop::has_occasional_list(lmp))
        meshbasis_lists::forget_occasional(lmp);
    // Our k-space style has already done this, with its own error in mind.
    for (MeshbasisPairLoop *loop : MeshbasisPairLoop::all(lmp))
        if (loop->is_review_due())
            loop->review_precision(nullptr);
    if (owes_verdict)
        meshbasis_log_verdict(lmp);
    owes_verdict = false;
}

void FixMeshbasis::setup_pre_force_respa(int virial, int level)
{
    if (level == 0)
        setup_pre_force(virial);
}

void FixMeshbasis::pre_exchange()
{
    exchanged = update->ntimestep;
}

// rRESPA moves the atoms between its lists and its first forces.
void FixMeshbasis::post_neighbor()
{
    if (acts && dynamic_cast<Respa *>(update->integrate))
        MeshbasisPairLoop::follow_lists(lmp);
}

// A Monte Carlo fix builds lists and calls this for each trial move, before this fix's turn in the exchange. The
// energies that it compares must all come from one mesh.
void FixMeshbasis::pre_force(int)
{
    if (neighbor->lastcall != update->ntimestep || exchanged == update->ntimestep)
        once_a_step();
}

// Only in the last of the innermost steps are the positions final while no level has yet used them.
void FixMeshbasis::pre_force_respa(int, int level, int)
{
    const Respa &respa = *static_cast<Respa *>(update->integrate);
    int in_a_step = 1;
    for (int inner = 0; inner < respa.nlevels; inner++)
        in_a_step *= respa.loop[inner];
    if (level == 0 && (inner_steps = (inner_steps + 1) % in_a_step) == 0)
        once_a_step();
}

void FixMeshbasis::min_pre_force(int)
{
    once_a_step();
}

void FixMeshbasis::once_a_step()
{
    const double start = MPI_Wtime();
    if (acts && seen != update->ntimestep)
        before_forces(false);
    seconds += MPI_Wtime() - start;
    seen = update->ntimestep;
}

void FixMeshbasis::before_forces(bool is_setup)
{
    is_busy = update->whichflag != 0;
    MeshbasisRunHooks *solver = solver_of(*force);
    // A fix may have given the styles another init within the run.
    if (solver)
        solver->after_init();
    MeshbasisPairLoop::reconsider(lmp, is_setup);
    if (solver)
        solver->before_forces();
}

void FixMeshbasis::post_run()
{
    is_busy = false;
    of_last_run = {acts ? MeshbasisPairLoop::take_seconds(lmp) : 0, seconds};
    seconds = 0;
    if (acts && solver_of(*force))
        solver_of(*force)->after_run();
    if (acts && MeshbasisPairLoop::has_occasional_list(lmp))
        meshbasis_lists::complete_occasional(lmp);
}
