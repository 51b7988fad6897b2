#include "meshbasis_bins.h"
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
    for (unsigned seed = 0; seed < 3 * RandomSystem::FORMS; seed++) {
        const RandomSystem system(seed, seed % RandomSystem::FORMS);
        INFO("seed ", seed);
        check_every_loop(system, static_cast<Topology::Sharing>(seed / RandomSystem::FORMS));
    }
}

TEST_CASE("some types may not meet, or have a form alone between them")
{
    for (unsigned seed = 100; seed < 100 + RandomSystem::FORMS; seed++) {
        RandomSystem system(seed, seed % RandomSystem::FORMS);
        system.part_types();
        INFO("seed ", seed);
        check_every_loop(system, static_cast<Topology::Sharing>(seed % 3));
    }
}

TEST_CASE("types without Coulomb's law between them stay without it when they gain charges")
{
    RandomSystem system(5, FormIndex<LennardJones>::VALUE);
    system.meet.assign(system.types, std::vector<char>(system.types, 1));
    system.couple = system.meet;
    system.couple[3][3] = 0;
    ShortRange sum = prepared(*usable_loops().front(), system);
    for (const double charge : {0.0, 0.6}) {
        for (size_t i = 0; i < system.q.size(); i++)
            system.q[i] = system.type[i] == 3 ? charge : system.q[i];
        check(run(sum, system, Wanted::ENERGIES), system.direct_sum(), Wanted::ENERGIES);
    }
}

TEST_CASE("a sum may have a form and no charges")
{
    for (const int form : {+FormIndex<Exponential>::VALUE, +FormIndex<Tabulated>::VALUE}) {
        RandomSystem system(form, form);
        system.has_charges = false;
        check_every_loop(system, Topology::ONE_RANK);
    }
}

TEST_CASE("two atoms that are closer than their table begins are refused, unless bonds exclude them")
{
    const double x[6] = {0, 0, 0, 0.99, 0, 0};
    const int types[2] = {};
    const Vector3 *places = reinterpret_cast<const Vector3 *>(x);
    Terms terms = Terms::of<Tabulated>(1);
    terms.set(0, 0, 4, terms.tabulate(1, 4, {{{{1, 0, 0, 0}}, {{1, 0, 0, 0}}}}));
    const auto energy = [&](const Loops &loops, Wanted wanted, const std::vector<Bonded> &bonded) {
        Topology topology;
        topology.takes_part.assign(2, 1);
        topology.bonded = bonded;
        ShortRange sum(loops);
        sum.set_terms(terms);
        sum.set_topology(topology, 0);
        double force[2][3] = {};
        Totals totals;
        totals.force = force;
        sum.add({places, places, nullptr, types, 2, 2}, Coulomb(), wanted, totals, totals);
        return totals.form_energy;
    };
    for (const Loops *loops : usable_loops())
        for (const Wanted wanted : {Wanted::SINGLE_FORCES, Wanted::ENERGIES}) {
            CHECK_THROWS_AS(energy(*loops, wanted, {}), std::domain_error);
            CHECK_THROWS_AS(energy(*loops, wanted, {{0, 1, 0, 0.5}}), std::domain_error);
            CHECK(energy(*loops, wanted, {{0, 1, 0, 0}}) == 0);
        }
}

TEST_CASE("terms take others in only where the form is the same and no pair of types has both")
{
    Terms first = Terms::of<LennardJones>(2), second = first, other = Terms::of<NineSix>(2);
    first.set(0, 0, 4, {1, 2, 3});
    second.set(0, 1, 9, {4, 5, 6});
    other.set(1, 1, 9, {4, 5, 6});
    CHECK(!first.absorb(other));
    CHECK(first.absorb(second));
    CHECK(!first.absorb(second));
    CHECK(first.rows == std::vector<double>{4, 1, 2, 3, 9, 4, 5, 6, 9, 4, 5, 6, 0, 0, 0, 0});
}

TEST_CASE("bins find the sites that a search of all does")
{
    for (unsigned seed = 0; seed < 6; seed++) {
        RandomSystem system(seed, FormIndex<NoForm>::VALUE);
        const Atoms atoms = system.atoms();
        std::vector<int> sites;
        for (int i = 0; i < atoms.all && seed > 0; i += seed == 1 ? atoms.all : seed - 1)
            sites.push_back(i);
        const double range = system.uniform(1, 3);
        const Bins bins(atoms.x, sites, range);
        for (int i = 0; i < atoms.own; i++) {
            std::multiset<int> found, near;
            bins.visit_near(atoms.x[i], [&](int j) { found.insert(j); });
            const double *x = atoms.x[i];
            for (const int j : sites)
                if (std::hypot(std::hypot(atoms.x[j][0] - x[0], atoms.x[j][1] - x[1]), atoms.x[j][2] - x[2]) < range)
                    near.insert(j);
            CHECK(found == near);
        }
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
        REQUIRE(seed < 1000);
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

TEST_CASE("single precision ends a screening only where it is negligible")
{
    RandomSystem system(7, FormIndex<Screening>::VALUE);
    for (int first = 0; first < system.types; first++)
        for (int second = first; second < system.types; second++)
            system.terms.set(first, second, 12 + 0.1 * first, {1e3, 8});
    system.coulomb.negligible_force = 1e-5;
    check_every_loop(system, Topology::ONE_RANK);
    system.coulomb.negligible_force = 1;
    ShortRange sum = prepared(*usable_loops().front(), system);
    CHECK(miss(run(sum, system, Wanted::SINGLE_FORCES).force, system.direct_sum().force) > SINGLE_TOLERANCE);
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
