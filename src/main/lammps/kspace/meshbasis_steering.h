// Leads the solver through LAMMPS's runs: it has it choose, measure and choose anew, and passes each choice on.

#ifndef LMP_MESHBASIS_STEERING_H
#define LMP_MESHBASIS_STEERING_H

#include "meshbasis_log.h"
#include "meshbasis_short_half.h"
#include "meshbasis_steps.h"

namespace LAMMPS_NS {

// The calls that return a text return why the style cannot go on, or nothing. All ranks must make each call.
class MeshbasisSteering : protected Pointers {
public:
    MeshbasisSteering(LAMMPS *, MeshbasisKeywords &, meshbasis::Solver &, MeshbasisShortHalf &, MeshbasisLog &);

    // It sums the charges, since not every fix that changes them says so.
    meshbasis::System survey();

    // By estimates. The pair style has not had its init, and takes the G vector in that.
    std::string choose();

    // Measures if that is due, and keeps the promise of the accuracy.
    std::string before_forces(const meshbasis::System &, bool holds_beta);

    // For the tuner: holds the choice to a measurement, and readies it for dynamics.
    std::string settle_trial();

    // Gives the pair style its half of the present choice.
    void pass_on();

    void after_run();

    // Of the mesh, with all that single precision adds.
    meshbasis::Errors errors() const;

    MeshbasisSteps steps;

private:
    MeshbasisKeywords &keywords;
    meshbasis::Solver &solver;
    MeshbasisShortHalf &short_half;
    MeshbasisLog &log;

    meshbasis::Request request;
    meshbasis::Errors of_loops = {}; // what single precision adds in the pair style
    bool follows_init = false;       // Until the first forces after an init.
    bool is_changed = true;          // Whether the system is another than the last run left.
    uint64_t left_as = 0;            // a fingerprint of that

    std::string ask(const meshbasis::System &);
    std::string outgrows_stock() const;
    double cost_with_waves(double beta) const;
    void publish();
    meshbasis::Solver::Finding measure(const meshbasis::System &, bool is_new);
    std::string measure_at_start(const meshbasis::System &);
    std::string measure_in_run(const meshbasis::System &);
    void check_exclusions();
    void review_mesh_precision(const meshbasis::System &);
    void review_pair_loops(bool anew);
};

}

#endif
