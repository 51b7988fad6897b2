// kspace_style pppm/meshbasis ACCURACY [SOURCE] [KEYWORD VALUE]...: PPPM with the optimal window in place of the
// B-spline, and the optimal split in place of erfc.

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(pppm/meshbasis,PPPMMeshbasis);
KSpaceStyle(pppm/tip4p/meshbasis,PPPMMeshbasis);
// clang-format on
#else

#ifndef LMP_PPPM_MESHBASIS_H
#define LMP_PPPM_MESHBASIS_H

#include "meshbasis_cutoff.h"
#include "meshbasis_dependents.h"
#include "meshbasis_engine.h"
#include "meshbasis_promise.h"
#include "meshbasis_roles.h"
#include "meshbasis_source.h"
#include "meshbasis_tables.h"
#include "meshbasis_topology.h"

#include <memory>
#include <set>
#include <string>

namespace LAMMPS_NS {

class MeshbasisGauge;
class MeshbasisStockSlab;

// pppm_meshbasis.cpp reads the input and runs the steps. meshbasis_choosing.cpp chooses a mesh by estimates,
// meshbasis_measuring.cpp holds it to measurements, and meshbasis_trials.cpp serves the tuner.
class PPPMMeshbasis : public MeshbasisEngine,
                      public MeshbasisRunHooks,
                      public MeshbasisTunable,
                      public MeshbasisPrecision {
public:
    explicit PPPMMeshbasis(class LAMMPS *);
    ~PPPMMeshbasis() override;
    void settings(int, char **) override;
    void init() override;
    void compute(int, int) override;
    void compute_group_group(int, int, int) override;

    void after_init() override;
    void before_forces() override;
    void follow_pair_loops() override;
    void after_run() override;
    MeshbasisAccount account() const override;

    std::unique_ptr<MeshbasisTrials> begin_trials() override;

    bool allows_single() const override
    {
        return precision != "double";
    }

private:
    class Trials;

    struct Choice {
        meshbasis::Mesh mesh;
        meshbasis_pair pair; // With erfc, only its window is set.
        double beta;         // of erfc
        double estimate;     // of the whole force error
        double strength;     // of the charges that it is for
    };

    // What the input asks for.
    MeshbasisSource source;
    std::string split, model, precision;
    bool by_suffix = false; // The input says pppm, and must run and mean what it does with that.
    double own_cutoff = 0;  // of the keyword, or 0

    MeshbasisTables tables;
    MeshbasisTip4p tip4p;
    std::unique_ptr<MeshbasisStockSlab> stock_slab; // or null
    MeshbasisReordering reordering;
    MeshbasisCutoff pair_cutoff;
    MeshbasisDependents dependents;

    bool optimal = false;
    bool quiet = false;
    bool holds_beta = false;      // Something has taken g_ewald, and would not notice a new one.
    bool is_pair_current = false; // The pair style has been given the split since the last init.
    double beta_of_pair = 0;      // the g_ewald that it has
    double stock_beta = 0;        // about what pppm would have in this run, or 0 until that is needed
    Choice chosen = {};
    std::string why_erfc;
    double excess = 1; // This system needs an estimate that is so many times below the aim.

    meshbasis::Errors errors = {}, rounding = {}; // The second is what single precision adds.
    meshbasis::Watch watch;
    std::vector<double> measured_settings;
    uint64_t left_as = 0; // a fingerprint of the system at the end of the last run
    bool is_new = true;   // whether the system or the settings have changed since then
    std::set<std::string> warned;

    std::string prepare();
    std::string unsupported_order() const;
    std::string unsupported() const;
    std::string needs_erfc(const MeshbasisDependents::Found &);
    void give_up(const std::string &cause);
    void give_up_in_run(const std::string &cause);
    void check_dependents(const MeshbasisDependents::Found &);
    void warn_once(const std::string &);
    void choose_slab_correction();
    void share_energies();
    void update_pair_style();

    meshbasis::Promise promise() const;
    double strength() const;
    // These return why they cannot, or nothing.
    std::string choose();
    std::string choose_window(Choice &);
    std::string choose_order(Choice &);
    std::string choose_pair(Choice &, int at_order);
    std::string too_dear(const meshbasis::Mesh &);
    double margin();
    void adopt(const Choice &);
    meshbasis::Mesh given_mesh() const;
    void report();

    uint64_t fingerprint() const;
    std::vector<double> present_settings() const;
    meshbasis::Watch::System survey();
    void check_input(double told_charge, double told_squares);
    void check_exclusions();
    // The caller may keep the gauge for as long as the atoms stay the same.
    bool measure(std::unique_ptr<MeshbasisGauge> &);
    std::string refine(std::unique_ptr<MeshbasisGauge> &, double room);
    void review_pair_loops(bool anew);
    void log_errors();
    void measure_at_start();
    void measure_in_run();
    std::string measured_text() const;
};

}

#endif
#endif
