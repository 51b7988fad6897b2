#include "pppm_meshbasis.h"

#include "atom.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "math_const.h"
#include "math_extra.h"
#include "meshbasis_source.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

using namespace LAMMPS_NS;
using MathConst::MY_2PI;
using MathConst::MY_4PI;

namespace {

// Above this a single-precision FFT loses more than the window gains.
constexpr double SINGLE_PRECISION_AMPLIFICATION = 5e3;

// Above this a window gains little, and stock PPPM, which lets each of the two errors reach the accuracy by itself, may
// choose the coarser mesh. That mesh is then taken: the optimal window is the more accurate on it.
constexpr double TRUNCATION_BETA_H = 0.55;

// A change of the spacing by this share raises the error about threefold.
constexpr double NOTABLE_DRIFT = 0.15;

// The midpoint rule is exact enough: the stencil's power hardly varies within a cell.
constexpr int CELL_SAMPLES = 32;

int signed_index(int i, int size)
{
    return 2 * i >= size ? i - size : i;
}

}

void PPPMMeshbasis::settings(int narg, char **arg)
{
    if (narg != 2)
        error->all(FLERR,
            "Usage: kspace_style pppm/meshbasis ACCURACY SOURCE, where SOURCE is the service's URL or a table file");
    PPPM::settings(1, arg);
    source = arg[1];
    ladder.clear();
}

// PPPM::init() refuses ad in a triclinic cell and retunes g_ewald for the B-spline. Two flags hide both from it until
// set_grid_global(), which it calls between them, has run.
void PPPMMeshbasis::init()
{
    const int gewald_given = gewaldflag;
    scheme = differentiation_flag == 1 ? MESHBASIS_AD : MESHBASIS_IK;
    differentiation_flag = 0;
    PPPM::init();
    gewaldflag = gewald_given;
    drift_reported = false;
    if (me == 0)
        utils::logmesg(lmp,
            fmt::format("  meshbasis window: beta*h = {:.6g}, diff {}, from {}\n"
                        "  meshbasis estimated mesh error = {:.6g}, {:.3g} times below the B-spline's\n",
                window.beta_h, scheme == MESHBASIS_AD ? "ad" : "ik", source, mesh_error,
                window.bspline / std::hypot(window.aliasing, window.truncation)));
}

void PPPMMeshbasis::set_grid_global()
{
    differentiation_flag = scheme == MESHBASIS_AD;
    if (order < LEAST_ORDER || order > MOST_ORDER)
        error->all(FLERR, "pppm/meshbasis supports orders {} to {}, not {}", +LEAST_ORDER, +MOST_ORDER, order);
    restore_bspline_estimate();
    load_ladder();
    measure_cell();
    const MeshbasisTuner estimates = tuner();
    choose_mesh(estimates);
    const MeshbasisTuner::Mesh mesh = {nx_pppm, ny_pppm, nz_pppm};
    const double beta_h = g_ewald * estimates.rms_spacing(mesh);
    if (!estimates.select(beta_h, window))
        error->all(FLERR,
            "pppm/meshbasis has windows for g_ewald * spacing from {} to {}, but this run has {:.4g}. Change gewald or "
            "mesh",
            ladder.front().beta_h, ladder.back().beta_h, beta_h);
    mesh_error = estimates.mesh_error(mesh, g_ewald);
    if (!std::isfinite(mesh_error))
        error->all(FLERR, "pppm/meshbasis: g_ewald * spacing is above {} along one axis. Use a finer mesh",
            ladder.back().beta_h);
    if (sizeof(FFT_SCALAR) < sizeof(double) && window.amplification > SINGLE_PRECISION_AMPLIFICATION)
        error->all(FLERR, "pppm/meshbasis: this window needs double-precision FFTs. Use a lower order or a finer mesh");
    for (int axis = 0; axis < 3; axis++)
        tabulate_axis(axes[axis], mesh[axis]);
    replace_bspline_estimate();
}

// PPPM::init() logs an accuracy, for ik from a series with the coefficients acons. One term makes it this window's.
void PPPMMeshbasis::replace_bspline_estimate()
{
    bspline_series.assign(acons[order], acons[order] + order);
    std::fill(acons[order], acons[order] + order, 0.0);
    acons[order][0] = 1;
    const double unscaled = compute_df_kspace();
    acons[order][0] = unscaled > 0 ? mesh_error * mesh_error / (unscaled * unscaled) : 0;
}

