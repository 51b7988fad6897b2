#include "meshbasis_general_pairs.h"
#include "meshbasis_smooth.h"

#include <doctest/doctest.h>

#include <cmath>

using namespace meshbasis;

namespace {

double at(const std::vector<double> &powers, double r, double reach)
{
    double value = 0;
    for (size_t p = powers.size(); p-- > 0;)
        value = value * (2 * r * r / (reach * reach) - 1) + powers[p];
    return value;
}

}

TEST_CASE("the Gaussian's polynomial is erf")
{
    for (const double beta : {0.01, 0.1, 0.3, 0.5, 3.0}) {
        const Smooth smooth = Smooth::of_gaussian(beta, 10);
        CHECK((smooth.reach == 10 || std::erfc(beta * smooth.reach) < 1e-14));
        for (double r = 0.01; r < smooth.reach; r += smooth.reach / 97)
            CHECK(std::abs(at(smooth.energy, r, smooth.reach) - std::erf(beta * r) / r) < 1e-11 * beta);
    }
}

TEST_CASE("a shortened force stays within its tolerance, and still vanishes at the reach")
{
    const Smooth whole = Smooth::of_pair(general_pairs(5, MESHBASIS_IK)[20], 9, 10);
    size_t terms = 0;
    for (const double tolerance : {1e-2, 1e-3, 1e-7}) {
        const std::vector<double> shorter = whole.shortened_force(tolerance);
        CHECK(shorter.size() > terms);
        terms = shorter.size();
        CHECK(at(shorter, 9, 9) == doctest::Approx(1.0 / 729).epsilon(1e-13));
        for (double r = 0; r < 9; r += 0.1)
            CHECK(std::abs(at(shorter, r, 9) - at(whole.force(), r, 9)) < tolerance / 729);
    }
}
