#include "direct_ewald.h"
#include "meshbasis_general_pairs.h"
#include "meshbasis_solver.h"
#include "thread_ranks.h"

#include <doctest/doctest.h>

#include <stdexcept>

using namespace meshbasis;

namespace {

using Sums = RandomSystem::Sums;

struct BuiltIn final : Ladders {
    std::vector<meshbasis_window> &windows(int, meshbasis_scheme) override
    {
        throw std::logic_error("no windows for erfc are built in");
    }

    std::vector<meshbasis_pair> &pairs(int order, meshbasis_scheme scheme, double) override
    {
        return general_pairs(order, scheme);
    }
};

// Charges alone. Most seeds give a net charge, and every second one a skewed cell.
RandomSystem charges(unsigned seed)
{
    RandomSystem system(seed, FormIndex<NoForm>::VALUE, seed % 3 * 40.0);
    system.bonded.clear();
    system.excluded_type = -1;
    return system;
}

// The work on far more charges than there are.
std::vector<PairWork> dear_pairs(const RandomSystem &system)
{
    return {{3e3, 0, 3e3, system.cell.volume, 0, 0, false}};
}

// A host of the solver, with one rank.
struct Host {
    const RandomSystem &atoms;
    const Loops &loops;
    BuiltIn ladders;
    Solver solver;
    System system;
    Request request;

    Host(const RandomSystem &atoms, const Loops &loops, Ranks &ranks, double accuracy)
        : atoms(atoms), loops(loops), solver(loops, ranks, ladders),
          system(solver.survey(atoms.cell, atoms.own, atoms.coulomb.constant, own_charges()))
    {
        request.cutoff = request.ghost_range = atoms.coulomb.smooth.cutoff;
        request.accuracy = accuracy * request.strength(system);
    }

    Charges own_charges() const
    {
        return {atoms.atoms().x, atoms.q.data(), atoms.own};
    }

    Solver::Finding settle()
    {
        REQUIRE(solver.ask(request, system, false) == "");
        const Atoms all = atoms.atoms();
        return solver.settle(system, &all);
    }

    Sums sum(Wanted wanted)
    {
        Sums sums;
        sums.force.resize(3 * atoms.own);
        sums.atom_energy.resize(atoms.own);
        sums.atom_virial.resize(6 * atoms.own);
        Totals totals;
        totals.force = reinterpret_cast<Vector3 *>(sums.force.data());
        if (wanted == Wanted::ENERGIES) {
            totals.atom_energy = sums.atom_energy.data();
            totals.atom_virial = reinterpret_cast<double(*)[6]>(sums.atom_virial.data());
        }
        ShortRange pairs(loops);
        pairs.set_topology(atoms.topology(Topology::OWN_ONLY), 0);
        Coulomb coulomb = atoms.coulomb;
        coulomb.smooth = solver.choice().smooth(request.cutoff);
        pairs.add(atoms.atoms(), coulomb, wanted, totals, totals);
        solver.add(system, own_charges(), wanted, totals);
        sums.coulomb = totals.coulomb_energy;
        std::copy_n(totals.virial, 6, sums.virial);
        return sums;
    }
};

Errors errors_of(const Sums &got, const Sums &right, const RandomSystem &system)
{
    Errors errors = {rms_difference(got.force, right.force, 3), 0, (got.coulomb - right.coulomb) / system.own};
    for (int k = 0; k < 6; k++)
        errors.stress = std::max(errors.stress, std::abs(got.virial[k] - right.virial[k]) / system.cell.volume);
    return errors;
}

void check_against_ewald(Host &host)
{
    REQUIRE(host.settle().failure == "");
    const Sums right = direct_ewald(host.atoms), got = host.sum(Wanted::ENERGIES);
    const Promise promise = host.request.promise(host.system);
    const Errors errors = errors_of(got, right, host.atoms), measured = host.solver.errors();
    CHECK(errors.force < promise.accuracy);
    CHECK(errors.stress < promise.stress());
    CHECK(std::abs(errors.energy) < promise.accuracy * promise.cutoff);
    CHECK(rms_difference(got.atom_energy, right.atom_energy, 1) < promise.accuracy * promise.cutoff);
    CHECK(rms_difference(got.atom_virial, right.atom_virial, 6) < 10 * promise.accuracy * promise.cutoff);
    CHECK(std::abs(measured.force - errors.force) < 0.01 * promise.accuracy);
    CHECK(std::abs(measured.stress - errors.stress) < 0.05 * promise.stress());
    CHECK(std::abs(measured.energy - errors.energy) < 0.01 * promise.accuracy * promise.cutoff);
    double net[3] = {};
    for (size_t n = 0; n < got.force.size(); n++)
        net[n % 3] += got.force[n];
    CHECK(std::abs(net[0]) + std::abs(net[1]) + std::abs(net[2]) < 1e-5 * promise.accuracy);

    host.solver.review_precision(host.system, host.own_charges());
    CHECK(host.solver.rounding().force > 0);
    const Errors rounded = errors_of(host.sum(Wanted::SINGLE_ENERGIES), got, host.atoms);
    CHECK(rounded.force < 0.2 * promise.accuracy);
    CHECK(rounded.stress < 0.2 * promise.stress());
    CHECK(std::abs(rounded.energy) < 0.02 * promise.accuracy * promise.cutoff);
}

}

