#include "direct_ewald.h"
#include "library_case.h"

#include <doctest/doctest.h>

#include <cfenv>
#include <cmath>
#include <functional>

namespace {

void check_refusal(int status, const TestPlan &plan, const std::string &words, int code = MESHBASIS_EWALD_BAD_INPUT)
{
    INFO(plan.message(), " should have: ", words);
    CHECK(status == code);
    CHECK(plan.message().find(words) != std::string::npos);
}

// Has enough atoms for two threads, and its first two have charges.
LibraryCase sample()
{
    for (unsigned seed = 0;; seed += 2) {
        const LibraryCase found(seed, 1e-2, 2);
        if (found.count() >= 400 && found.q[0] != 0 && found.q[1] != 0)
            return found;
    }
}

}

TEST_CASE("a bad sum names its cause and writes nothing, as the first of a plan or a later one, and the next is right")
{
    const LibraryCase good = sample();
    const auto onto_first = [](LibraryCase &bad, double edges) {
        for (int d = 0; d < 3; d++)
            bad.x[3 + d] = bad.x[d] + edges * bad.cell[3 + d];
    };
    const std::pair<const char *, std::function<void(LibraryCase &)>> faults[] = {
        {"position of charge 399 is not a finite", [](LibraryCase &bad) { bad.x[3 * 399 + 1] = NAN; }},
        {"position of charge 2 is not a finite", [](LibraryCase &bad) { bad.x[6] = 1e18; }},
        {"charge 17 is not a finite", [](LibraryCase &bad) { bad.q[17] = INFINITY; }},
        {"cell is flat", [](LibraryCase &bad) { bad.cell[8] = 0; }},
        {"edge 1 is not finite", [](LibraryCase &bad) { bad.cell[3] = NAN; }},
        {"cell is too thin",
            [](LibraryCase &bad) {
                bad.cell = {{1e4, 0, 0, 0, 1e4, 0, 0, 0, 1e-4}};
            }},
        {"coincides with another", [&](LibraryCase &bad) { onto_first(bad, 0); }},
        {"coincides with another", [&](LibraryCase &bad) { onto_first(bad, 3); }}};
    int threads = 1;
    for (const auto &fault : faults) {
        LibraryCase bad = good;
        fault.second(bad);
        TestPlan plan(good, threads = 3 - threads);
        for (int round = 0; round < 2; round++) {
            const Answers got = plan.sum(bad);
            check_refusal(plan.status, plan, fault.first);
            CHECK(got.forces == std::vector<double>(bad.x.size()));
            if (round == 0)
                CHECK(rms_difference(plan.sum(good).forces, good.right.forces, 3) < good.accuracy);
        }
    }
}

TEST_CASE("two charges may coincide only if they are wholly excluded")
{
    LibraryCase given = sample();
    std::copy_n(given.x.begin(), 3, given.x.begin() + 3);
    LibraryCase merged = given;
    merged.q[0] += merged.q[1];
    merged.q[1] = 0;
    given.pairs = {0, 1, 1, 0};
    given.scales = {0, 0};
    TestPlan plan(given), of_merged(merged);
    const double energy = plan.sum(given).energy;
    CHECK(std::abs(energy - of_merged.sum(merged).energy) < given.accuracy * given.count());
    CHECK(plan.status + of_merged.status == 0);
    const double half = 0.5;
    REQUIRE(meshbasis_ewald_set_exclusions(plan.plan, 1, given.pairs.data(), &half) == 0);
    plan.sum(given);
    check_refusal(plan.status, plan, "charges 0 and 1 coincide");
}

TEST_CASE("an accuracy that cannot be reached or measured is refused")
{
    for (const double accuracy : {1e-14, 1e-10}) {
        const LibraryCase given(1, accuracy);
        TestPlan plan(given);
        plan.sum(given);
        check_refusal(plan.status, plan, "Ask for less", MESHBASIS_EWALD_OUT_OF_REACH);
    }
}

TEST_CASE("bad arguments are named")
{
    const LibraryCase given(1, 1e-2);
    TestPlan plan(given);
    meshbasis_ewald *it = plan.plan;
    double value;
    const int pairs[] = {0, 1, 1, 0, 2, 2}, beyond[] = {0, given.count()};
    const double scales[] = {0, 0.5};
    check_refusal(meshbasis_ewald_get(it, "force_error", &value), plan, "only after a sum");
    check_refusal(meshbasis_ewald_get(it, "error", &value), plan, "There are force_error, ");
    check_refusal(meshbasis_ewald_set(it, "thread", 2), plan, "There are threads, ");
    check_refusal(meshbasis_ewald_set(it, "threads", 1.5), plan, "whole number from 1 to 1024");
    check_refusal(meshbasis_ewald_set(it, "cutoff", NAN), plan, "cutoff must be");
    check_refusal(meshbasis_ewald_set(it, nullptr, 1), plan, "null pointer");
    check_refusal(meshbasis_ewald_set_table(it, "<html>", 6), plan, "not a Meshbasis file");
    check_refusal(meshbasis_ewald_set_table(it, "", 0), plan, "not a Meshbasis file");
    CHECK(meshbasis_ewald_set_table(it, nullptr, 0) == 0);
    check_refusal(meshbasis_ewald_set_exclusions(it, 3, pairs, nullptr), plan, "exclusion 2 names 2 and 2");
    check_refusal(meshbasis_ewald_set_exclusions(it, 2, pairs, scales), plan, "two different scales");
    check_refusal(meshbasis_ewald_sum(it, -1, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr), plan, "count");
    check_refusal(meshbasis_ewald_sum(it, 1, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr), plan, "null");
    const std::pair<const char *, double> options[] = {{"cutoff", 1e4}, {"beta", 1}};
    for (const auto &option : options) {
        REQUIRE(meshbasis_ewald_set(it, option.first, option.second) == 0);
        plan.sum(given);
        check_refusal(plan.status, plan, option.first);
    }
    REQUIRE(meshbasis_ewald_set_exclusions(it, 1, beyond, nullptr) == 0);
    plan.sum(given);
    check_refusal(plan.status, plan, "they count from 0");

    meshbasis_ewald *unmade;
    CHECK(meshbasis_ewald_create(&unmade, given.cell.data(), 1, -1e-3) == MESHBASIS_EWALD_BAD_INPUT);
    CHECK(meshbasis_ewald_set(unmade, "threads", 2) == MESHBASIS_EWALD_BAD_INPUT);
    CHECK(std::string(meshbasis_ewald_message(unmade)).find("the accuracy must be") == 0);
    meshbasis_ewald_destroy(unmade);
    CHECK(meshbasis_ewald_set_cell(nullptr, given.cell.data()) == MESHBASIS_EWALD_BAD_INPUT);
}

TEST_CASE("a caller's rounding mode and flags neither change the sum nor are changed by it")
{
    const LibraryCase given(2, 1e-3);
    TestPlan plain(given), plan(given);
    const Answers right = plain.sum(given);
    std::fesetround(FE_UPWARD);
    std::feclearexcept(FE_ALL_EXCEPT);
    const Answers got = plan.sum(given);
    const int flags = std::fetestexcept(FE_ALL_EXCEPT), mode = std::fegetround();
    std::fesetround(FE_TONEAREST);
    CHECK(flags == 0);
    CHECK(mode == FE_UPWARD);
    CHECK(got == right);
}
