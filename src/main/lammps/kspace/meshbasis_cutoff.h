// Gives the pair style another Coulomb cutoff for a run, and leaves everything else the range that the input set.

#ifndef LMP_MESHBASIS_CUTOFF_H
#define LMP_MESHBASIS_CUTOFF_H

#include "pointers.h"

namespace LAMMPS_NS {

class MeshbasisCutoff : protected Pointers {
public:
    explicit MeshbasisCutoff(class LAMMPS *lmp) : Pointers(lmp) { }

    // The pair style's own, or 0 if it has none.
    double of_input() const;

    // Between the init of the fixes and that of the neighbour lists. It lasts until the pair style's next init.
    void impose(double cutoff);

    // Only its init makes a pair style take a new g_ewald. This one keeps an imposed cutoff.
    void reinit_parts();

    // Undoes what of that would outlast an init.
    void release();

private:
    double cutoff_of_input = 0, imposed = 0, longer = 0;
    double ghosts_of_input = 0, ghosts_imposed = 0;

    void set(double cutoff);
};

}

#endif
