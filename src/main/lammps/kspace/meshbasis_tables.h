// The short-range part of a pair, in the lookup tables of LAMMPS's own coul/long pair styles.

#ifndef LMP_MESHBASIS_TABLES_H
#define LMP_MESHBASIS_TABLES_H

#include "meshbasis.h"
#include "pointers.h"

#include <string>
#include <vector>

namespace LAMMPS_NS {

// A pair style builds its tables anew at each init, so nothing has to be put back.
class MeshbasisTables : protected Pointers {
public:
    explicit MeshbasisTables(class LAMMPS *lmp) : Pointers(lmp) { }

    // Returns what would go on using erfc, or nothing. The other calls need this one first. Soft cores read no table,
    // and need the stock style's G vector beside the split.
    std::string find_users(bool takes_soft_cores);

    // After the pair style's init. The pair ends at the reach, and excluded charges are corrected out to the cutoff.
    void fill(const meshbasis_pair &, double reach, double cutoff);

    // False once the pair style has put erfc back.
    bool filled() const;

private:
    std::vector<class Pair *> users;
    double innermost = 0;

    std::string other_obstacle() const;
    void fill_one(class Pair &, const meshbasis_pair &, double reach, double cutoff);
};

}

#endif
