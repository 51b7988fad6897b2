#include "meshbasis_general_pairs.h"
#include "meshbasis_pair_choice.h"
#include "meshbasis_promise.h"

#include <doctest/doctest.h>

using namespace meshbasis;

TEST_CASE("a small strain changes no mesh, also where edges or their spacings are equal")
{
    // The cutoff is 10, so edges of 24 and 40 lie right on the ladder's first rung.
    const double boxes[][3] = {{22.56, 22.56, 22.56}, {24, 24, 24}, {40, 40, 20}, {30, 30, 60}, {16, 24, 48}};
    for (const auto &box : boxes)
        for (const double most : {1e-1, 1e-3, 1e-4, 1e-5}) {
            const auto mesh_at = [&](int axis, double strain) {
                double e[6] = {box[0], box[1], box[2], 0, 0, 0};
                e[axis] += strain * box[axis % 3];
                const Cell cell(e[0], e[1], e[2], e[3], e[4], e[5]);
                return PairChoice{general_pairs(5, MESHBASIS_IK), cell, 10, 1, 1}.mesh_for(most, cell.meshes(5));
            };
            for (int axis = 0; axis < 6; axis++)
                for (const double strain : {1e-6, 1e-4})
                    CHECK(mesh_at(axis, strain) == mesh_at(axis, -strain));
        }
}

TEST_CASE("a steady run is measured every 1,000 steps, and a lattice sooner")
{
    const Watch::System system = {Cell(30, 30, 30, 0, 0, 0), 5, 2, 0.1};
    Watch watch;
    const auto steps_until_due = [&] {
        int steps = 1;
        while (!watch.is_due(system, {{12, 12, 12}}))
            steps++;
        return steps;
    };
    watch.note(system, 0.6, 0.7, true);
    CHECK(steps_until_due() == 1000);
    watch.note(system, 1e-6, 1e-6, true);
    CHECK(steps_until_due() == 25);
    watch.note(system, 1e-6, 1e-6, false);
    CHECK(steps_until_due() == 50);
}

TEST_CASE("a measurement is due before a wider box, stronger charges or more disorder can use up the accuracy")
{
    const Mesh mesh = {{12, 12, 12}};
    Watch watch;
    watch.note({Cell(30, 30, 30, 0, 0, 0), 5, 2, 0.1}, 0.8, 1, true);
    CHECK_FALSE(watch.is_due({Cell(30.1, 30.1, 30.1, 0, 0, 0), 5.2, 2, 0.1}, mesh));
    CHECK(watch.is_due({Cell(30.5, 30.5, 30.5, 0, 0, 0), 5, 2, 0.1}, mesh));
    CHECK(watch.is_due({Cell(30, 30, 30, 0, 0, 0), 6.3, 2, 0.1}, mesh));
    CHECK(watch.is_due({Cell(30, 30, 30, 1, 0, 0), 5, 2, 0.1}, mesh));
    CHECK(watch.is_due({Cell(30, 30, 30, 0, 0, 0), 5, 2.7, 0.1}, mesh));
    watch.note({Cell(30, 30, 30, 0, 0, 0), 0, 2, 0.1}, 0, 0, true);
    CHECK(watch.is_due({Cell(30, 30, 30, 0, 0, 0), 1e-9, 2, 0.1}, mesh));
}
