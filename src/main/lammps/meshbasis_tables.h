// The short-range part of a pair, in the lookup tables of LAMMPS's own coul/long pair styles.

#ifndef LMP_MESHBASIS_TABLES_H
#define LMP_MESHBASIS_TABLES_H

#include "meshbasis.h"
#include "pointers.h"

#include <vector>

namespace LAMMPS_NS {

// A pair style builds its tables anew at each init, so nothing has to be put back.
class MeshbasisTables : protected Pointers {
public:
    explicit MeshbasisTables(class LAMMPS *lmp) : Pointers(lmp) { }

    // Stops the run if anything in it would go on using erfc. The other calls need this one first.
    void find_users();

    // After the pair style's init.
    void fill(const meshbasis_pair &, double cutoff);

    // False once the pair style has put erfc back.
    bool filled() const;

    // Sets the Coulomb cutoff of a pair style, or of its parts, for its next init.
    static void set_cutoff(class Pair *, double cutoff);

    // The distance of the farthest pair of charges in the neighbour lists that special_bonds weakens.
    double longest_exclusion() const;

private:
    std::vector<class Pair *> users;
    double innermost = 0;

    void add_user(class Pair *, const std::string &style);
    void fill_one(class Pair &, const meshbasis_pair &, double cutoff);
};

}

#endif
