// Predicts the force error of a pair, and chooses the mesh from it.

#ifndef LMP_MESHBASIS_PAIR_CHOICE_H
#define LMP_MESHBASIS_PAIR_CHOICE_H

#include "meshbasis.h"
#include "meshbasis_cell.h"

#include <algorithm>
#include <cmath>

namespace LAMMPS_NS {

// All in the run's units. The ladder's errors are for a cubic mesh and for its model; the style then measures.
struct MeshbasisPairChoice {
    std::vector<meshbasis_pair> &ladder;
    MeshbasisCell cell;
    double cutoff;
    double strength; // qqrd2e <q^2> sqrt(density)
    double growth;   // the factor by which the spacing may widen in this run

    // A pair is sharp: on a spacing 5% wider than its own it has up to twice the error.
    static double spacing(const MeshbasisCell &cell, const MeshbasisMesh &mesh)
    {
        return std::max(cell.rms_spacing(mesh), 0.98 * cell.widest_spacing(mesh));
    }

    double cutoff_cells(const MeshbasisMesh &mesh) const
    {
        return cutoff / (growth * spacing(cell, mesh));
    }

    // False if the mesh is too coarse for the ladder. One that is finer than it gets the last pair.
    bool select(const MeshbasisMesh &mesh, meshbasis_pair &pair) const
    {
        const meshbasis_pair_table table = {0, static_cast<int>(ladder.size()), 0, ladder.data()};
        return meshbasis_select_pair(&table, std::min(cutoff_cells(mesh), ladder.back().cutoff_cells), &pair) ==
            MESHBASIS_OK;
    }

    double error(const meshbasis_pair &pair) const
    {
        return strength / std::sqrt(cutoff) * pair.total;
    }

    // The quickest mesh with at most that error. All zeros if there is none.
    MeshbasisMesh mesh_for(double most) const
    {
        const auto will_do = [&](const MeshbasisMesh &mesh) {
            meshbasis_pair pair;
            return select(mesh, pair) && error(pair) <= most;
        };
        for (const MeshbasisMesh &mesh : cell.meshes(ladder.front().window.order))
            if (will_do(mesh))
                return meshbasis_quickest(mesh, will_do);
        return {0, 0, 0};
    }
};

}

#endif
