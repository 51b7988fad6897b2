#include "worker.h"

#include "refusal.h"

using namespace meshbasis;

namespace {

// A mesh may have the larger of so many points in all and so many for each atom.
constexpr double MOST_POINTS[2] = {1 << 26, 200};

// Where each component of a tensor is among the virial's six.
constexpr int COMPONENTS[3][3] = {{0, 3, 4}, {3, 1, 5}, {4, 5, 2}};

Vector3 *as_vectors(std::vector<double> &values)
{
    return reinterpret_cast<Vector3 *>(values.data());
}

}

Worker::Worker(const Loops &loops, Threads &threads, Common &common)
    : loops(loops), threads(threads), common(common), solver(loops, threads, common.table),
      slab(threads, common.frame, common.sorting), pairs(loops)
{
}

void Worker::forget_pairs()
{
    has_lists = is_rounding_measured = false;
}

bool Worker::anyone(bool answer)
{
    double count = answer;
    threads.sum(&count, 1);
    return count > 0;
}

Given Worker::given(const Task &task) const
{
    return {task.positions, task.charges, common.setting.charge_unit, task.potentials != nullptr};
}

// The errors are measured after the sum, since its forces are the best sign that they have grown.
bool Worker::sum(const Task &task)
{
    is_sorted = false;
    System system;
    if (!solver.is_settled()) {
        if (!measure(task, system))
            return false;
    } else {
        if (anyone(!has_lists || lists_are_whole != task.is_whole || !slab.follow(given(task))))
            make_lists(task);
        system = survey(slab);
        if (!common.setting.suits(system))
            return false;
        age++;
    }
    evaluate(task, system);
    solver.sum_forces();
    if (age > 0 && (solver.is_due(system) || common.options.always_measures != 0)) {
        measure(task, system);
        evaluate(task, system);
    }
    write(task);
    return true;
}

void Worker::sort(const Task &task)
{
    if (!is_sorted)
        common.sorting.sort(threads, common.frame, task.positions);
    is_sorted = true;
}

void Worker::make_lists(const Task &task)
{
    sort(task);
    // An atom's images must agree on whether it has been put back into the cell.
    const Frame &frame = common.frame;
    const double skin = std::min({common.setting.skin, frame.width(0) / 2, frame.width(1) / 2, frame.width(2) / 2});
    Topology topology =
        slab.build(given(task), common.exclusions, {task.is_whole ? choice().reach : 0, skin, Topology::ONE_RANK});
    if (task.is_whole)
        pairs.set_topology(std::move(topology), skin);
    else
        excluded_pairs.take_pairs(loops, topology.bonded, slab.atoms().own, topology.sharing);
    has_lists = true;
    lists_are_whole = task.is_whole;
}

System Worker::survey(const Slab &atoms)
{
    return solver.survey(common.frame.cell(), common.setting.atoms, 1, atoms.own_charges());
}

// The converged sum reaches farther than the plan's own, and needs ghosts on all sides, so it has a slab to itself.
bool Worker::measure(const Task &task, System &system)
{
    const Setting &setting = common.setting;
    const Choice before = choice();
    sort(task);
    Slab wide(threads, common.frame, common.sorting);
    wide.build({task.positions, task.charges, setting.charge_unit, false}, Exclusions(),
        {setting.request.ghost_range, 0, Topology::OWN_ONLY});
    system = survey(wide);
    if (!setting.suits(system))
        return false;
    const Atoms atoms = wide.atoms();
    const bool is_first = !solver.is_settled();
    const std::string cause = is_first ? solver.ask(setting.request, system, false) : "";
    if (!cause.empty())
        refuse_as(MESHBASIS_EWALD_OUT_OF_REACH, "the solver ", cause);
    if (points(choice().mesh) > std::max(MOST_POINTS[0], MOST_POINTS[1] * setting.atoms))
        refuse_as(MESHBASIS_EWALD_OUT_OF_REACH, "this accuracy would need a mesh of ", points(choice().mesh),
            " points. Ask for less, or give a longer cutoff");
    const Solver::Finding finding = is_first ? solver.settle(system, &atoms) : solver.review(system, &atoms);
    if (!finding.obstacle.empty())
        refuse_as(MESHBASIS_EWALD_OUT_OF_REACH, "the solver cannot measure its errors, because ", finding.obstacle,
            ". Ask for less");
    if (setting.request.promise(system).over_tolerance(solver.errors()) > 1)
        refuse_as(MESHBASIS_EWALD_OUT_OF_REACH, "the solver measures an RMS force error of ",
            solver.errors().force * setting.force_unit,
            ". That or the virial's is above what the accuracy allows, and it ", finding.failure);
    // An excluded pair is corrected however far apart it is.
    coulomb.smooth = choice().smooth(choice().reach);
    coulomb.smooth.cutoff = HUGE_VAL;
    if (choice().reach != before.reach)
        make_lists(task);
    is_rounding_measured = false;
    age = 0;
    return true;
}

