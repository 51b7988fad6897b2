#include "direct_ewald.h"
#include "library_case.h"

#include <doctest/doctest.h>

#include <cmath>
#include <random>
#include <thread>

namespace {

// The answers must be within the accuracy, and the errors that the plan tells must be the true ones.
void check_against(const Answers &right, const Answers &got, const LibraryCase &given, TestPlan &plan)
{
    INFO(plan.message());
    REQUIRE(plan.status == 0);
    const double apart = std::cbrt(given.volume() / given.count()), work = given.accuracy * apart * given.count();
    const double error = rms_difference(got.forces, right.forces, 3);
    double of_virial = 0;
    for (int n = 0; n < 9; n++)
        of_virial = std::max(of_virial, std::abs(got.virial[n] - right.virial[n]));
    CHECK(error < given.accuracy);
    CHECK(std::abs(got.energy - right.energy) < 3 * work);
    CHECK(of_virial < 0.3 * work);
    if (!got.potentials.empty()) {
        const double charge = rms_difference(given.q, std::vector<double>(given.count()), 1);
        CHECK(rms_difference(got.potentials, right.potentials, 1) < 3 * given.accuracy * apart / charge);
    }
    if (plan.get("error_age") > 0)
        return;
    CHECK(std::abs(plan.get("force_error") - error) < 0.1 * given.accuracy);
    CHECK(std::abs(plan.get("energy_error") - std::abs(got.energy - right.energy)) < 0.02 * work);
    CHECK(plan.get("virial_error") > of_virial / 3 - 0.01 * work);
    CHECK(plan.get("virial_error") < 3 * of_virial + 0.02 * work);
}

void check_sum(const LibraryCase &given, TestPlan &plan, bool wants_potentials = false)
{
    check_against(given.right, plan.sum(given, wants_potentials), given, plan);
}

// Some partners are neighbours, and some are anywhere.
void exclude_some(LibraryCase &given)
{
    for (int i = 0; i + 1 < given.count(); i += 2)
        given.exclude(i, i % 3 ? i + 1 : (i + 2 * (i * 7 % given.count()) + 1) % (given.count() / 2 * 2), i % 4 * 0.25);
}

LibraryCase with_at_least(int count, unsigned seed, double accuracy, int copies)
{
    for (;; seed += 100) {
        const LibraryCase found(seed, accuracy, copies);
        if (found.count() >= count)
            return found;
    }
}

// By a new plan that is a hundred times as accurate.
Answers converged(LibraryCase given)
{
    given.accuracy /= 100;
    TestPlan plan(given);
    const Answers answers = plan.sum(given);
    REQUIRE(plan.status == 0);
    return answers;
}

}

TEST_CASE("the library's sum is Ewald's in any cell, with exclusions and with potentials where there is no charge")
{
    for (unsigned seed = 0; seed < 12; seed++) {
        INFO("seed ", seed);
        LibraryCase given(seed, std::pow(10.0, -2.0 - seed % 5));
        if (seed % 3 > 0)
            exclude_some(given);
        if (seed > 1)
            given.disguise(seed);
        TestPlan plan(given);
        check_sum(given, plan, seed % 4 == 0);
        check_sum(given, plan, seed % 4 != 0);
    }
}

TEST_CASE("the library works in SI units")
{
    LibraryCase given(3, 1e-3);
    given.change_units(1e-10, 1.6e-19, 1e-18);
    TestPlan plan(given);
    check_sum(given, plan);
    CHECK(plan.get("double") == 0);
    check_sum(given, plan, true);
}

TEST_CASE("one charge in its background has the energy of a Wigner crystal")
{
    // The simple cubic lattice's constant is from Nijboer and Ruijgrok, J. Stat. Phys. 53, 361.
    LibraryCase given(0, 1);
    given.cell = {{2, 0, 0, 0, 2, 0, 0, 0, 2}};
    given.x = {0.3, -7, 1};
    given.q = {1};
    given.coulomb = 1;
    given.accuracy = 1e-6;
    TestPlan plan(given);
    const Answers got = plan.sum(given, true);
    CHECK(got.potentials[0] == doctest::Approx(-2.8372974795 / 2).epsilon(1e-6));
    CHECK(got.virial[0] == doctest::Approx(-2.8372974795 / 12).epsilon(1e-6));
}

TEST_CASE("on any number of threads the sum is Ewald's, and two plans side by side give the same bits")
{
    for (const int threads : {2, 3, 5}) {
        INFO(threads, " threads");
        LibraryCase given = with_at_least(200 * threads, threads, 1e-3, 2);
        exclude_some(given);
        given.disguise(threads);
        TestPlan plan(given, threads), twin(given, threads);
        Answers of_twin;
        std::thread other([&] { of_twin = twin.sum(given); });
        const Answers got = plan.sum(given);
        other.join();
        check_against(given.right, got, given, plan);
        CHECK(plan.get("threads") == threads);
        CHECK(got == of_twin);
        CHECK(plan.sum(given) == got);
        check_sum(given, plan, true);
    }
}

