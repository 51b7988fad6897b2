// The factor of 4 pi / k^2 that a split leaves to the mesh: Ewald's Gaussian, or a pair's own.

#ifndef MESHBASIS_KERNEL_H
#define MESHBASIS_KERNEL_H

#include "meshbasis.h"

#include <array>
#include <cmath>
#include <vector>

namespace meshbasis {

class Kernel {
public:
    Kernel() = default;
    explicit Kernel(double beta) : gaussian_beta(beta) { }
    Kernel(const meshbasis_pair &pair, double cutoff) : pair(pair), cutoff(cutoff) { }

    bool is_gaussian() const
    {
        return cutoff == 0;
    }

    // That of the Gaussian with the same self energy.
    double beta() const
    {
        return is_gaussian() ? gaussian_beta : -std::sqrt(M_PI) * meshbasis_self(&pair, cutoff);
    }

    // The energy of a net charge, for each Q^2 / V.
    double net_charge() const
    {
        return is_gaussian() ? -M_PI / (2 * beta() * beta()) : meshbasis_net_charge(&pair, cutoff);
    }

    // The factor at k^2 > 0. Its derivative by k^2 goes to slope.
    double at(double squared, double &slope)
    {
        if (is_gaussian()) {
            const double decay = 0.25 / (gaussian_beta * gaussian_beta), value = std::exp(-decay * squared);
            slope = -decay * value;
            return value;
        }
        const double place = std::sqrt(squared) * cutoff * (STEPS / (2 * M_PI));
        const size_t step = static_cast<size_t>(place);
        if (step >= cubics.size() || !cubics[step].is_known)
            tabulate(step);
        const std::array<double, 4> &c = cubics[step].powers;
        const double u = place - step;
        slope = (c[1] + u * (2 * c[2] + 3 * u * c[3])) * place / (2 * squared);
        return c[0] + u * (c[1] + u * (c[2] + u * c[3]));
    }

private:
    // Under a barostat every wave changes at every step, and the Bessel series is too slow for that. The kernel has no
    // period below 1 in s = k cutoff / 2 pi, so Hermite's cubics on this many steps are within (2 pi / 512)^4 / 384.
    static constexpr int STEPS = 512;

    struct Cubic {
        bool is_known;
        std::array<double, 4> powers;
    };

    double gaussian_beta = 1;
    meshbasis_pair pair = {};
    double cutoff = 0;
    std::vector<Cubic> cubics;

    // A small mesh has waves in few of the steps.
    void tabulate(size_t step)
    {
        if (step >= cubics.size())
            cubics.resize(step + 1, Cubic{});
        double from_slope, to_slope;
        const double from = meshbasis_kernel(&pair, (step + 0.0) / STEPS, &from_slope);
        const double rise = meshbasis_kernel(&pair, (step + 1.0) / STEPS, &to_slope) - from;
        from_slope /= STEPS;
        to_slope /= STEPS;
        cubics[step] = {
            true, {{from, from_slope, 3 * rise - 2 * from_slope - to_slope, from_slope + to_slope - 2 * rise}}};
    }
};

}

#endif
