// The slab correction of stock pppm/tip4p, which the suffix keeps. It is not the exact one: the version of 2022 takes
// the charges to be on the oxygens, and later ones leave its energy out.

#ifndef LMP_MESHBASIS_STOCK_SLAB_H
#define LMP_MESHBASIS_STOCK_SLAB_H

#include "force.h"
#include "meshbasis_tip4p.h"
#include "pppm_tip4p.h"

namespace LAMMPS_NS {

class MeshbasisStockSlab : private PPPMTIP4P {
public:
    explicit MeshbasisStockSlab(class LAMMPS *lmp) : PPPMTIP4P(lmp) { }

    struct Run {
        double slab_factor, volume, scale, net_charge;
        double *atom_energies; // or null
    };

    // Adds to the forces of atoms that are in their own places, and returns the energy.
    double add(const MeshbasisTip4p &water, const Run &run)
    {
        typeO = water.oxygens();
        typeH = water.hydrogens();
        alpha = 2 * water.hydrogen_weight();
        triclinic = 0;
        slab_volfactor = run.slab_factor;
        volume = run.volume;
        scale = run.scale;
        qsum = run.net_charge;
        qqrd2e = force->qqrd2e;
        energy = 0;
        eflag_global = 1;
        eflag_atom = run.atom_energies != nullptr;
        eatom = run.atom_energies;
        slabcorr();
        eatom = nullptr;
        return energy;
    }
};

}

#endif
