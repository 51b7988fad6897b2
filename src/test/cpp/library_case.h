// A seeded system as a caller of the library has it, with its right answers, and a plan that destroys itself.

#ifndef LIBRARY_CASE_H
#define LIBRARY_CASE_H

#include "meshbasis/ewald.h"

#include <array>
#include <string>
#include <vector>

struct Answers {
    std::vector<double> forces, potentials;
    double energy = 0;
    std::array<double, 9> virial = {};

    bool operator==(const Answers &) const;
};

struct LibraryCase {
    using Vector = std::array<double, 3>;

    std::array<double, 9> cell;
    double coulomb, accuracy;
    std::vector<double> x, q;
    std::vector<int> pairs;
    std::vector<double> scales;
    Answers right;

    // A RandomSystem, some of whose atoms have no charge, so many times along each edge. Its answers are Ewald's.
    LibraryCase(unsigned seed, double relative_accuracy, int copies = 1);

    int count() const
    {
        return static_cast<int>(q.size());
    }

    double volume() const;

    // Turns and mirrors everything, takes other edges for the same lattice, and moves atoms by whole edges.
    void disguise(unsigned seed);

    void change_units(double length, double charge, double energy);

    // Adds an exclusion, and takes its term off the right answers.
    void exclude(int first, int second, double scale);

    // Adds a pair's energy u and force f * apart to answers, for unit charges and a unit constant.
    void add_pair(Answers &, int first, int second, const Vector &apart, double u, double f) const;

    // The vectors to the first atom from the images of the second within so many edges. The cell must not be disguised.
    std::vector<Vector> from_images(int first, int second, int edges) const;
    Vector from_nearest(int first, int second) const;
};

struct TestPlan {
    meshbasis_ewald *plan = nullptr;
    int status = 0;

    explicit TestPlan(const LibraryCase &, int threads = 1);
    TestPlan(const TestPlan &) = delete;
    ~TestPlan();

    // With the case's present cell. Both set the status.
    Answers sum(const LibraryCase &, bool wants_potentials = false);
    Answers mesh_sum(const LibraryCase &);

    double get(const char *name) const;
    std::string message() const;
};

#endif
