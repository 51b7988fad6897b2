// Compares the vector loop's forces, energies and virial with the stock loop's, on all of the run's own atoms.

#ifndef LMP_MESHBASIS_LOOP_CHECK_H
#define LMP_MESHBASIS_LOOP_CHECK_H

#include "meshbasis_interactions.h"
#include "pointers.h"

#include <functional>
#include <string>
#include <vector>

namespace LAMMPS_NS {

class Pair;

class MeshbasisLoopCheck : protected Pointers {
public:
    // Both loops must have erfc. The stock one adds to the atoms' forces and sets the pair style's sums.
    struct Loops {
        std::function<void()> find_our_pairs, stock;
        std::function<void(meshbasis::Totals &)> ours;
        double cutoff;   // of Coulomb's law
        double constant; // its largest factor of q q / r
        double shift;    // that the stock loop adds to a distance, so that a shell may sit on its core
    };

    MeshbasisLoopCheck(class LAMMPS *lmp, Pair &pair) : Pointers(lmp), pair(pair) { }

    // Returns how they differ by more than rounding, or nothing. LAMMPS must just have binned its atoms, which are
    // left as they were.
    std::string difference(const Loops &);

private:
    enum { COULOMB = 6, FORM, SUMS };

    struct Sums {
        std::vector<double> forces; // three for each own atom
        double totals[SUMS];        // of all ranks, with the virial first
    };

    Pair &pair;

    std::vector<double> forces_of(const std::function<void()> &);
    Sums stock_sums(const Loops &);
    Sums our_sums(const Loops &);
    std::vector<double> erfc_errors(const Loops &);
    std::string compare(const Loops &, const Sums &ours, const Sums &stock, const std::vector<double> &of_erfc) const;
};

}

#endif
