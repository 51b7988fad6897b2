// PPPM on a given mesh with any polynomial window and any split. It chooses nothing.

#ifndef LMP_MESHBASIS_ENGINE_H
#define LMP_MESHBASIS_ENGINE_H

#include "meshbasis_cell.h"
#include "meshbasis_kernel.h"
#include "meshbasis_stencil.h"
#include "meshbasis_tip4p.h"
#include "pppm.h"

#if __has_include("grid3d.h")
#include "grid3d.h"
#define MESHBASIS_RESET_GRID reset_grid
#else
#include "gridcomm.h"
#define MESHBASIS_RESET_GRID setup_grid
#endif

namespace LAMMPS_NS {

class MeshbasisEngine : public PPPM {
public:
    explicit MeshbasisEngine(class LAMMPS *lmp) : PPPM(lmp) { }
    void setup() override;
    void compute(int, int) override;

    // A load balancer calls this when the ranks' boxes have moved.
    void MESHBASIS_RESET_GRID() override;

    struct MeshSums {
        std::vector<double> forces; // three for each of this rank's charges
        double energy, virial[6];   // of all ranks, with a net charge's share
    };

    // For the charges where they are now. The atoms' forces stay as they were.
    MeshSums mesh_sums(MeshbasisTip4p &);

protected:
    meshbasis::Cell cell;
    double squared_forces = 0; // The last forces on this rank's charges, without qqrd2e, are summed here.

    struct StockChoice {
        meshbasis::Mesh mesh;
        double beta;
    };

    // About what pppm would take for the present box and charges, of which there must be some.
    StockChoice stock_choice();

    // Between either of these and the next allocate_mesh(), every call goes to PPPM's own code. The second is for
    // later than an init, and takes the G vector and the mesh that pppm would have had since note_start().
    void init_as_pppm();
    void resume_as_pppm();
    void note_start();
    bool as_pppm = false;

    bool corrects_slab = true;

    // Takes the charges and the cell from the run.
    void read_system();

    // Takes the differentiation flag too, and then needs a call of install(). The member order stays the input's.
    void allocate_mesh(const meshbasis::Mesh &, int stencil_order);
    // Freeing one of LAMMPS's FFTs can shut FFTW down under all the others, so only one engine may hold any at a time.
    void release_mesh();

    void install(const meshbasis_window &, const meshbasis::Kernel &);

    // Fix deform flips a box, some Monte Carlo moves scale it, and run pre no follows an init, all without a call of
    // setup().
    void follow_box();

    meshbasis::Mesh mesh() const
    {
        return {nx_pppm, ny_pppm, nz_pppm};
    }

    void particle_map() override;
    void make_rho() override;
    void poisson_ik() override;
    void fieldforce_ik() override;
    void fieldforce_ad() override;
    void fieldforce_peratom() override;
    void make_rho_groups(int, int, int) override;

    // Older versions call it while a triclinic cell's atoms are still in its own coordinates, so compute() does it
    // later.
    void slabcorr() override
    {
        if (as_pppm && corrects_slab)
            PPPM::slabcorr();
    }

private:
    // For each index of the mesh along one axis.
    struct Axis {
        std::vector<double> deconvolution;
        std::vector<double> power; // of the stencil's discrete transform, averaged over a cell
    };

    struct Start {
        double low[3], high[3], xy, xz, yz;
        bigint atoms;
        double squared_charges;
    } start = {};

    bool has_waves = false;
    meshbasis::Kernel kernel;
    meshbasis::Stencil stencil;
    std::array<Axis, 3> axes;
    int allocated_differentiation = 0;
    std::vector<std::array<double, 3>> gradients; // ik: from a wave of the density to that of the potential's gradient
    std::vector<double> brick;
    std::vector<meshbasis::Stencil::Values> gathered;

    // ad: a charge's mesh energy with itself. It is a sum over the axes of polynomials in the offset's square.
    double self_powers[meshbasis::Stencil::MOST_TERMS][3] = {};
    double self_mean = 0;

    void swap_start();
    void init_as_at_start();
    void fill_waves();
    void fill_gradients();
    void couple_self();
    void unpack_inverse(FFT_SCALAR ***real, FFT_SCALAR ***imaginary);
    void gather_scalar(FFT_SCALAR ***source);
    void correct_net_charge();

    FFT_SCALAR *start_of(FFT_SCALAR ***values) const
    {
        return &values[nzlo_out][nylo_out][nxlo_out];
    }
};

}

#endif