void PPPMMeshbasis::restore_bspline_estimate()
{
    std::copy(bspline_series.begin(), bspline_series.end(), acons[bspline_series.size()]);
    bspline_series.clear();
}

// The same for ad, which PPPM asks for in Hockney and Eastwood's measure.
double PPPMMeshbasis::compute_qopt()
{
    if (bspline_series.empty())
        return PPPM::compute_qopt();
    const double scaled = q2 > 0 ? mesh_error * domain->xprd * domain->yprd * domain->zprd * slab_volfactor / q2 : 0;
    return scaled * scaled * atom->natoms;
}

void PPPMMeshbasis::load_ladder()
{
    if (!ladder.empty() && ladder.front().order == order && ladder.front().scheme == scheme)
        return;
    std::string failure;
    int entries = 0;
    if (me == 0) {
        try {
            ladder = meshbasis_load_ladder(source, order, scheme);
            entries = static_cast<int>(ladder.size());
        } catch (const std::runtime_error &cause) {
            failure = cause.what();
        }
    }
    MPI_Bcast(&entries, 1, MPI_INT, 0, world);
    if (entries == 0)
        error->all(FLERR, "pppm/meshbasis: " + failure);
    ladder.resize(entries);
    MPI_Bcast(ladder.data(), entries * static_cast<int>(sizeof(meshbasis_window)), MPI_BYTE, 0, world);
}

void PPPMMeshbasis::measure_cell()
{
    const double *inverse = domain->h_inv;
    const double skewed = triclinic ? 1 : 0;
    const double rows[3][3] = {{inverse[0], skewed * inverse[5], skewed * inverse[4]},
        {0, inverse[1], skewed * inverse[3]}, {0, 0, inverse[2] / slab_volfactor}};
    std::copy(&rows[0][0], &rows[0][0] + 9, &reciprocal[0][0]);
    volume = domain->xprd * domain->yprd * domain->zprd * slab_volfactor;
}

MeshbasisTuner PPPMMeshbasis::tuner()
{
    const double skewed = triclinic ? 1 : 0;
    const double third_edge[] = {skewed * domain->xz, skewed * domain->yz, domain->zprd * slab_volfactor};
    const std::array<double, 3> lengths = {
        domain->xprd, std::hypot(skewed * domain->xy, domain->yprd), MathExtra::len3(third_edge)};
    std::array<double, 3> skews;
    for (int axis = 0; axis < 3; axis++)
        skews[axis] = lengths[axis] * MathExtra::len3(reciprocal[axis]);
    const double atoms = std::max<double>(1, atom->natoms);
    return {ladder, lengths, skews, cutoff, q2 / std::sqrt(atoms * volume / slab_volfactor)};
}

void PPPMMeshbasis::choose_mesh(const MeshbasisTuner &estimates)
{
    if (q2 == 0 && !(gewaldflag && gridflag))
        error->all(FLERR, "pppm/meshbasis needs kspace_modify gewald and mesh for a system without charges");
    const int mesh_given = gridflag;
    if (!mesh_given) {
        const MeshbasisTuner::Mesh mesh = estimates.coarsest_mesh(accuracy, gewaldflag ? g_ewald : 0);
        if (mesh[0] == 0)
            error->all(FLERR, "pppm/meshbasis cannot reach this accuracy at order {}. Ask for less, or raise the order",
                order);
        const double beta = gewaldflag ? g_ewald : estimates.best_beta(mesh);
        const bool compare = beta * estimates.rms_spacing(mesh) > TRUNCATION_BETA_H && !triclinic;
        if (compare)
            PPPM::set_grid_global();
        if (!compare || 1.0 * nx_pppm * ny_pppm * nz_pppm >= 1.0 * mesh[0] * mesh[1] * mesh[2]) {
            nx_pppm = mesh[0];
            ny_pppm = mesh[1];
            nz_pppm = mesh[2];
        }
    }
    // With both given, PPPM only rounds the sizes up and records the spacings.
    const bool beta_given = gewaldflag;
    gridflag = gewaldflag = 1;
    PPPM::set_grid_global();
    gridflag = mesh_given;
    if (!beta_given)
        g_ewald = estimates.best_beta({nx_pppm, ny_pppm, nz_pppm});
}

