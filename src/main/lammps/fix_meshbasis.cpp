#include "fix_meshbasis.h"

#include "error.h"
#include "force.h"
#include "kspace.h"
#include "meshbasis_roles.h"
#include "neighbor.h"
#include "respa.h"
#include "update.h"

using namespace LAMMPS_NS;

MeshbasisRunHooks &FixMeshbasis::kspace_style() const
{
    auto *hooks = dynamic_cast<MeshbasisRunHooks *>(force->kspace);
    if (!hooks)
        error->all(FLERR, "Fix MESHBASIS belongs to kspace_style pppm/meshbasis, which adds it itself");
    return *hooks;
}

int FixMeshbasis::setmask()
{
    return FixConst::PRE_EXCHANGE | FixConst::PRE_FORCE | FixConst::PRE_FORCE_RESPA | FixConst::MIN_PRE_FORCE;
}

void FixMeshbasis::init()
{
    kspace_style().after_init();
}

void FixMeshbasis::setup_pre_force(int)
{
    seen = update->ntimestep;
    exchanged = -1;
    inner_steps = 0;
    kspace_style().before_forces();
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
    if (seen == update->ntimestep)
        return;
    seen = update->ntimestep;
    kspace_style().before_forces();
}

void FixMeshbasis::post_run()
{
    kspace_style().after_run();
}