void Worker::choose_precisions(const Task &task, const System &system)
{
    const bool wants_energy = task.energy || task.potentials;
    const Wanted single = wants_energy ? Wanted::SINGLE_ENERGIES : Wanted::SINGLE_FORCES;
    of_mesh = of_pairs = in_double(single);
    if (task.potentials || common.options.is_double != 0)
        return;
    if (!solver.is_precision_reviewed())
        solver.review_precision(system, slab.own_charges());
    of_mesh = solver.allowed(single);
    if (!task.is_whole)
        return;
    if (!is_rounding_measured) {
        const Request &request = solver.request();
        const Errors so_far = solver.errors().with(solver.rounding());
        const auto add = [&](Wanted wanted, Totals &totals) {
            pairs.add(slab.atoms(), coulomb, wanted, totals, totals);
        };
        rounding = PairRounding::measure(
            threads, add, slab.atoms().all, request.promise(system), request.strength(system), coulomb, &so_far);
        is_rounding_measured = true;
    }
    if (rounding.fits_forces && (rounding.fits_energy || !wants_energy))
        of_pairs = single;
}

void Worker::evaluate(const Task &task, const System &system)
{
    choose_precisions(task, system);
    const Atoms atoms = slab.atoms();
    forces.assign(3L * atoms.all, 0.0);
    energies.assign(task.potentials ? atoms.all : 0, 0.0);
    Totals near;
    near.force = as_vectors(forces);
    near.atom_energy = task.potentials ? energies.data() : nullptr;
    near.wants_virial = task.virial != nullptr;
    Totals far = near;
    if (task.is_whole)
        pairs.add(atoms, coulomb, of_pairs, near, near);
    else
        excluded_pairs.add_weak(atoms, atoms.x, coulomb, has_energies(of_pairs), near);
    solver.add(system, slab.own_charges(), of_mesh, far);
    slab.fold(forces, 3);
    if (task.potentials) {
        slab.fold(energies, 1);
        unload_probes();
    }
    check_results();
    double sums[7];
    *std::copy_n(near.virial, 6, sums) = near.coulomb_energy;
    threads.sum(sums, 7);
    std::transform(sums, sums + 6, far.virial, virial, std::plus<double>());
    energy = sums[6] + far.coulomb_energy;
}

// The mesh takes its net force off all sites in equal shares, and the probes' shares belong to the real charges.
void Worker::unload_probes()
{
    const Charges own = slab.own_charges();
    double sums[4] = {};
    for (int s = 0; s < own.count; s++) {
        sums[3] += own.q[s] != Slab::PROBE;
        for (int d = 0; d < 3 && own.q[s] == Slab::PROBE; d++)
            sums[d] += forces[3L * s + d];
    }
    threads.sum(sums, 4);
    for (int s = 0; s < own.count; s++)
        for (int d = 0; d < 3; d++)
            forces[3L * s + d] = own.q[s] == Slab::PROBE ? 0 : forces[3L * s + d] + sums[d] / sums[3];
}

// Two images that coincide may be a rounding error apart, so that their force is finite. In a cluster of the loop one
// that is not can spoil the others' too, so the largest is no guide, and this names the first.
void Worker::check_results()
{
    const Charges own = slab.own_charges();
    for (int s = 0; s < own.count; s++) {
        const double *force = &forces[3L * s], most = std::abs(own.q[s]) / Slab::TOUCHING;
        const double size = std::abs(force[0]) + std::abs(force[1]) + std::abs(force[2]);
        if (!(size <= 1 + most / Slab::TOUCHING) || !(energies.empty() || std::abs(energies[s]) <= most))
            refuse("charge ", slab.atom_of(s), " coincides with another, or with another's image");
    }
}

void Worker::write(const Task &task) const
{
    const Setting &setting = common.setting;
    const Frame frame = common.frame;
    const double force_unit = setting.force_unit;
    const Charges own = slab.own_charges();
    for (int s = 0; s < own.count && task.forces; s++)
        for (int d = 0; d < 3; d++)
            task.forces[3L * slab.atom_of(s) + d] = force_unit * frame.outward(&forces[3L * s], d);
    // A charge's energy is half of itself times its potential.
    for (int s = 0; s < own.count && task.potentials; s++)
        task.potentials[slab.atom_of(s)] = 2 * energies[s] / own.q[s] * (setting.energy_unit / setting.charge_unit);
    if (threads.own() > 0)
        return;
    if (task.energy)
        *task.energy = setting.energy_unit * energy;
    for (int n = 0; n < 9 && task.virial; n++) {
        double column[3];
        for (int d = 0; d < 3; d++) {
            const double row[3] = {virial[COMPONENTS[d][0]], virial[COMPONENTS[d][1]], virial[COMPONENTS[d][2]]};
            column[d] = frame.outward(row, std::max(n / 3, n % 3));
        }
        task.virial[n] = setting.energy_unit * frame.outward(column, std::min(n / 3, n % 3));
    }
}

Errors Worker::errors() const
{
    Errors all = solver.errors();
    for (const Errors &added :
        {is_single(of_mesh) ? solver.rounding() : Errors{}, is_single(of_pairs) ? rounding.added : Errors{}}) {
        all = all.with(added);
        all.energy += added.energy;
    }
    all.stress = solver.resolves_stress() ? all.stress : NAN;
    return all;
}
