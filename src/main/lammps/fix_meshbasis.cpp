#include "fix_meshbasis.h"

#include "error.h"
#include "force.h"
#include "modify.h"
#include "pppm_meshbasis.h"

using namespace LAMMPS_NS;

void FixMeshbasis::set_present(LAMMPS *lmp, bool present)
{
    const std::string id = "MESHBASIS_TABLES";
    if (present && lmp->modify->find_fix(id) < 0)
        lmp->modify->add_fix(id + " all MESHBASIS", 0);
    else if (!present && lmp->modify->find_fix(id) >= 0)
        lmp->modify->delete_fix(id);
}

PPPMMeshbasis &FixMeshbasis::kspace_style() const
{
    auto *kspace = dynamic_cast<PPPMMeshbasis *>(force->kspace);
    if (!kspace)
        error->all(FLERR, "Fix MESHBASIS belongs to kspace_style pppm/meshbasis, which adds it itself");
    return *kspace;
}

int FixMeshbasis::setmask()
{
    return FixConst::PRE_FORCE | FixConst::MIN_PRE_FORCE;
}

void FixMeshbasis::init()
{
    kspace_style().fill_tables();
}

void FixMeshbasis::setup_pre_force(int)
{
    kspace_style().check_accuracy();
}
