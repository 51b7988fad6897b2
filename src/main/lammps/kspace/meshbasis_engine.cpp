// The part of MeshbasisEngine that works on atoms. meshbasis_waves.cpp has the rest.

#include "meshbasis_engine.h"

#include "atom.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "math_extra.h"
#include "meshbasis_host.h"

#include <algorithm>

using namespace LAMMPS_NS;

void MeshbasisEngine::read_system()
{
    two_charge();
    scale = 1;
    qqrd2e = force->qqrd2e;
    qsum_qsq();
    natoms_original = atom->natoms;
    cell = meshbasis_host::cell(lmp, slab_volfactor);
}

void MeshbasisEngine::release_mesh()
{
    // PPPM frees its arrays by the flags that they were made with.
    std::swap(differentiation_flag, allocated_differentiation);
    deallocate();
    if (peratom_allocate_flag)
        deallocate_peratom();
    if (group_allocate_flag)
        deallocate_groups();
    std::swap(differentiation_flag, allocated_differentiation);
    fft1 = fft2 = nullptr;
    remap = nullptr;
    gc = nullptr;
}

void MeshbasisEngine::allocate_mesh(const meshbasis::Mesh &sizes, int stencil_order)
{
    release_mesh();
    as_pppm = has_waves = false;
    allocated_differentiation = differentiation_flag;
    triclinic = domain->triclinic;
    nx_pppm = sizes[0];
    ny_pppm = sizes[1];
    nz_pppm = sizes[2];
    // With nozforce, older versions give the planes of a slab's empty space to no rank, and compute with garbage.
    const int asked = slabflag;
    if (slab_volfactor > 1)
        slabflag = 1;
    std::swap(order, stencil_order);
    set_grid_local();
    slabflag = asked;
    allocate();
    std::swap(order, stencil_order);
}

void MeshbasisEngine::MESHBASIS_RESET_GRID()
{
    if (as_pppm)
        return PPPM::MESHBASIS_RESET_GRID();
    allocate_mesh(mesh(), stencil.order);
    if (!overlap_allowed && !gc->ghost_adjacent())
        error->all(
            FLERR, "pppm/meshbasis: the stencil now reaches past the next rank, against kspace_modify overlap no");
    setup();
}

void MeshbasisEngine::follow_box()
{
    if ((!as_pppm && !has_waves) || meshbasis_host::cell(lmp, slab_volfactor).strain_from(cell) > 0)
        setup();
}

void MeshbasisEngine::compute(int eflag, int vflag)
{
    PPPM::compute(eflag, vflag);
    if (as_pppm)
        return;
    if (slabflag == 1 && corrects_slab)
        PPPM::slabcorr();
    if (!kernel.is_gaussian())
        correct_net_charge();
}

// PPPM has added the Gaussian's energy of a net charge, and no virial for it. Without that virial the pressure would
// depend on the split.
void MeshbasisEngine::correct_net_charge()
{
    const double potential = qqrd2e * scale * qsum / volume;
    const double whole = potential * kernel.net_charge();
    const double missing = whole - potential * meshbasis::Kernel(g_ewald).net_charge();
    if (eflag_global)
        energy += qsum * missing;
    for (int i = 0; i < atom->nlocal && eflag_atom; i++)
        eatom[i] += atom->q[i] * missing;
    for (int d = 0; d < 3; d++) {
        if (vflag_global)
            virial[d] += qsum * whole;
        for (int i = 0; i < atom->nlocal && vflag_atom; i++)
            vatom[i][d] += atom->q[i] * whole;
    }
}

MeshbasisEngine::MeshSums MeshbasisEngine::mesh_sums(MeshbasisTip4p &tip4p)
{
    MeshSums sums = {std::vector<double>(3L * atom->nlocal, 0.0), 0, {}};
    double *own = sums.forces.empty() ? nullptr : atom->f[0];
    double whole = 1;
    tip4p.find_molecules(false);
    tip4p.displace();
    std::swap(scale, whole);
    std::swap_ranges(sums.forces.begin(), sums.forces.end(), own);
    setup();
    MeshbasisEngine::compute(ENERGY_GLOBAL, VIRIAL_PAIR);
    std::swap_ranges(sums.forces.begin(), sums.forces.end(), own);
    std::swap(scale, whole);
    tip4p.restore();
    sums.energy = energy;
    // With erfc the style leaves the net charge's virial out on purpose, as pppm does.
    const double left_out = kernel.is_gaussian() ? qqrd2e * qsum * qsum / volume * kernel.net_charge() : 0;
    for (int k = 0; k < 6; k++)
        sums.virial[k] = virial[k] + (k < 3 ? left_out : 0);
    return sums;
}

void MeshbasisEngine::particle_map()
{
    if (as_pppm)
        return PPPM::particle_map();
    stencil.size[0] = nxhi_out - nxlo_out + 1;
    stencil.size[1] = nyhi_out - nylo_out + 1;
    stencil.size[2] = nzhi_out - nzlo_out + 1;
    const double per_length[3] = {delxinv, delyinv, delzinv};
    const double shifts[3] = {
        -boxlo[0] * delxinv - nxlo_out, -boxlo[1] * delyinv - nylo_out, -boxlo[2] * delzinv - nzlo_out};
    if (!stencil.locate(atom->x, atom->q, atom->nlocal, per_length, shifts))
        error->one(FLERR, "Out of range atoms - cannot compute PPPM");
    gathered.resize(stencil.sites.size());
    brick.resize((differentiation_flag ? 1L : 3L) * ngrid + meshbasis::Stencil::PADDING);
}

