#include "meshbasis_mesh_half.h"

#include "atom.h"
#include "force.h"
#include "meshbasis_host.h"
#include "meshbasis_swapped.h"

#include <algorithm>

using namespace LAMMPS_NS;
using meshbasis::Wanted;

namespace {

constexpr int SLAB = 1, SLAB_WITHOUT_Z_FORCE = 2; // values of slabflag

}

void MeshbasisMeshHalf::init(bool keeps_slab_of_tip4p)
{
    tip4p.init(*force->pair);
    reordering = MeshbasisReordering();
    is_slab_on_sites = !keeps_slab_of_tip4p;
    slab.reset();
    if (style.slabflag == SLAB)
        slab.reset(new MeshbasisStockSlab(lmp, style.slab_volfactor, keeps_slab_of_tip4p ? &tip4p : nullptr));
}

meshbasis::System MeshbasisMeshHalf::system() const
{
    const meshbasis_host::ChargeSums sums(style);
    return {meshbasis_host::cell(lmp, style.slab_volfactor), 1.0 * atom->natoms, sums.net, sums.squares,
        force->qqrd2e * meshbasis_host::scale(style)};
}

void MeshbasisMeshHalf::add(Wanted wanted, double stock_beta, meshbasis::Totals &totals)
{
    const meshbasis::System now = system();
    if (now.squared_charges == 0)
        return;
    if (tip4p.is_used() && reordering.has_happened(lmp))
        tip4p.find_molecules(false);
    tip4p.displace();
    add_on_sites(now, wanted, totals);
    tip4p.restore();
    if (stock_beta > 0)
        leave_out_background(now, stock_beta, totals);
    if (totals.atom_energy)
        tip4p.share(totals.atom_energy, 1);
    if (totals.atom_virial)
        tip4p.share(totals.atom_virial[0], 6);
    if (slab && !is_slab_on_sites)
        totals.coulomb_energy += slab->add(now, totals.atom_energy);
}

void MeshbasisMeshHalf::add_on_sites(const meshbasis::System &now, Wanted wanted, meshbasis::Totals &totals)
{
    const meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    totals.force = reinterpret_cast<meshbasis::Vector3 *>(atom->f ? atom->f[0] : nullptr);
    std::vector<double> along_z(style.slabflag == SLAB_WITHOUT_Z_FORCE ? atoms.own : 0);
    for (size_t i = 0; i < along_z.size(); i++)
        along_z[i] = totals.force[i][2];
    meshbasis_host::guarded(lmp, [&] { solver.add(now, {atoms.x, atoms.q, atoms.own}, wanted, totals); });
    for (size_t i = 0; i < along_z.size(); i++)
        totals.force[i][2] = along_z[i];
    if (slab && is_slab_on_sites)
        totals.coulomb_energy += slab->add(now, totals.atom_energy);
}

void MeshbasisMeshHalf::leave_out_background(const meshbasis::System &now, double beta, meshbasis::Totals &totals)
{
    const double background = now.constant * now.net_charge * meshbasis::Kernel(beta).net_charge() / now.cell.volume;
    for (int d = 0; d < 3; d++) {
        totals.virial[d] -= background * now.net_charge;
        for (int i = 0; i < atom->nlocal && totals.atom_virial; i++)
            totals.atom_virial[i][d] -= background * atom->q[i];
    }
}

// Of these charges in place of the atoms' own, without the terms that compute group/group adds itself.
double MeshbasisMeshHalf::energy_of_waves(std::vector<double> charges, std::vector<double> &forces)
{
    forces.assign(3L * atom->nlocal, 0.0);
    double *shown = charges.data();
    const MeshbasisSwapped others([&] {
        std::swap(atom->q, shown);
        std::swap_ranges(forces.begin(), forces.end(), forces.empty() ? nullptr : atom->f[0]);
    });
    const meshbasis::System whole = system();
    const meshbasis::System part =
        solver.survey(whole.cell, whole.atoms, whole.constant, {nullptr, atom->q, atom->nlocal});
    meshbasis::Totals totals;
    add_on_sites(part, Wanted::ENERGIES, totals);
    return totals.coulomb_energy - solver.mesh().self_term(part) * part.squared_charges -
        solver.mesh().background_term(part) * part.net_charge;
}

// The energy is quadratic in the charges, and with ik a group's forces on itself cancel.
void MeshbasisMeshHalf::compute_groups(int first, int second, bool of_both_alone)
{
    std::vector<double> of_first(atom->nlocal), of_second(atom->nlocal), of_both(atom->nlocal), forces;
    for (int i = 0; i < atom->nlocal; i++) {
        const bool is_first = atom->mask[i] & first, is_second = atom->mask[i] & second;
        const double charge = of_both_alone && !(is_first && is_second) ? 0 : atom->q[i];
        of_both[i] = (of_first[i] = is_first * charge) + (of_second[i] = is_second * charge);
    }
    const double apart = energy_of_waves(of_first, forces) + energy_of_waves(of_second, forces);
    style.e2group = (energy_of_waves(of_both, forces) - apart) / 2;
    std::fill_n(style.f2group, 3, 0.0);
    for (size_t n = 0; n < forces.size(); n++)
        if (of_first[n / 3] != 0)
            style.f2group[n % 3] += forces[n] * of_first[n / 3] / of_both[n / 3];
    MPI_Allreduce(MPI_IN_PLACE, style.f2group, 3, MPI_DOUBLE, MPI_SUM, world);
}
