// Predicts the force error of PPPM with erfc and an optimal window, and chooses the mesh and g_ewald from it.

#ifndef MESHBASIS_WINDOW_CHOICE_H
#define MESHBASIS_WINDOW_CHOICE_H

#include "meshbasis.h"
#include "meshbasis_cell.h"

namespace meshbasis {

// All in the run's units. The charges are taken as uncorrelated, which overrates the error of molecules.
struct WindowChoice {
    std::vector<meshbasis_window> &ladder;
    Cell cell;
    double cutoff;
    double strength; // qqrd2e <q^2> sqrt(density)

    // False if beta * h is off the ladder.
    bool select(double beta_h, meshbasis_window &window) const;

    double real_error(double beta) const;

    // Infinite where the ladder has no window.
    double mesh_error(const Mesh &mesh, double beta) const;

    // The beta with the least total error on this mesh.
    double best_beta(const Mesh &mesh) const;

    // Whether the mesh has at most that error, at this beta or, if that is 0, at its best.
    bool will_do(const Mesh &, double most, double beta) const;

    // The coarsest such mesh. All zeros if there is none.
    Mesh mesh_for(double most, double beta) const;
};

}

#endif
