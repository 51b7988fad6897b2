// What is behind the C interface's opaque plan. include/meshbasis/ewald.h says what each call does.
//
// The plan turns the caller's cell into a Frame, and makes a Setting from the first charges that it sees. Each thread
// of a Team is a rank of the solver. It has a Worker, which takes a Slab of the atoms from their Sorting.

#ifndef MESHBASIS_PLAN_H
#define MESHBASIS_PLAN_H

#include "team.h"
#include "worker.h"

namespace meshbasis {

class Plan {
public:
    // In the caller's units.
    struct Split {
        double cutoff;
        std::vector<double> energy, force;
    };

    Plan(const double *cell, double coulomb, double accuracy);

    void set_cell(const double *cell);
    void set_exclusions(int count, const int *pairs, const double *scales);
    void set_table(const char *text, size_t length);
    void set(const std::string &name, double value);
    double get(const std::string &name) const;

    void sum(const Task &);

    // Whether the caller's own loop may have another split than the last sum.
    bool has_new_split() const;

    const Split &read_split();

private:
    // Of the last sum that succeeded.
    struct Report {
        double force_error, energy_error, virial_error, error_age, cutoff, beta, order, mesh_points, threads, is_double;
    };

    const Loops &loops;
    Common common;
    Team::Owner team;
    std::vector<std::unique_ptr<Worker>> workers; // They are made with the setting.
    bool has_summed = false;
    Report report = {};
    Split split = {}, split_read = {};

    void check(const Task &) const;
    bool prepare(const Task &);
    bool run(const Task &);
    void sum_nothing(const Task &);
    void take_report();
};

}

#endif
