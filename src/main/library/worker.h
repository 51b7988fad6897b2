// One thread's part of a plan: a rank of the solver, and the pairs of its slab.

#ifndef MESHBASIS_WORKER_H
#define MESHBASIS_WORKER_H

#include "meshbasis_pair_rounding.h"
#include "meshbasis_solver.h"
#include "setting.h"
#include "slab.h"

namespace meshbasis {

// The arguments of meshbasis_ewald_sum.
struct Task {
    bool is_whole; // Otherwise it is the mesh's half.
    int atoms;
    const double *positions, *charges;
    double *forces, *energy, *virial, *potentials;
};

// What all threads of a plan go by. Only the sorting changes while they work.
struct Common {
    Options options;
    Frame frame;
    Table table;
    Exclusions exclusions;
    Setting setting;
    Sorting sorting;
};

class Worker {
public:
    Worker(const Loops &, Threads &, Common &);

    // Every thread makes this call. Returns false, with nothing written, if the setting does not suit the charges.
    // After an exception the worker is of no more use.
    bool sum(const Task &);

    // The next sum makes its lists anew, and measures their rounding.
    void forget_pairs();

    const Choice &choice() const
    {
        return solver.choice();
    }

    // Of the last sum, with its rounding, in the solver's units. The stress's is NaN if it could not be measured.
    Errors errors() const;

    long sums_since_measuring() const
    {
        return age;
    }

    bool has_used_single() const
    {
        return is_single(of_mesh) || is_single(of_pairs);
    }

private:
    const Loops &loops;
    Threads &threads;
    Common &common;
    Solver solver;
    Slab slab;
    ShortRange pairs;
    Pass excluded_pairs; // It takes the place of the pairs beside the mesh's half.
    Coulomb coulomb;
    PairRounding rounding;
    bool has_lists = false, lists_are_whole = false, is_rounding_measured = false, is_sorted = false;
    long age = 0;

    // Of the last evaluation. The values are for each site, and the totals of all threads.
    Wanted of_mesh = Wanted::FORCES, of_pairs = Wanted::FORCES;
    std::vector<double> forces, energies;
    double energy = 0, virial[6] = {};

    bool anyone(bool);
    Given given(const Task &) const;
    void sort(const Task &);
    void make_lists(const Task &);
    System survey(const Slab &);
    bool measure(const Task &, System &);
    void choose_precisions(const Task &, const System &);
    void evaluate(const Task &, const System &);
    void check_results();
    void unload_probes();
    void write(const Task &) const;
};

}

#endif
