// Four-site water as LAMMPS stores it: the oxygen's charge sits at a point between it and its two hydrogens.

#ifndef LMP_MESHBASIS_TIP4P_H
#define LMP_MESHBASIS_TIP4P_H

#include "pointers.h"

#include <array>
#include <vector>

namespace LAMMPS_NS {

// Between displace() and restore() each oxygen is at its charge's place, so the mesh needs to know nothing of TIP4P.
class MeshbasisTip4p : protected Pointers {
public:
    explicit MeshbasisTip4p(class LAMMPS *lmp) : Pointers(lmp) { }

    // Takes the geometry from the pair style. Returns how far a charge is from its oxygen: 0 with any other style.
    double init();

    void displace();

    // Shares what the oxygens have got since, with their hydrogens. Either array may be null.
    void restore(double *energies, double **virials);

private:
    struct Molecule {
        int oxygen, hydrogens[2];
        std::array<double, 3> position, force; // the oxygen's own
    };

    int oxygen_type = 0, hydrogen_type = 0;
    double weight = 0; // of each hydrogen in the charge's position
    std::vector<Molecule> molecules;

    template <class T> T parameter(const char *name) const;
    void share(double &oxygen, double &first, double &second) const;
};

}

#endif
