// kspace_style pppm/meshbasis ACCURACY [SOURCE] [KEYWORD VALUE]...: PPPM with the optimal window in place of the
// B-spline, and the optimal split in place of erfc. By its other names it stands in for those stock styles.

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(ewald/meshbasis,PPPMMeshbasis);
KSpaceStyle(pppm/cg/meshbasis,PPPMMeshbasis);
KSpaceStyle(pppm/meshbasis,PPPMMeshbasis);
KSpaceStyle(pppm/tip4p/meshbasis,PPPMMeshbasis);
// clang-format on
#else

#ifndef LMP_PPPM_MESHBASIS_H
#define LMP_PPPM_MESHBASIS_H

#include "kspace.h"
#include "meshbasis_mesh_half.h"
#include "meshbasis_mpi_ranks.h"
#include "meshbasis_rules.h"
#include "meshbasis_steering.h"

namespace LAMMPS_NS {

// It only passes LAMMPS's calls on: to the core's solver, or to a stock one where the input needs that.
class PPPMMeshbasis : public KSpace,
                      public MeshbasisRunHooks,
                      public MeshbasisTunable,
                      public MeshbasisPrecision,
                      public MeshbasisSoftSplit {
public:
    explicit PPPMMeshbasis(class LAMMPS *);

    void settings(int, char **) override;
    void init() override;
    void setup() override;
    void MESHBASIS_RESET_GRID() override;
    void compute(int, int) override;
    void compute_group_group(int, int, int) override;
    int timing_1d(int, double &) override;
    int timing_3d(int, double &) override;
    double memory_usage() override;

    void after_init() override;
    void before_forces() override;
    void follow_pair_loops() override;
    void after_run() override;
    MeshbasisAccount account() const override;

    std::unique_ptr<MeshbasisTrials> begin_trials() override;

    bool allows_single() const override;
    double beta_of_soft_cores() const override;

private:
    MeshbasisKeywords keywords;
    MeshbasisMpiRanks ranks;
    meshbasis::Solver solver;
    MeshbasisLog log;
    MeshbasisShortHalf short_half;
    MeshbasisMeshHalf mesh_half;
    MeshbasisRules rules;
    MeshbasisSteering steering;

    MeshbasisStart start = {};
    std::unique_ptr<MeshbasisStockSolver> stock; // It is null unless it does the work.
    std::string why_stock;

    bool keeps_slab_of_tip4p();
    void hand_over(const std::string &cause, const MeshbasisStart *);
    void hand_over_in_run(const std::string &cause);
};

}

#endif
#endif
