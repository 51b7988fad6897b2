#include "meshbasis_gauge.h"

#include "meshbasis_general_pairs.h"
#include "meshbasis_pair_choice.h"
#include "meshbasis_step_cost.h"

using namespace meshbasis;

namespace {

// A crystal's stress can be 15 times farther off than its forces let expect, and so can the reference's. These are
// the reference's force errors over the accuracy: what it aims for, and the most at which it still resolves a stress
// and a force.
constexpr double REFERENCE_AIM = 1.0 / 500, RESOLVES_STRESS = 1.0 / 50, RESOLVES_FORCE = 1.0 / 4;

// Where a given mesh is better than the accuracy asks, the reference has this share of its estimated error.
constexpr double REFERENCE_SHARE = 1.0 / 30;

// A given mesh may be far coarser than a converged one, which is then not affordable.
constexpr double AFFORDABLE_POINTS = 1 << 21, AFFORDABLE_TIMES = 16;

// The reference is kept through such a strain, which raises its error by up to a tenth.
constexpr double SAME_CELL = 0.005;

// Charges that are nearer than this share of the cutoff would swamp the difference of two sums.
constexpr double LEAST_DISTANCE = 0.03;

}

void Gauge::choose_reference(const Request &request, double error)
{
    const PairChoice choice = {
        general_pairs(MOST_ORDER, MESHBASIS_IK), system.cell, request.ghost_range, request.strength(system), 1};
    const Mesh mesh =
        choice.mesh_for(std::max(error, choice.error(choice.ladder.back())), system.cell.meshes(MOST_ORDER));
    const bool is_parted = StepCost{request, system.atoms, processes_of(ranks)}.is_parted(mesh, MESHBASIS_IK);
    if (mesh != reference.mesh || choice.cutoff != reference.reach || is_parted != reference.is_parted ||
        system.cell.strain_from(reference_cell) > SAME_CELL) {
        reference = {};
        reference.is_parted = is_parted;
        reference.is_optimal = true;
        reference.reach = choice.cutoff;
        if (mesh[0] > 0 && choice.select(mesh, reference.pair))
            reference.mesh = mesh;
        reference_cell = system.cell;
        reference_sum.reset();
    }
    reference.estimate = mesh[0] > 0 ? choice.error(mesh) : 0;
}

std::string Gauge::begin(const Request &request, const System &given, const Atoms &all, const Choice &choice)
{
    system = given;
    atoms = all;
    promise = request.promise(system);
    choose_reference(request,
        std::min(REFERENCE_AIM * request.accuracy, request.has_mesh() ? REFERENCE_SHARE * choice.estimate : HUGE_VAL));
    const double size = points(reference.mesh);
    if (size == 0 || size > std::max(AFFORDABLE_POINTS, AFFORDABLE_TIMES * points(choice.mesh)))
        return "a converged mesh would be too large";
    if (reference.estimate > RESOLVES_FORCE * request.accuracy)
        return "this accuracy is beyond its converged sum";
    if (!reference_sum)
        reference_sum = reference.mesh_sum(loops, ranks);
    Topology topology;
    topology.takes_part.assign(atoms.all, 1);
    topology.sharing = Topology::OWN_ONLY;
    pairs.reset(new ShortRange(loops));
    pairs->set_topology(std::move(topology), 0);
    atoms.x = atoms.charge_x;
    converged = sums_of(reference, *reference_sum);
    return "";
}

bool Gauge::resolves_stress() const
{
    return reference.estimate <= RESOLVES_STRESS * promise.accuracy;
}

Gauge::Sums Gauge::sums_of(const Choice &choice, MeshSum &mesh)
{
    Sums sums = {std::vector<double>(3L * atoms.own, 0.0), {}};
    Totals of_mesh, of_pairs;
    of_mesh.force = of_pairs.force = reinterpret_cast<Vector3 *>(sums.forces.data());
    mesh.add(system, {atoms.x, atoms.q, atoms.own}, Wanted::ENERGIES, of_mesh);
    // The converged mesh and the lists are then never in memory together.
    if (&mesh == reference_sum.get())
        mesh.free_arrays();
    Coulomb coulomb;
    coulomb.constant = system.constant;
    coulomb.smooth = choice.smooth(choice.reach);
    coulomb.least_distance = LEAST_DISTANCE * promise.cutoff;
    pairs->add(atoms, coulomb, Wanted::ENERGIES, of_pairs, of_pairs);
    std::copy_n(of_pairs.virial, 6, sums.totals);
    sums.totals[6] = of_pairs.coulomb_energy;
    ranks.sum(sums.totals, 7);
    for (int k = 0; k < 7; k++)
        sums.totals[k] += k < 6 ? of_mesh.virial[k] : of_mesh.coulomb_energy;
    return sums;
}

Errors Gauge::errors_of(const Choice &choice, MeshSum &mesh)
{
    const Sums sums = sums_of(choice, mesh);
    double squares = 0;
    for (size_t i = 0; i < sums.forces.size(); i++)
        squares += (sums.forces[i] - converged.forces[i]) * (sums.forces[i] - converged.forces[i]);
    ranks.sum(&squares, 1);
    Errors errors = {std::sqrt(squares / promise.atoms), 0, (sums.totals[6] - converged.totals[6]) / promise.atoms};
    for (int k = 0; k < 6 && resolves_stress(); k++)
        errors.stress = std::max(errors.stress, std::abs(sums.totals[k] - converged.totals[k]) / promise.volume);
    return errors;
}

void Gauge::end()
{
    pairs.reset();
    converged = {};
}