TEST_CASE("the whole sum is Ewald's in random cells, at every order and scheme, and its measured errors are true")
{
    const std::vector<const Loops *> loops = usable_loops();
    for (unsigned seed = 0; seed < 30; seed++)
        on_ranks(1, [&](Ranks &ranks) {
            const RandomSystem system = charges(seed);
            const int order = LEAST_ORDER + seed % ORDERS;
            INFO("seed ", seed);
            Host host(system, *loops[seed / 10 % loops.size()], ranks, order < 5 ? 1e-2 : 1e-4);
            host.request.order = order;
            host.request.scheme = seed / ORDERS % 2;
            check_against_ewald(host);
            CHECK(host.solver.choice().pair.window.order == order);
            CHECK(host.solver.choice().pair.window.scheme == host.request.scheme);
            CHECK(host.solver.choice().reach == host.request.cutoff);
        });
}

TEST_CASE("where pairs are dear the solver ends them before the cutoff, and the sum is still Ewald's")
{
    for (unsigned seed = 30; seed < 36; seed++)
        on_ranks(1, [&](Ranks &ranks) {
            const RandomSystem system = charges(seed);
            INFO("seed ", seed);
            Host host(system, *usable_loops().front(), ranks, 1e-3);
            host.request.pair_work = dear_pairs(system);
            check_against_ewald(host);
            CHECK(host.solver.choice().reach < 0.7 * host.request.cutoff);
        });
}

TEST_CASE(
    "the measurement leads to a coarser choice where the estimate is too high, and to a finer where it is too low")
{
    const auto limit_over_aim = [](const RandomSystem &system, double filled_share) {
        double ratio = 0;
        on_ranks(1, [&](Ranks &ranks) {
            Host host(system, *usable_loops().front(), ranks, 1e-3);
            host.request.filled_share = filled_share;
            host.request.pair_work = dear_pairs(system);
            REQUIRE(host.settle().failure == "");
            const Promise promise = host.request.promise(host.system);
            CHECK(errors_of(host.sum(Wanted::FORCES), direct_ewald(system), system).force < promise.accuracy);
            ratio = host.solver.choice().limit / promise.aim();
        });
        return ratio;
    };
    // The estimate is told of a volume that is off by these factors.
    unsigned seed = 0;
    while (charges(seed).own < 100)
        seed++;
    CHECK(limit_over_aim(charges(seed), 0.1) > 1.2);
    CHECK(limit_over_aim(charges(seed), 30) < 0.8);
}

TEST_CASE("an accuracy out of reach and a position that is no number are named")
{
    on_ranks(1, [](Ranks &ranks) {
        RandomSystem system = charges(1);
        Host host(system, *usable_loops().front(), ranks, 1e-15);
        CHECK(host.solver.ask(host.request, host.system, false).find("cannot reach this accuracy") == 0);
        host.request.accuracy *= 1e12;
        host.settle();
        system.x[3 *
            (std::find_if(system.q.begin(), system.q.end(), [](double q) { return q != 0; }) - system.q.begin())] = NAN;
        std::vector<double> forces(3 * system.own);
        Totals totals;
        totals.force = reinterpret_cast<Vector3 *>(forces.data());
        CHECK_THROWS_AS(host.solver.add(host.system, host.own_charges(), Wanted::FORCES, totals), std::domain_error);
    });
}
