// The stock k-space styles, as delegates of a style that must do what they do.

#ifndef LMP_MESHBASIS_STOCK_SOLVER_H
#define LMP_MESHBASIS_STOCK_SOLVER_H

#include "kspace.h"
#include "meshbasis_mesh_sum.h"
#include "meshbasis_tip4p.h"

#include <memory>
#include <string>
#include <vector>

// A load balancer calls this when the ranks' boxes have moved.
#if __has_include("grid3d.h")
#define MESHBASIS_RESET_GRID reset_grid
#else
#define MESHBASIS_RESET_GRID setup_grid
#endif

namespace LAMMPS_NS {

// All that pppm's choice of a G vector and a mesh goes by.
struct MeshbasisStart {
    double low[3], high[3], xy, xz, yz;
    bigint atoms;
    double squared_charges;

    static MeshbasisStart now(const LAMMPS *, double squared_charges);
};

// The stock style that ours stands in for.
struct MeshbasisStockStyle {
    std::string name = "pppm"; // or pppm/cg, or ewald
    std::vector<std::string> arguments;

    bool is_ewald() const
    {
        return name == "ewald";
    }
};

// Does the whole work of a style. It takes the style's settings and sums of charges, and leaves its results there.
class MeshbasisStockSolver : protected Pointers {
public:
    // Stops the run if stock LAMMPS would. With a start, it chooses as it would have then.
    MeshbasisStockSolver(LAMMPS *, const MeshbasisStockStyle &, KSpace &style, const MeshbasisStart *);

    // The style must have made room for the values of each atom.
    void compute(int eflag, int vflag);
    void compute_group_group(int first, int second, int same);

    // For the calls that need nothing of the style.
    KSpace *operator->()
    {
        return solver.get();
    }

    void setup();

    struct Arguments {
        double accuracy;
        double small_charge; // up to which pppm/cg leaves an atom off its mesh, or 0
    };

    // Stops the run if the stock style would not take them.
    static Arguments read(LAMMPS *, const MeshbasisStockStyle &);

    struct Choice {
        meshbasis::Mesh mesh; // It means nothing for ewald.
        double beta;
    };

    // What the stock style would have taken at that start, which must have had charges. It never lowers the order. For
    // ad pppm searches for seconds, so unless the choice is to be exact it is the one for ik.
    static Choice choice(
        LAMMPS *, const MeshbasisStockStyle &, KSpace &style, double cutoff, MeshbasisStart, bool is_exact);

private:
    KSpace &style;
    MeshbasisTip4p sites; // It is used only where pppm has to stand in for pppm/tip4p.
    std::unique_ptr<KSpace> solver;
    meshbasis::Cell cell; // of the last setup
    bool has_computed = false;

    void init_as_at(MeshbasisStart);
    void follow_style();
};

// The correction for a slab, which differs from version to version for a net charge and for TIP4P.
class MeshbasisStockSlab {
public:
    // With four-site water it is that of pppm/tip4p, for which the atoms must be in their own places.
    MeshbasisStockSlab(LAMMPS *, double slab_factor, const MeshbasisTip4p *water);

    // Adds to the atoms' forces and perhaps to their energies, and returns the energy.
    double add(const meshbasis::System &, double *atom_energies);

private:
    LAMMPS *const lmp;
    std::unique_ptr<KSpace> solver;
};

}

#endif
