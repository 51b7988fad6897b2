// The part of MeshbasisEngine that asks what stock pppm would do, and hands a run over to it.

#include "meshbasis_engine.h"

#include "atom.h"
#include "domain.h"
#include "meshbasis_swapped.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

// For ad PPPM would search for seconds, and that of ik is near enough.
MeshbasisEngine::StockChoice MeshbasisEngine::stock_choice()
{
    StockChoice choice = {mesh(), g_ewald};
    int scheme = 0;
    triclinic = domain->triclinic;
    std::swap(differentiation_flag, scheme);
    PPPM::set_grid_global();
    std::swap(differentiation_flag, scheme);
    std::swap(nx_pppm, choice.mesh[0]);
    std::swap(ny_pppm, choice.mesh[1]);
    std::swap(nz_pppm, choice.mesh[2]);
    std::swap(g_ewald, choice.beta);
    return choice;
}

void MeshbasisEngine::init_as_pppm()
{
    release_mesh();
    as_pppm = true;
    allocated_differentiation = differentiation_flag;
    triclinic = domain->triclinic;
    PPPM::init();
}

void MeshbasisEngine::note_start()
{
    std::copy_n(domain->boxlo, 3, start.low);
    std::copy_n(domain->boxhi, 3, start.high);
    start.xy = domain->xy;
    start.xz = domain->xz;
    start.yz = domain->yz;
    start.atoms = atom->natoms;
    start.squared_charges = qsqsum;
}

void MeshbasisEngine::swap_start()
{
    std::swap_ranges(start.low, start.low + 3, domain->boxlo);
    std::swap_ranges(start.high, start.high + 3, domain->boxhi);
    std::swap(start.xy, domain->xy);
    std::swap(start.xz, domain->xz);
    std::swap(start.yz, domain->yz);
    std::swap(start.atoms, atom->natoms);
    domain->set_global_box();
    domain->set_local_box();
}

// PPPM's choice goes by the box, the number of atoms and the sum of squared charges, so it is shown the old ones.
void MeshbasisEngine::init_as_at_start()
{
    std::vector<double> charges(atom->nlocal, std::sqrt(start.squared_charges / atom->natoms));
    double *shown = charges.data();
    int has_warned = 2;
    const MeshbasisSwapped past([&] {
        swap_start();
        std::swap(atom->q, shown);
        std::swap(warn_nonneutral, has_warned);
    });
    init_as_pppm();
}

void MeshbasisEngine::resume_as_pppm()
{
    const double adapted = scale;
    if (start.squared_charges > 0 && atom->natoms > 0)
        init_as_at_start();
    else
        init_as_pppm();
    qsum_qsq();
    natoms_original = atom->natoms;
    scale = adapted;
    PPPM::MESHBASIS_RESET_GRID();
}
