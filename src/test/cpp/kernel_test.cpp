#include "meshbasis_general_pairs.h"
#include "meshbasis_kernel.h"

#include <doctest/doctest.h>

#include <cmath>
#include <random>

using namespace meshbasis;

TEST_CASE("the kernel's table follows the Bessel series, in whatever order the waves come")
{
    const meshbasis_pair pair = general_pairs(5, MESHBASIS_IK)[20];
    const double cutoff = 9;
    Kernel kernel(pair, cutoff);
    std::mt19937 random(1);
    std::uniform_real_distribution<double> any(0.05, 10);
    for (int i = 0; i < 2000; i++) {
        const double s = any(random), squared = std::pow(2 * M_PI * s / cutoff, 2);
        double by_squared = 0, by_s = 0;
        CHECK(std::abs(kernel.at(squared, by_squared) - meshbasis_kernel(&pair, s, &by_s)) < 1e-10);
        CHECK(std::abs(by_squared * 2 * squared / s - by_s) < 1e-7);
    }
}
