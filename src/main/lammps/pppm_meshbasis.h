// kspace_style pppm/meshbasis ACCURACY SOURCE: PPPM with the optimal window in place of the B-spline.

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(pppm/meshbasis,PPPMMeshbasis);
// clang-format on
#else

#ifndef LMP_PPPM_MESHBASIS_H
#define LMP_PPPM_MESHBASIS_H

#include "meshbasis_tuner.h"
#include "pppm.h"

#include <string>

namespace LAMMPS_NS {

class PPPMMeshbasis : public PPPM {
public:
    explicit PPPMMeshbasis(class LAMMPS *lmp) : PPPM(lmp) { }
    void settings(int, char **) override;
    void init() override;
    void setup() override;

protected:
    void set_grid_global() override;
    double compute_qopt() override;
    void fieldforce_ad() override;

private:
    static constexpr int LEAST_ORDER = 3, MOST_ORDER = 7;

    // For each index of the mesh along one axis.
    struct Axis {
        std::vector<double> deconvolution;
        std::vector<double> power; // of the stencil's discrete transform, averaged over a cell
    };

    std::string source;
    meshbasis_scheme scheme = MESHBASIS_IK;
    std::vector<meshbasis_window> ladder;
    meshbasis_window window = {};
    double mesh_error = 0;
    std::vector<double> bspline_series; // kept while PPPM's error estimate is replaced
    bool drift_reported = false;
    std::array<Axis, 3> axes;

    // Rows are the gradients of the three coordinates along the cell's edges, in units of the edge.
    double reciprocal[3][3] = {};

    // The energy between two weights of one charge, by axis and by their distance, and its mean over a cell.
    double self_coupling[3][MOST_ORDER] = {};
    double self_mean = 0;

    void replace_bspline_estimate();
    void restore_bspline_estimate();
    void load_ladder();
    void measure_cell();
    MeshbasisTuner tuner();
    void choose_mesh(const MeshbasisTuner &);
    void tabulate_axis(Axis &, int size) const;
    void install_window();
    void check_drift();
    void fill_waves();
    void couple_self();
};

}

#endif
#endif
