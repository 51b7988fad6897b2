// Hands LAMMPS's atoms to the solver's mesh and takes their forces back, with four-site water and slabs.

#ifndef LMP_MESHBASIS_MESH_HALF_H
#define LMP_MESHBASIS_MESH_HALF_H

#include "meshbasis_solver.h"
#include "meshbasis_stock_solver.h"
#include "meshbasis_topology.h"

namespace LAMMPS_NS {

class MeshbasisMeshHalf : protected Pointers {
public:
    MeshbasisMeshHalf(LAMMPS *lmp, KSpace &style, meshbasis::Solver &solver)
        : Pointers(lmp), style(style), solver(solver), tip4p(lmp)
    {
    }

    // A slab's correction is either pppm/tip4p's own, or exact for the charges where they are.
    void init(bool keeps_slab_of_tip4p);

    // Adds to the atoms' forces, and to the rest of the totals.
    // The virial lacks what the background of a net charge adds to it for erfc with that G vector, unless it is 0.
    void add(meshbasis::Wanted, double stock_beta, meshbasis::Totals &);

    // Sets the style's energy between two groups and its force on the first, as compute group/group takes them.
    void compute_groups(int first, int second, bool of_both_alone);

private:
    KSpace &style;
    meshbasis::Solver &solver;
    MeshbasisTip4p tip4p;
    MeshbasisReordering reordering;
    std::unique_ptr<MeshbasisStockSlab> slab; // or null
    bool is_slab_on_sites = true;

    meshbasis::System system() const;
    void add_on_sites(const meshbasis::System &, meshbasis::Wanted, meshbasis::Totals &);
    void leave_out_background(const meshbasis::System &, double beta, meshbasis::Totals &);
    double energy_of_waves(std::vector<double> charges, std::vector<double> &forces);
};

}

#endif
