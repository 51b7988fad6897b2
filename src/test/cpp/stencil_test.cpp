#include "meshbasis_general_pairs.h"
#include "meshbasis_stencil.h"

#include <doctest/doctest.h>

#include <stdexcept>

using namespace meshbasis;

TEST_CASE("a charge is spread by the window of meshbasis.h")
{
    constexpr int SIDE = 12;
    const double place[3] = {5.3, 6.9, 4.5}, charge = -2;
    for (int order = LEAST_ORDER; order <= MOST_ORDER; order++) {
        const meshbasis_window &window = general_pairs(order, MESHBASIS_AD)[30].window;
        Stencil<double> stencil(MeshLoops::beside(*usable_loops().front()).doubles, Weights(window));
        stencil.locate({&place, &charge, 1}, 1, Cell(SIDE, SIDE, SIDE, 0, 0, 0), {{SIDE, SIDE, SIDE}});
        stencil.spread();
        const Brick<double> &brick = stencil.brick();
        REQUIRE(brick.block.size == Mesh{{order, order, order}});
        double most = 0;
        for (int n = 0; n < order * order * order; n++) {
            const int index[3] = {n % order, n / order % order, n / order / order};
            double right = charge;
            for (int d = 0; d < 3; d++)
                right *= meshbasis_evaluate(&window, place[d] - brick.block.low[d] - index[d], nullptr);
            most = std::max(most, std::abs(brick.row_at(index[1], index[2])[index[0]] - right));
        }
        CHECK(most < 1e-13);
    }
}

TEST_CASE("a window that the loops cannot take is refused")
{
    meshbasis_window window = general_pairs(5, MESHBASIS_AD)[30].window;
    window.order = MOST_ORDER + 1;
    CHECK_THROWS_AS(Weights{window}, std::invalid_argument);
}
