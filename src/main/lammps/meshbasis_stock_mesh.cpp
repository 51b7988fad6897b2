// The part of MeshbasisEngine that asks what stock pppm would do, and hands a run over to it.

#include "meshbasis_engine.h"

#include "atom.h"
#include "domain.h"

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
void MeshbasisEngine::resume_as_pppm()
{
    const double adapted = scale;
    if (start.squared_charges > 0 && atom->natoms > 0) {
        std::vector<double> charges(atom->nlocal, std::sqrt(start.squared_charges / atom->natoms));
        double *shown = charges.data();
        int is_silent = 2;
        const auto swap_all = [&] {
            swap_start();
            std::swap(atom->q, shown);
            std::swap(warn_nonneutral, is_silent);
        };
        swap_all();
        init_as_pppm();
        swap_all();
        qsum_qsq();
        natoms_original = atom->natoms;
    } else {
        init_as_pppm();
    }
    scale = adapted;
    PPPM::MESHBASIS_RESET_GRID();
}
