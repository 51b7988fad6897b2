#include "meshbasis_general_pairs.h"
#include "meshbasis_stencil.h"

#include <doctest/doctest.h>

using namespace meshbasis;

TEST_CASE("a charge is spread by the window of meshbasis.h")
{
    constexpr int SIDE = 12;
    const double place[3] = {5.3, 6.9, 4.5}, *places = place, charge = -2, ones[3] = {1, 1, 1}, zeros[3] = {};
    for (int order = Stencil::LEAST_ORDER; order <= Stencil::MOST_ORDER; order++) {
        const meshbasis_window &window = general_pairs(order, MESHBASIS_AD)[30].window;
        Stencil stencil;
        stencil.set_window(window);
        stencil.size[0] = stencil.size[1] = stencil.size[2] = SIDE;
        REQUIRE(stencil.locate(&places, &charge, 1, ones, zeros));
        std::vector<double> brick(SIDE * SIDE * SIDE + Stencil::PADDING, 0.0);
        stencil.spread(1, brick.data());
        double most = 0;
        for (int n = 0; n < SIDE * SIDE * SIDE; n++) {
            const int index[3] = {n % SIDE, n / SIDE % SIDE, n / SIDE / SIDE};
            double right = charge;
            for (int d = 0; d < 3; d++)
                right *= meshbasis_evaluate(&window, place[d] - index[d], nullptr);
            most = std::max(most, std::abs(brick[n] - right));
        }
        CHECK(most < 1e-13);
    }
}
