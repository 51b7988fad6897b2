#include "meshbasis_short_range.h"
#include "random_system.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>
#include <set>
#include <stdexcept>

using namespace meshbasis;

namespace {

using Sums = RandomSystem::Sums;

constexpr double DOUBLE_TOLERANCE = 1e-7, SINGLE_TOLERANCE = 2e-5;

// Adds the ghosts' shares to their owners, as a host would.
std::vector<double> folded(const RandomSystem &system, const std::vector<double> &values, int width)
{
    std::vector<double> sums(width * system.own, 0.0);
    for (size_t i = 0; i < values.size(); i++)
        sums[width * system.owner[i / width] + i % width] += values[i];
    return sums;
}

Sums run(ShortRange &sum, const RandomSystem &system, Wanted wanted, bool own_only = false)
{
    const size_t all = own_only ? system.own : system.owner.size();
    std::vector<double> force(3 * all), on_charges(3 * all), energy(all), virial(6 * all);
    Totals totals;
    totals.force = reinterpret_cast<Vector3 *>(force.data());
    if (wanted == Wanted::ENERGIES) {
        totals.atom_energy = energy.data();
        totals.atom_virial = reinterpret_cast<double(*)[6]>(virial.data());
    }
    Totals apart = totals;
    apart.force = reinterpret_cast<Vector3 *>(on_charges.data());
    sum.add(system.atoms(), system.coulomb, wanted, totals, system.charge_x.empty() ? totals : apart);
    std::transform(force.begin(), force.end(), on_charges.begin(), force.begin(), std::plus<double>());
    Sums sums;
    sums.force = folded(system, force, 3);
    sums.atom_energy = folded(system, energy, 1);
    sums.atom_virial = folded(system, virial, 6);
    sums.on_charges = folded(system, on_charges, 3);
    sums.coulomb = totals.coulomb_energy + apart.coulomb_energy;
    sums.form = totals.form_energy;
    std::transform(totals.virial, totals.virial + 6, apart.virial, sums.virial, std::plus<double>());
    return sums;
}

// The largest difference, over the largest value or 1.
double miss(const std::vector<double> &got, const std::vector<double> &right)
{
    double most = 0, size = 1;
    for (size_t i = 0; i < right.size(); i++) {
        most = std::isfinite(got[i]) ? std::max(most, std::abs(got[i] - right[i])) : INFINITY;
        size = std::max(size, std::abs(right[i]));
    }
    return most / size;
}

void check(const Sums &got, const Sums &right, Wanted wanted)
{
    const double tolerance = is_single(wanted) ? SINGLE_TOLERANCE : DOUBLE_TOLERANCE;
    CHECK(miss(got.force, right.force) < tolerance);
    CHECK(miss(got.on_charges, right.on_charges) < tolerance);
    CHECK(miss({got.virial, got.virial + 6}, {right.virial, right.virial + 6}) < 10 * tolerance);
    if (has_energies(wanted))
        CHECK(miss({got.coulomb, got.form}, {right.coulomb, right.form}) < tolerance);
    if (wanted != Wanted::ENERGIES)
        return;
    CHECK(miss(got.atom_energy, right.atom_energy) < tolerance);
    CHECK(miss(got.atom_virial, right.atom_virial) < tolerance);
}

ShortRange prepared(const Loops &loops, const RandomSystem &system, Topology::Sharing sharing = Topology::ONE_RANK)
{
    ShortRange sum(loops);
    sum.set_terms(system.terms);
    sum.set_topology(system.topology(sharing), RandomSystem::SKIN);
    return sum;
}

void check_every_loop(const RandomSystem &system, Topology::Sharing sharing)
{
    const Sums right = system.direct_sum();
    for (const Loops *loops : usable_loops()) {
        ShortRange sum = prepared(*loops, system, sharing);
        for (const Wanted wanted : {Wanted::SINGLE_FORCES, Wanted::SINGLE_ENERGIES, Wanted::FORCES, Wanted::ENERGIES}) {
            INFO(std::string(loops->name), ", wanted ", static_cast<int>(wanted));
            check(run(sum, system, wanted, sharing == Topology::OWN_ONLY), right, wanted);
        }
    }
}

}

TEST_CASE("every loop gives the direct sum on random cells, cutoffs, bonds and exclusions")
{
    for (unsigned seed = 0; seed < 42; seed++) {
        const RandomSystem system(seed, seed % RandomSystem::FORMS);
        INFO("seed ", seed);
        check_every_loop(system, static_cast<Topology::Sharing>(seed / 14));
    }
}

TEST_CASE("charges that sit beside their atoms get their own forces, as the atoms move too")
{
    for (unsigned seed = 50; seed < 56; seed++) {
        RandomSystem system(seed, seed % 2 ? +FormIndex<LennardJones>::VALUE : +FormIndex<NoForm>::VALUE);
        system.displace_charges(0.1);
        INFO("seed ", seed);
        check_every_loop(system, static_cast<Topology::Sharing>(seed % 3));
        ShortRange sum = prepared(*usable_loops().front(), system);
        for (const double distance : {0.0, 0.1, 0.15}) {
            system.shake(distance);
            check(run(sum, system, Wanted::ENERGIES), system.direct_sum(), Wanted::ENERGIES);
        }
    }
}

TEST_CASE("there may be more kinds of atom than a word has bits or a block has room, with one cutoff or with many")
{
    std::set<bool> have_own_cutoffs;
    for (unsigned seed = 0; have_own_cutoffs.size() < 2; seed++) {
        const RandomSystem system(seed, FormIndex<LennardJones>::VALUE, 0, 150);
        const Kinds kinds(system.terms);
        std::set<int> present;
        for (const int type : system.type)
            present.insert(kinds.of_type[type]);
        if (present.size() > 64 && have_own_cutoffs.insert(kinds.own_cutoffs).second)
            check_every_loop(system, Topology::ONE_RANK);
    }
}

