// tune/meshbasis: times Coulomb cutoffs, orders and diffs of pppm/meshbasis on the run's atoms, and takes the fastest.

#ifdef COMMAND_CLASS
// clang-format off
CommandStyle(tune/meshbasis,TuneMeshbasis);
// clang-format on
#else

#ifndef LMP_TUNE_MESHBASIS_H
#define LMP_TUNE_MESHBASIS_H

#include "command.h"
#include "meshbasis_roles.h"

#include <functional>
#include <vector>

namespace LAMMPS_NS {

// It computes forces and never integrates, and it calls no fix's setup, so no random number is drawn.
class TuneMeshbasis : public Command {
public:
    explicit TuneMeshbasis(class LAMMPS *lmp) : Command(lmp) { }
    void command(int, char **) override;

private:
    struct Trial {
        MeshbasisSettings settings;
        double seconds; // of the pairs, their lists and the mesh, for each step
        double mesh_seconds;
    };

    MeshbasisTrials *style = nullptr;
    double steps_between_lists = 0;

    Trial search(double &seconds_before);
    std::vector<Trial> variants() const;

    void try_cutoff(double cutoff, std::vector<Trial> &variants);
    void prepare(bool sort);
    double seconds_of(const std::function<void()> &);
    double pair_seconds();
};

}

#endif
#endif
