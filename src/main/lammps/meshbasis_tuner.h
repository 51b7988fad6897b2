// Predicts the force error of PPPM with an optimal window, and chooses the mesh and g_ewald from it.

#ifndef LMP_MESHBASIS_TUNER_H
#define LMP_MESHBASIS_TUNER_H

#include "meshbasis.h"

#include <array>
#include <vector>

namespace LAMMPS_NS {

// All in the run's units. The charges are taken as uncorrelated, which overrates the error of molecules.
struct MeshbasisTuner {
    using Mesh = std::array<int, 3>;

    std::vector<meshbasis_window> &ladder;
    std::array<double, 3> lengths; // of the edges that the mesh spans
    std::array<double, 3> skews;   // each length over the distance between its two faces
    double cutoff;
    double strength; // qqrd2e <q^2> sqrt(density)

    double rms_spacing(const Mesh &mesh) const;

    // False if beta * h is off the ladder.
    bool select(double beta_h, meshbasis_window &window) const;

    double real_error(double beta) const;

    // Infinite where the ladder has no window.
    double mesh_error(const Mesh &mesh, double beta) const;

    // The beta with the least total error on this mesh.
    double best_beta(const Mesh &mesh) const;

    // The coarsest mesh that reaches the accuracy, at this beta or, if that is 0, at its best. All zeros if none does.
    Mesh coarsest_mesh(double accuracy, double beta) const;
};

}

#endif
