#include "meshbasis_gauge.h"

#include "atom.h"
#include "meshbasis_general_pairs.h"
#include "meshbasis_host.h"
#include "meshbasis_pair_choice.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;

MeshbasisGauge::Reference MeshbasisGauge::Reference::with(
    double error, const meshbasis::Cell &cell, double cutoff, double strength)
{
    const meshbasis::PairChoice choice = {
        meshbasis::general_pairs(meshbasis::Stencil::MOST_ORDER, MESHBASIS_IK), cell, cutoff, strength, 1};
    Reference reference = {};
    reference.cutoff = cutoff;
    reference.mesh = choice.mesh_for(std::max(error, choice.error(choice.ladder.back())));
    if (reference.mesh[0] > 0 && choice.select(reference.mesh, reference.pair))
        reference.error = choice.error(reference.pair);
    return reference;
}

MeshbasisGauge::MeshbasisGauge(
    LAMMPS *lmp, const KSpace &run, double margin, const Reference &given, MeshbasisTip4p &tip4p)
    : MeshbasisEngine(lmp), reference(given), difference(*meshbasis::usable_loops().front())
{
    qdist = margin;
    slabflag = run.slabflag;
    slab_volfactor = run.slab_volfactor;
    warn_nonneutral = 2;
    read_system();
    differentiation_flag = 0;
    allocate_mesh(reference.mesh, reference.pair.window.order);
    install(reference.pair.window, meshbasis::Kernel(reference.pair, reference.cutoff));
    converged = mesh_sums(tip4p);
    release_mesh();

    meshbasis::Topology topology;
    topology.takes_part.assign(atom->nlocal + atom->nghost, 1);
    topology.sharing = meshbasis::Topology::OWN_ONLY;
    difference.set_topology(topology, 0);
    if (tip4p.is_used()) {
        tip4p.find_molecules(true);
        tip4p.place_charges(charge_x);
    }
}

meshbasis::Errors MeshbasisGauge::errors_of(const meshbasis::Smooth &smooth, const MeshSums &sums)
{
    meshbasis::Atoms atoms = meshbasis_host::atoms(lmp);
    if (!charge_x.empty())
        atoms.x = atoms.charge_x = reinterpret_cast<const meshbasis::Vector3 *>(charge_x.data());
    meshbasis::Coulomb coulomb;
    coulomb.constant = qqrd2e;
    coulomb.smooth = smooth.minus(meshbasis::Smooth::of_pair(reference.pair, reference.cutoff));
    coulomb.bare = false;
    std::vector<double> misses = sums.forces;
    meshbasis::Totals totals;
    totals.force = reinterpret_cast<meshbasis::Vector3 *>(misses.data());
    difference.add(atoms, coulomb, meshbasis::Wanted::ENERGIES, totals, totals);

    double all[8] = {};
    std::copy_n(totals.virial, 6, all);
    all[6] = totals.coulomb_energy;
    for (size_t i = 0; i < misses.size(); i++)
        all[7] += (misses[i] - converged.forces[i]) * (misses[i] - converged.forces[i]);
    MPI_Allreduce(MPI_IN_PLACE, all, 8, MPI_DOUBLE, MPI_SUM, world);
    meshbasis::Errors errors = {
        std::sqrt(all[7] / atom->natoms), 0, (all[6] + sums.energy - converged.energy) / atom->natoms};
    for (int k = 0; k < 6; k++)
        errors.stress = std::max(
            errors.stress, std::abs(all[k] + sums.virial[k] - converged.virial[k]) * slab_volfactor / cell.volume);
    return errors;
}