TEST_CASE("a plan follows atoms that move and are put back into a cell that changes")
{
    for (const int threads : {1, 2}) {
        LibraryCase given = with_at_least(threads == 1 ? 60 : 400, 1, 1e-3, threads);
        exclude_some(given);
        TestPlan plan(given, threads);
        std::mt19937 random(threads);
        for (int step = 0; step < 13; step++) {
            INFO(threads, " threads, step ", step);
            const double strain = step == 8 ? 0.25 : step > 3 ? 0.003 : 0;
            const auto deform = [&](double *v) {
                v[0] += strain * (v[1] - v[0]);
                v[2] += 3 * strain * v[2];
            };
            for (size_t n = 0; n < given.x.size(); n += 3) {
                for (int d = 0, times = random() % 20 == 0; d < 3; d++)
                    given.x[n + d] += 0.02 * (static_cast<int>(n * (d + 2)) % 7 - 3) / 3 + times * given.cell[3 + d];
                deform(&given.x[n]);
            }
            for (int axis = 0; axis < 3; axis++)
                deform(&given.cell[3 * axis]);
            given.q[step] = step % 3 ? given.q[step] : given.q[step] == 0;
            const Answers got = plan.sum(given);
            REQUIRE(plan.status == 0);
            if (step % 4 == 3 || step == 8)
                CHECK(rms_difference(got.forces, converged(given).forces, 3) < 1.05 * given.accuracy);
        }
    }
}

TEST_CASE("pairs that come from beyond the cutoff within the lists' life are found")
{
    LibraryCase given = with_at_least(100, 2, 1e-5, 1);
    TestPlan kept(given), fresh(given);
    REQUIRE(meshbasis_ewald_set(fresh.plan, "keep_lists", 0) == 0);
    for (TestPlan *plan : {&kept, &fresh})
        REQUIRE(meshbasis_ewald_set(plan->plan, "double", 1) == 0);
    const LibraryCase start = given;
    const Answers first = fresh.sum(start);
    for (int step = 0; step < 20; step++) {
        CHECK(rms_difference(kept.sum(given).forces, fresh.sum(given).forces, 3) < 1e-5 * given.accuracy);
        for (size_t n = 0; n < given.x.size(); n++)
            given.x[n] = given.x[n] * 0.999 + 0.006 * (static_cast<int>(n * n % 5) - 2);
        for (double &length : given.cell)
            length *= 0.999;
    }
    CHECK(fresh.sum(start) == first);
}

TEST_CASE("charges that grow or vanish, and other charges altogether, are measured before their sum returns")
{
    LibraryCase given(4, 1e-3);
    TestPlan plan(given);
    plan.sum(given);
    const double accuracy = given.accuracy;
    for (const double factor : {4.0, 1e-6, 1e6}) {
        given.change_units(1, factor, factor * factor);
        given.accuracy = accuracy;
        const Answers got = plan.sum(given);
        CHECK(plan.get("error_age") == 0);
        CHECK(rms_difference(got.forces, given.right.forces, 3) < accuracy);
    }
    LibraryCase other(7, 1);
    other.accuracy = accuracy;
    check_sum(other, plan);
    std::fill(other.q.begin(), other.q.end(), 0);
    const Answers nothing = plan.sum(other, true);
    CHECK(plan.status == 0);
    CHECK(nothing.forces == std::vector<double>(other.x.size()));
}

TEST_CASE("a droplet in a large cell is summed as if it were alone")
{
    LibraryCase given = with_at_least(100, 6, 1e-4, 1);
    given.cell = {{600, 0, 0, 0, 600, 0, 0, 0, 600}};
    Answers alone;
    alone.forces.resize(given.x.size());
    for (int i = 0; i < given.count(); i++)
        for (int j = 0; j < i; j++) {
            const LibraryCase::Vector apart = given.from_images(i, j, 0)[0];
            const double r = std::hypot(std::hypot(apart[0], apart[1]), apart[2]);
            given.add_pair(alone, i, j, apart, 1 / r, 1 / (r * r * r));
        }
    TestPlan plan(given);
    CHECK(rms_difference(plan.sum(given).forces, alone.forces, 3) < given.accuracy);
    CHECK(plan.get("mesh_points") < 1e6);
}

TEST_CASE("the mesh's half and a caller's own loop over the split make the whole, and a new split is never silent")
{
    LibraryCase given = with_at_least(60, 5, 1e-4, 1);
    exclude_some(given);
    TestPlan plan(given);
    REQUIRE(meshbasis_ewald_set(plan.plan, "cutoff", 3.1) == 0);
    for (int round = 0; round < 2; round++) {
        plan.mesh_sum(given);
        CHECK(plan.status == MESHBASIS_EWALD_NEW_SPLIT);
        double cutoff, energy[MESHBASIS_EWALD_MOST_TERMS], force[MESHBASIS_EWALD_MOST_TERMS];
        int terms;
        REQUIRE(meshbasis_ewald_split(plan.plan, &cutoff, &terms, energy, force) == 0);
        CHECK(cutoff == 3.1);
        Answers got = plan.mesh_sum(given);
        const auto add_near = [&](int i, int j, const LibraryCase::Vector &apart, double share) {
            const double r = std::hypot(std::hypot(apart[0], apart[1]), apart[2]),
                         w = 2 * r * r / (cutoff * cutoff) - 1;
            double smooth = 0, pull = 0;
            for (int k = terms - 1; k >= 0; k--) {
                smooth = smooth * w + energy[k];
                pull = pull * w + force[k];
            }
            if (r > 0 && r < cutoff)
                given.add_pair(got, i, j, apart, share * (1 / r - smooth), share * (1 / (r * r * r) - pull));
        };
        for (int i = 0; i < given.count(); i++)
            for (int j = 0; j <= i; j++)
                for (const LibraryCase::Vector &apart : given.from_images(i, j, 2))
                    add_near(i, j, apart, i == j ? 0.5 : 1);
        for (size_t n = 0; n < given.pairs.size(); n += 2)
            add_near(given.pairs[n], given.pairs[n + 1], given.from_nearest(given.pairs[n], given.pairs[n + 1]), -1);
        check_against(given.right, got, given, plan);
        const double accuracy = given.accuracy;
        given.change_units(1, 5, 25);
        given.accuracy = accuracy;
    }
}
