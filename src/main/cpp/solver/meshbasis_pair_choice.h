// Predicts the force error of a pair, and chooses the mesh from it.

#ifndef MESHBASIS_PAIR_CHOICE_H
#define MESHBASIS_PAIR_CHOICE_H

#include "meshbasis.h"
#include "meshbasis_cell.h"

#include <algorithm>
#include <cmath>

namespace meshbasis {

// All in the run's units. The ladder's errors are for a cubic mesh and for its model; the style then measures.
struct PairChoice {
    std::vector<meshbasis_pair> &ladder;
    Cell cell;
    double cutoff;
    double strength; // qqrd2e <q^2> sqrt(density)
    double growth;   // the factor by which the spacing may widen in this run

    double cutoff_cells(const Mesh &mesh) const
    {
        return cutoff / (growth * cell.rms_spacing(mesh));
    }

    double least_cells(const Mesh &mesh) const
    {
        return cutoff / (growth * cell.widest_spacing(mesh));
    }

    // False if the mesh is too coarse for the ladder. One that is finer than it gets the last pair.
    bool select(const Mesh &mesh, meshbasis_pair &pair) const
    {
        const meshbasis_pair_table table = {0, static_cast<int>(ladder.size()), 0, ladder.data()};
        return meshbasis_select_pair(&table, std::min(cutoff_cells(mesh), ladder.back().cutoff_cells), &pair) ==
            MESHBASIS_OK;
    }

    double error(const meshbasis_pair &pair) const
    {
        return strength / std::sqrt(cutoff) * pair.total;
    }

    // On uneven spacings the error is about that of a cubic mesh with the widest.
    double error(const Mesh &mesh) const
    {
        const double cells = least_cells(mesh);
        const auto above = std::partition_point(
            ladder.begin() + 1, ladder.end(), [&](const meshbasis_pair &pair) { return pair.cutoff_cells < cells; });
        if (above == ladder.end())
            return error(ladder.back());
        const double weight = (cells - above[-1].cutoff_cells) / (above->cutoff_cells - above[-1].cutoff_cells);
        return error(above[-1]) * std::pow(above->total / above[-1].total, weight);
    }

    // A round box and cutoff often lie right on the first rung, where any strain would decide between two meshes.
    bool will_do(const Mesh &mesh, double most) const
    {
        return least_cells(mesh) >= 1.0037 * ladder.front().cutoff_cells && error(mesh) <= most;
    }

    // The first of these meshes with at most that error. All zeros if there is none.
    Mesh mesh_for(double most, const std::vector<Mesh> &meshes) const
    {
        for (const Mesh &mesh : meshes) {
            if (will_do(mesh, most))
                return mesh;
            if (least_cells(mesh) > ladder.back().cutoff_cells)
                break;
        }
        return {0, 0, 0};
    }
};

}

#endif
