// Four-site water as LAMMPS stores it: the oxygen's charge sits at a point between it and its two hydrogens.

#ifndef LMP_MESHBASIS_TIP4P_H
#define LMP_MESHBASIS_TIP4P_H

#include "pointers.h"

#include <array>
#include <vector>

namespace LAMMPS_NS {

class MeshbasisTip4p : protected Pointers {
public:
    explicit MeshbasisTip4p(class LAMMPS *lmp) : Pointers(lmp) { }

    // Takes the geometry from a pair style. With one that is not for TIP4P, the other calls do nothing.
    void init(class Pair &);

    bool is_used() const
    {
        return oxygen_type != 0;
    }

    // The two types, and a hydrogen's share in the place of a charge.
    int oxygens() const
    {
        return oxygen_type;
    }

    int hydrogens() const
    {
        return hydrogen_type;
    }

    double hydrogen_weight() const
    {
        return weight;
    }

    // The calls below need this one after each reordering of the atoms.
    void find_molecules(bool of_ghosts_too);

    // Gives three coordinates for each atom's charge.
    void place_charges(std::vector<double> &) const;

    // Shares what the oxygens have with their hydrogens, in an array of that many values for each atom.
    void share(double *values, int width) const;

    // Between these two each own oxygen is at its charge's place, so the mesh needs to know nothing of TIP4P. The
    // second shares the forces that the oxygens have got since.
    void displace();
    void restore();

private:
    struct Molecule {
        int oxygen, hydrogens[2];
    };

    int oxygen_type = 0, hydrogen_type = 0;
    double bond_length = 0;
    double weight = 0; // of each hydrogen in the charge's position
    std::vector<Molecule> molecules;
    std::vector<int> incomplete;              // ghost oxygens without a hydrogen
    std::vector<std::array<double, 6>> saved; // the position and the force of each displaced oxygen

    double charge_at(const Molecule &, int axis) const;
};

}

#endif
