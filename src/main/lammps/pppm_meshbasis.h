// kspace_style pppm/meshbasis ACCURACY SOURCE [split gaussian|optimal] [model NAME] [cutoff DISTANCE]: PPPM with the
// optimal window in place of the B-spline, and on request the optimal split in place of erfc.

#ifdef KSPACE_CLASS
// clang-format off
KSpaceStyle(pppm/meshbasis,PPPMMeshbasis);
KSpaceStyle(pppm/tip4p/meshbasis,PPPMMeshbasis);
// clang-format on
#else

#ifndef LMP_PPPM_MESHBASIS_H
#define LMP_PPPM_MESHBASIS_H

#include "meshbasis_engine.h"
#include "meshbasis_source.h"
#include "meshbasis_tables.h"
#include "meshbasis_tip4p.h"

#include <memory>
#include <string>

namespace LAMMPS_NS {

class PPPMMeshbasis : public MeshbasisEngine {
public:
    explicit PPPMMeshbasis(class LAMMPS *lmp) : MeshbasisEngine(lmp), source(lmp), tables(lmp), tip4p(lmp) { }
    ~PPPMMeshbasis() override;
    void settings(int, char **) override;
    void init() override;
    void setup() override;
    void compute(int, int) override;
    void compute_group_group(int, int, int) override;

    // FixMeshbasis calls the first after the pair style's init, and the second before a run's first forces.
    void fill_tables();
    void check_accuracy();

private:
    friend class TuneMeshbasis;

    // What a measured error holds for.
    struct Measured {
        bigint step;
        std::vector<double> conditions;
    };

    MeshbasisSource source;
    MeshbasisTables tables;
    MeshbasisTip4p tip4p;
    std::string split, model;
    double own_cutoff = 0;    // of the keyword, or 0
    double styles_cutoff = 0; // the pair style's, while the keyword's replaces it
    bool optimal = false;
    bool trying = false; // tune/meshbasis is at work: nothing is logged, and an accuracy out of reach is no error

    bool reachable = true;
    meshbasis_pair pair = {};  // with erfc, only its window is set
    double fitted_spacing = 0; // that the window is made for
    double estimate = 0;       // of the whole force error
    double excess = 1;         // by how much this system's measured error has exceeded the estimate
    double measured_error = 0;
    Measured measured = {};
    bool drift_reported = false;

    void check_settings();
    void take_cutoff();
    void give_back_cutoff();
    double strength() const;
    bool choose();
    MeshbasisMesh given_mesh() const;
    void choose_window();
    bool choose_pair();
    // The caller may keep the gauge for as long as the atoms and the cutoff stay the same.
    void measure_and_refine(std::unique_ptr<class MeshbasisGauge> &);
    std::vector<double> conditions() const;
    void report();
};

}

#endif
#endif
