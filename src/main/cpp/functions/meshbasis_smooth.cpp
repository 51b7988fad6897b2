#include "meshbasis_smooth.h"

#include <algorithm>
#include <cmath>

using namespace meshbasis;

namespace {

constexpr double PI = 3.14159265358979323846;

// erfc is below 1e-14 from here on.
constexpr double GAUSSIAN_END = 5.5;

// At the widest Gaussian, 36 terms reach the tolerance.
constexpr int NODES = 48;
constexpr double GAUSSIAN_TOLERANCE = 1e-11;

// The powers of Chebyshev's polynomials up to that degree, by their recurrence.
std::vector<std::vector<double>> chebyshev(int degree)
{
    std::vector<std::vector<double>> powers(degree + 2, std::vector<double>(degree + 2, 0.0));
    powers[0][0] = powers[1][1] = 1;
    for (int n = 2; n <= degree; n++)
        for (int p = 0; p <= n; p++)
            powers[n][p] = (p > 0 ? 2 * powers[n - 1][p - 1] : 0) - powers[n - 2][p];
    return powers;
}

}

Smooth Smooth::of_pair(const meshbasis_pair &pair, double reach, double cutoff)
{
    Smooth smooth;
    smooth.cutoff = cutoff;
    smooth.reach = reach;
    for (const double coefficient : pair.energy)
        smooth.energy.push_back(coefficient / reach);
    return smooth;
}

// This is interpolation at Chebyshev's nodes, cut short where its series has died away.
Smooth Smooth::of_gaussian(double beta, double cutoff)
{
    Smooth smooth;
    smooth.cutoff = cutoff;
    smooth.reach = std::min(cutoff, GAUSSIAN_END / beta);
    std::vector<double> series(NODES, 0.0);
    for (int node = 0; node < NODES; node++) {
        const double angle = PI * (node + 0.5) / NODES, r = smooth.reach * std::cos(angle / 2);
        const double share = std::erf(beta * r) / r / NODES;
        for (int n = 0; n < NODES; n++)
            series[n] += (n == 0 ? 1 : 2) * share * std::cos(n * angle);
    }
    while (series.size() > 2 && std::abs(series.back()) <= GAUSSIAN_TOLERANCE / 10 * beta)
        series.pop_back();
    const std::vector<std::vector<double>> powers = chebyshev(static_cast<int>(series.size()) - 1);
    smooth.energy.assign(series.size(), 0.0);
    for (size_t n = series.size(); n-- > 0;)
        for (size_t p = 0; p <= n; p++)
            smooth.energy[p] += series[n] * powers[n][p];
    return smooth;
}

std::vector<double> Smooth::force() const
{
    std::vector<double> powers;
    for (size_t p = 1; p < energy.size(); p++)
        powers.push_back(-4.0 * p * energy[p] / (reach * reach));
    return powers;
}

// Lanczos's economisation, with the difference of two neighbouring Chebyshev polynomials, which is 0 at w = 1.
std::vector<double> Smooth::shortened_force(double tolerance) const
{
    std::vector<double> kept = force();
    const std::vector<std::vector<double>> powers = chebyshev(static_cast<int>(kept.size()));
    double allowed = tolerance / (reach * reach * reach);
    for (size_t n = kept.size() - 1; n > 0; n--) {
        const double share = kept[n] / powers[n][n];
        if ((allowed -= 2 * std::abs(share)) < 0)
            break;
        kept.pop_back();
        for (size_t p = 0; p < n; p++)
            kept[p] -= share * (powers[n][p] - powers[n - 1][p]);
    }
    return kept;
}
