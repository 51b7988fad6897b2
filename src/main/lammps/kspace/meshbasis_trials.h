// Tries settings of pppm/meshbasis for tune/meshbasis.

#ifndef LMP_MESHBASIS_TRIALS_H
#define LMP_MESHBASIS_TRIALS_H

#include "meshbasis_steering.h"

namespace LAMMPS_NS {

class MeshbasisSplitTrials : public MeshbasisTrials {
public:
    // Stops with the cause if there is nothing to tune.
    MeshbasisSplitTrials(LAMMPS *, MeshbasisKeywords &, meshbasis::Solver &, MeshbasisSteering &);
    ~MeshbasisSplitTrials() override;

    bool may_change_order() const override;
    bool may_change_cutoff() const override;
    MeshbasisSettings present() const override;
    bool apply(const MeshbasisSettings &) override;
    bool measure(double &relative_error) override;
    void pretend_dynamics() override;
    std::string keep(const MeshbasisSettings &) override;

private:
    LAMMPS *const lmp;
    MeshbasisKeywords &keywords;
    meshbasis::Solver &solver;
    MeshbasisSteering &steering;
    MeshbasisSettings last;

    void set(const MeshbasisSettings &);
};

}

#endif