void MeshbasisEngine::make_rho()
{
    if (as_pppm)
        return PPPM::make_rho();
    std::fill_n(brick.begin(), ngrid + meshbasis::Stencil::PADDING, 0.0);
    stencil.spread(delvolinv, brick.data());
    std::copy_n(brick.begin(), ngrid, start_of(density_brick));
}

// compute group/group runs PPPM's own loops, which fit a window of degree order - 1.
void MeshbasisEngine::make_rho_groups(int first, int second, int same)
{
    if (as_pppm)
        return PPPM::make_rho_groups(first, second, same);
    for (int power = 0; power < order; power++)
        for (int k = 0; k < order; k++)
            rho_coeff[power][nlower + k] = (power % 2 ? -1 : 1) * stencil.powers[power][k];
    PPPM::particle_map();
    PPPM::make_rho_groups(first, second, same);
}

void MeshbasisEngine::fieldforce_ik()
{
    if (as_pppm)
        return PPPM::fieldforce_ik();
    const FFT_SCALAR *x = start_of(vdx_brick), *y = start_of(vdy_brick), *z = start_of(vdz_brick);
    for (long n = 0; n < ngrid; n++) {
        brick[3 * n] = x[n];
        brick[3 * n + 1] = y[n];
        brick[3 * n + 2] = z[n];
    }
    stencil.gather_vector(brick.data(), gathered.data());
    const double unit = qqrd2e * scale, along_z = slabflag == 2 ? 0 : 1;
    double squares = 0;
    const meshbasis::Stencil::Values *gradient = gathered.data();
    for (const meshbasis::Stencil::Site &site : stencil.sites) {
        double *f = atom->f[site.atom];
        const double charge = unit * site.charge;
        squares += site.charge * site.charge * MathExtra::lensq3(gradient->data());
        f[0] -= charge * (*gradient)[0];
        f[1] -= charge * (*gradient)[1];
        f[2] -= charge * (*gradient++)[2] * along_z;
    }
    squared_forces = squares;
}

void MeshbasisEngine::gather_scalar(FFT_SCALAR ***source)
{
    std::copy_n(start_of(source), ngrid, brick.begin());
    stencil.gather_slopes(brick.data(), gathered.data());
}

// The part of a charge's self-energy that depends on its place in the cell is taken out of both force and energy, so
// that the one stays the exact gradient of the other.
void MeshbasisEngine::fieldforce_ad()
{
    if (as_pppm)
        return PPPM::fieldforce_ad();
    gather_scalar(u_brick);
    double to_force[3][3];
    for (int axis = 0; axis < 3; axis++)
        for (int d = 0; d < 3; d++)
            to_force[axis][d] = slabflag == 2 && d == 2 ? 0 : mesh()[axis] * cell.reciprocal[axis][d];
    const double unit = qqrd2e * scale;
    double all_self = 0, all_squares = 0;
    const meshbasis::Stencil::Values *slopes = gathered.data();
    for (const meshbasis::Stencil::Site &site : stencil.sites) {
        const double *t = site.offset, squares[3] = {t[0] * t[0], t[1] * t[1], t[2] * t[2]};
        double self[3] = {}, self_slope[3] = {}, pull[3];
        for (int power = stencil.terms - 1; power >= 0; power--)
            for (int axis = 0; axis < 3; axis++) {
                self_slope[axis] = self_slope[axis] * squares[axis] + self[axis];
                self[axis] = self[axis] * squares[axis] + self_powers[power][axis];
            }
        for (int axis = 0; axis < 3; axis++)
            pull[axis] = site.charge * (2 * site.charge * t[axis] * self_slope[axis] - (*slopes)[axis]);
        slopes++;
        double *f = atom->f[site.atom];
        for (int d = 0; d < 3; d++) {
            const double along = pull[0] * to_force[0][d] + pull[1] * to_force[1][d] + pull[2] * to_force[2][d];
            f[d] += unit * along;
            all_squares += along * along;
        }
        // PPPM::compute() goes on to multiply the whole energy by volume / 2, and an atom's by 1 / 2.
        const double twice = 2 * site.charge * site.charge * (self[0] + self[1] + self[2] - self_mean);
        all_self += twice;
        if (eflag_atom)
            eatom[site.atom] -= twice;
    }
    squared_forces = all_squares;
    if (eflag_global)
        energy -= all_self / volume;
}

void MeshbasisEngine::fieldforce_peratom()
{
    if (as_pppm)
        return PPPM::fieldforce_peratom();
    FFT_SCALAR ***const sources[7] = {v0_brick, v1_brick, v2_brick, v3_brick, v4_brick, v5_brick, u_brick};
    for (int k = vflag_atom ? 0 : 6; k < (eflag_atom ? 7 : 6); k++) {
        gather_scalar(sources[k]);
        for (size_t s = 0; s < gathered.size(); s++) {
            const meshbasis::Stencil::Site &site = stencil.sites[s];
            (k < 6 ? vatom[site.atom][k] : eatom[site.atom]) += site.charge * gathered[s][3];
        }
    }
}