// Within the band transform^2 / power^2 is 1 / transform^2. At its edge it is Hockney and Eastwood's gentler choice.
void PPPMMeshbasis::tabulate_axis(Axis &axis, int size) const
{
    axis.deconvolution.resize(size);
    axis.power.assign(size, 0.0);
    for (int i = 0; i < size; i++) {
        const double mu = std::abs(signed_index(i, size)) / static_cast<double>(size);
        for (int sample = 0; sample < CELL_SAMPLES; sample++) {
            double weights[MOST_ORDER], re = 0, im = 0;
            meshbasis_stencil(&window, (sample + 0.5) / CELL_SAMPLES, weights, nullptr);
            for (int k = 0; k < order; k++) {
                re += weights[k] * std::cos(MY_2PI * mu * k);
                im += weights[k] * std::sin(MY_2PI * mu * k);
            }
            axis.power[i] += (re * re + im * im) / CELL_SAMPLES;
        }
        axis.deconvolution[i] = std::pow(meshbasis_transform(&window, mu) / axis.power[i], 2);
    }
}

// Called whenever the box changes. The window stays, so that the energy does not jump, and no alias is summed.
void PPPMMeshbasis::setup()
{
    measure_cell();
    delxinv = nx_pppm * (triclinic ? 1 : reciprocal[0][0]);
    delyinv = ny_pppm * (triclinic ? 1 : reciprocal[1][1]);
    delzinv = nz_pppm * (triclinic ? 1 : reciprocal[2][2]);
    delvolinv = 1.0 * nx_pppm * ny_pppm * nz_pppm / volume;
    install_window();
    check_drift();
    fill_waves();
    if (scheme == MESHBASIS_AD)
        couple_self();
}

// PPPM puts the B-spline back whenever it reallocates.
void PPPMMeshbasis::install_window()
{
    for (int cell = 0; cell < order; cell++)
        for (int power = 0; power < order; power++) {
            const double coefficient = window.coefficients[cell * order + power];
            rho_coeff[power][cell + nlower] = coefficient;
            if (power > 0)
                drho_coeff[power - 1][cell + nlower] = power * coefficient;
        }
}

void PPPMMeshbasis::check_drift()
{
    const double beta_h = g_ewald * tuner().rms_spacing({nx_pppm, ny_pppm, nz_pppm});
    if (drift_reported || beta_h < (1 + NOTABLE_DRIFT) * window.beta_h)
        return;
    drift_reported = true;
    if (me == 0)
        error->warning(FLERR,
            "pppm/meshbasis: the box has grown, and the force error with it. A new run command chooses the mesh and "
            "the window anew");
}

void PPPMMeshbasis::fill_waves()
{
    const double decay = 0.25 / (g_ewald * g_ewald);
    int n = 0;
    for (int c = nzlo_fft; c <= nzhi_fft; c++)
        for (int b = nylo_fft; b <= nyhi_fft; b++) {
            double row[3];
            for (int d = 0; d < 3; d++)
                row[d] = MY_2PI *
                    (signed_index(b, ny_pppm) * reciprocal[1][d] + signed_index(c, nz_pppm) * reciprocal[2][d]);
            const double deconvolution = MY_4PI * axes[1].deconvolution[b] * axes[2].deconvolution[c];
            for (int a = nxlo_fft; a <= nxhi_fft; a++, n++) {
                const double along = MY_2PI * signed_index(a, nx_pppm);
                const double x = row[0] + along * reciprocal[0][0], y = row[1] + along * reciprocal[0][1],
                             z = row[2] + along * reciprocal[0][2];
                fkx[triclinic ? n : a] = x;
                fky[triclinic ? n : b] = y;
                fkz[triclinic ? n : c] = z;
                const double squared = x * x + y * y + z * z, inverse = squared > 0 ? 1 / squared : 0;
                greensfn[n] = deconvolution * axes[0].deconvolution[a] * std::exp(-decay * squared) * inverse;
                const double strain = -2 * (inverse + decay);
                const double stress[6] = {1 + strain * x * x, 1 + strain * y * y, 1 + strain * z * z, strain * x * y,
                    strain * x * z, strain * y * z};
                std::copy(stress, stress + 6, vg[n]);
            }
        }
}