TEST_CASE("a wall is too steep for a precision once its exponential's floor is a force")
{
    const auto floor_of = [](double steepness, bool in_single) {
        Terms terms = Terms::of<Exponential>(1);
        terms.set(0, 0, 100, {std::exp(steepness), steepness / 2, 0, 0, 0});
        return terms.spurious_force(in_single);
    };
    CHECK(floor_of(9, true) == 0);
    CHECK(floor_of(20, true) == doctest::Approx(10 * std::exp(-30.0)).scale(0));
    CHECK(floor_of(60, true) > 1);
    CHECK(floor_of(60, false) == 0);
    CHECK(floor_of(550, false) > 1);
    CHECK(std::isinf(floor_of(800, false)));
}

TEST_CASE("single precision leaves out a wall only where it is negligible")
{
    RandomSystem system(6, FormIndex<Exponential>::VALUE);
    system.coulomb.smooth = Smooth::of_gaussian(system.beta = 4, 1.5);
    for (int first = 0; first < system.types; first++)
        for (int second = first; second < system.types; second++)
            system.terms.set(first, second, 3.5 * 3.5, {1e3, 8, 2, 1, 0.1});
    system.coulomb.negligible_force = 1e-5;
    CHECK(8e3 * std::exp(-8 * system.terms.wall_range(1e-5)) == doctest::Approx(1e-5).scale(0));
    check_every_loop(system, Topology::ONE_RANK);
    system.coulomb.negligible_force = 1;
    ShortRange sum = prepared(*usable_loops().front(), system);
    CHECK(miss(run(sum, system, Wanted::SINGLE_FORCES).force, system.direct_sum().force) > SINGLE_TOLERANCE);
    check(run(sum, system, Wanted::FORCES), system.direct_sum(), Wanted::FORCES);
}

TEST_CASE("the lists follow atoms that move, gain a charge or change type, and new coefficients")
{
    RandomSystem system(4, FormIndex<LennardJones>::VALUE);
    ShortRange sum = prepared(*usable_loops().front(), system);
    const auto check_now = [&] { check(run(sum, system, Wanted::ENERGIES), system.direct_sum(), Wanted::ENERGIES); };
    check_now();
    for (const double distance : {0.1, 0.1, 0.2}) {
        system.shake(distance);
        check_now();
    }
    std::replace(system.q.begin(), system.q.end(), 0.0, 0.7);
    check_now();
    for (int &type : system.type)
        type = (type + 1) % system.types;
    check_now();
    system.terms.set(3, 3, 3.5 * 3.5, {1, 2, 3});
    sum.set_terms(system.terms);
    check_now();
}

TEST_CASE("single precision loses nothing far from the origin")
{
    const RandomSystem system(8, FormIndex<SwitchedEnergy>::VALUE, 1e5);
    for (const Loops *loops : usable_loops()) {
        ShortRange sum = prepared(*loops, system);
        check(run(sum, system, Wanted::SINGLE_FORCES), system.direct_sum(), Wanted::SINGLE_FORCES);
    }
}

TEST_CASE("no pair just within the cutoff is lost in a gas so thin that a group's sites are far apart")
{
    // The atoms without a partner make some pairs fall into two clusters.
    constexpr int PAIRS = 500, ATOMS = 3 * PAIRS;
    constexpr double DISTANCE = 0.9999, SIDE = 3000;
    std::mt19937 random(1);
    std::vector<double> x;
    for (int n = 0; n < 3 * ATOMS; n++)
        x.push_back(n / 3 % 3 == 2 ? x[n - 3] + DISTANCE / std::sqrt(3.0) : SIDE * random() / random.max());
    const std::vector<double> charges(ATOMS, 1.0);
    const Vector3 *places = reinterpret_cast<Vector3 *>(x.data());
    Coulomb coulomb;
    coulomb.smooth = Smooth::of_gaussian(1, 1);
    Topology topology;
    topology.takes_part.assign(ATOMS, 1);
    for (const Loops *loops : usable_loops()) {
        ShortRange sum(*loops);
        sum.set_topology(topology, 0);
        std::vector<double> force(x.size());
        Totals totals;
        totals.force = reinterpret_cast<Vector3 *>(force.data());
        sum.add({places, places, charges.data(), nullptr, ATOMS, ATOMS}, coulomb, Wanted::ENERGIES, totals, totals);
        CHECK(totals.coulomb_energy == doctest::Approx(PAIRS * std::erfc(DISTANCE) / DISTANCE));
    }
}

TEST_CASE("a rank may have no atoms, or ghosts alone")
{
    RandomSystem system(2, FormIndex<Exponential>::VALUE);
    system.bonded.clear();
    for (const int all : {0, system.atoms().all}) {
        ShortRange sum = prepared(*usable_loops().front(), system);
        Atoms atoms = system.atoms();
        atoms.own = 0;
        atoms.all = all;
        std::vector<double> force(3 * all);
        Totals totals;
        totals.force = reinterpret_cast<Vector3 *>(force.data());
        sum.add(atoms, system.coulomb, Wanted::ENERGIES, totals, totals);
        CHECK(totals.coulomb_energy == 0);
    }
}

TEST_CASE("a position that is not a number is named")
{
    RandomSystem system(2, FormIndex<NoForm>::VALUE);
    system.q[0] = 1;
    system.x[1] = NAN;
    ShortRange sum = prepared(*usable_loops().front(), system);
    CHECK_THROWS_AS(run(sum, system, Wanted::FORCES), std::domain_error);
}
