// A seeded periodic system with its ghosts, and the direct sum over it from the forms' textbook formulas.

#ifndef RANDOM_SYSTEM_H
#define RANDOM_SYSTEM_H

#include "meshbasis_cell.h"
#include "meshbasis_interactions.h"

#include <random>

struct RandomSystem {
    // For each own atom, what it and its images have got.
    struct Sums {
        std::vector<double> force, atom_energy, atom_virial;
        std::vector<double> on_charges; // the part of the force that acts on charges beside their atoms
        double coulomb = 0, form = 0, virial[6] = {};
    };

    static constexpr int FORMS = 11;
    static constexpr double SKIN = 0.6;

    std::mt19937 random;
    const int types;
    meshbasis::Cell cell;
    int own = 0;
    std::vector<double> x, q;
    std::vector<double> charge_x; // empty unless some charges sit beside their atoms
    std::vector<int> type, owner;
    std::vector<char> is_upper;
    double beta = 0;
    meshbasis::Coulomb coulomb;
    meshbasis::Terms terms;
    std::vector<meshbasis::Bonded> bonded; // Each is there from both sides.
    int excluded_type = -1;                // It does not act on itself.
    meshbasis::TypePairs meet, couple;     // Both are empty, unless some types are parted.
    bool has_charges = true;

    // The atoms lie around the corner, which may be far from 0.
    RandomSystem(unsigned seed, int form, double corner = 0, int types = 4);

    double uniform(double from, double to);

    // Moves each atom and its images by up to this along each axis.
    void shake(double distance);

    // Moves the charges of type 0 off their atoms, as TIP4P does, by up to this along each axis.
    void displace_charges(double distance);

    // Keeps some types from meeting, and others from having Coulomb's law.
    void part_types();

    meshbasis::Atoms atoms() const;
    meshbasis::Topology topology(meshbasis::Topology::Sharing) const;
    Sums direct_sum() const;

private:
    void place_atoms(double corner);
    void add_ghosts(double range);
    void choose_terms(int form, double longest);
    std::vector<double> tabulate(int first_type, int second_type, double cutoff);
    void add_bonds();
    void add_pair(Sums &, int first, int second, const meshbasis::Bonded &factors) const;
    double form_energy(int first_type, int second_type, double r) const;
    double form_force(int first_type, int second_type, double r) const;
};

#endif