// A charge's mesh energy with itself is, along each axis, a quadratic form in its stencil weights.
void PPPMMeshbasis::couple_self()
{
    const int sizes[3] = {nx_pppm, ny_pppm, nz_pppm};
    const int starts[3] = {0, nx_pppm, nx_pppm + ny_pppm};
    std::vector<double> planes(nx_pppm + ny_pppm + nz_pppm, 0.0);
    int n = 0;
    for (int c = nzlo_fft; c <= nzhi_fft; c++)
        for (int b = nylo_fft; b <= nyhi_fft; b++) {
            const double across = axes[1].power[b] * axes[2].power[c] / (2 * volume);
            double row = 0;
            for (int a = nxlo_fft; a <= nxhi_fft; a++) {
                const double energy = greensfn[n++] * axes[0].power[a] * across;
                planes[a] += energy;
                row += energy;
            }
            planes[starts[1] + b] += row;
            planes[starts[2] + c] += row;
        }
    MPI_Allreduce(MPI_IN_PLACE, planes.data(), static_cast<int>(planes.size()), MPI_DOUBLE, MPI_SUM, world);
    self_mean = 0;
    for (int axis = 0; axis < 3; axis++) {
        std::fill(self_coupling[axis], self_coupling[axis] + order, 0.0);
        for (int i = 0; i < sizes[axis]; i++) {
            self_mean += planes[starts[axis] + i];
            for (int distance = 0; distance < order; distance++)
                self_coupling[axis][distance] +=
                    planes[starts[axis] + i] / axes[axis].power[i] * std::cos(MY_2PI * i * distance / sizes[axis]);
        }
    }
}

// The part of a charge's self-energy that depends on its place in the cell is taken out of both force and energy, so
// that the one stays the exact gradient of the other.
void PPPMMeshbasis::fieldforce_ad()
{
    const double inverse_spacing[3] = {delxinv, delyinv, delzinv};
    const int sizes[3] = {nx_pppm, ny_pppm, nz_pppm};
    for (int i = 0; i < atom->nlocal; i++) {
        const int *home = part2grid[i];
        FFT_SCALAR offset[3];
        for (int axis = 0; axis < 3; axis++)
            offset[axis] = home[axis] + shiftone - (atom->x[i][axis] - boxlo[axis]) * inverse_spacing[axis];
        compute_rho1d(offset[0], offset[1], offset[2]);
        compute_drho1d(offset[0], offset[1], offset[2]);

        double field[3] = {0, 0, 0};
        for (int c = nlower; c <= nupper; c++)
            for (int b = nlower; b <= nupper; b++) {
                const FFT_SCALAR *potential = u_brick[home[2] + c][home[1] + b] + home[0];
                double value = 0, slope = 0;
                for (int a = nlower; a <= nupper; a++) {
                    value += rho1d[0][a] * potential[a];
                    slope += drho1d[0][a] * potential[a];
                }
                field[0] += slope * rho1d[1][b] * rho1d[2][c];
                field[1] += value * drho1d[1][b] * rho1d[2][c];
                field[2] += value * rho1d[1][b] * drho1d[2][c];
            }

        const double charge = atom->q[i];
        double self_energy = -self_mean;
        for (int axis = 0; axis < 3; axis++) {
            for (int j = nlower; j <= nupper; j++) {
                double own = 0;
                for (int k = nlower; k <= nupper; k++)
                    own += self_coupling[axis][std::abs(j - k)] * rho1d[axis][k];
                self_energy += own * rho1d[axis][j];
                field[axis] -= 2 * charge * own * drho1d[axis][j];
            }
            for (int d = 0; d < (slabflag == 2 ? 2 : 3); d++)
                atom->f[i][d] += qqrd2e * scale * charge * field[axis] * sizes[axis] * reciprocal[axis][d];
        }
        // PPPM::compute() goes on to multiply these by volume / 2 and by 1 / 2.
        if (eflag_global)
            energy -= 2 * charge * charge * self_energy / volume;
        if (eflag_atom)
            eatom[i] -= 2 * charge * charge * self_energy;
    }
}
