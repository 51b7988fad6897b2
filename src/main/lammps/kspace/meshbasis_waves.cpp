// The part of MeshbasisEngine that works on waves: the influence function, and the way from density to field.

#include "meshbasis_engine.h"

#include "domain.h"
#include "fft3d_wrap.h"
#include "math_const.h"
#include "math_extra.h"
#include "meshbasis_host.h"

#include <algorithm>
#include <cmath>

using namespace LAMMPS_NS;
using MathConst::MY_2PI;
using MathConst::MY_4PI;

namespace {

int signed_index(int i, int size)
{
    return 2 * i >= size ? i - size : i;
}

}

// The gentle factor is 1 / transform^2 within the band, and Hockney and Eastwood's choice at its edge.
void MeshbasisEngine::install(const meshbasis_window &window, const meshbasis::Kernel &split)
{
    kernel = split;
    g_ewald = kernel.beta();
    stencil.set_window(window);
    for (int axis = 0; axis < 3; axis++) {
        const int size = mesh()[axis];
        Axis &table = axes[axis];
        if (axis > 0 && size == mesh()[axis - 1]) {
            table = axes[axis - 1];
            continue;
        }
        table.deconvolution.resize(size);
        table.power.resize(size);
        for (int i = 0; 2 * i <= size; i++) {
            const double mu = static_cast<double>(i) / size, gentle = meshbasis_deconvolution(&window, mu);
            table.deconvolution[i] = table.deconvolution[(size - i) % size] = gentle;
            table.power[i] = table.power[(size - i) % size] =
                std::abs(meshbasis_transform(&window, mu)) / std::sqrt(gentle);
        }
    }
}

// Called whenever the box changes. The window and the split stay, so that the energy does not jump.
void MeshbasisEngine::setup()
{
    cell = meshbasis_host::cell(lmp, slab_volfactor);
    if (as_pppm)
        return PPPM::setup();
    has_waves = true;
    volume = cell.volume;
    // In a triclinic cell PPPM works on coordinates in units of the box's edges.
    delxinv = nx_pppm * (triclinic ? 1 : cell.reciprocal[0][0]);
    delyinv = ny_pppm * (triclinic ? 1 : cell.reciprocal[1][1]);
    delzinv = nz_pppm * (triclinic ? 1 / slab_volfactor : cell.reciprocal[2][2]);
    delvolinv = 1.0 * nx_pppm * ny_pppm * nz_pppm / volume;
    fill_waves();
    if (differentiation_flag)
        couple_self();
    else
        fill_gradients();
}

void MeshbasisEngine::fill_waves()
{
    const double(*reciprocal)[3] = cell.reciprocal;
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
                double slope = 0;
                const double factor = squared > 0 ? kernel.at(squared, slope) : 0;
                greensfn[n] = deconvolution * axes[0].deconvolution[a] * factor * inverse;
                const double strain = std::abs(factor) > 0 ? 2 * (slope / factor - inverse) : 0;
                const double stress[6] = {1 + strain * x * x, 1 + strain * y * y, 1 + strain * z * z, strain * x * y,
                    strain * x * z, strain * y * z};
                std::copy(stress, stress + 6, vg[n]);
            }
        }
}

// Two components share one inverse FFT, so each must come out exactly real. The index size / 2 stands for two waves,
// of either sign, and gets their mean.
void MeshbasisEngine::fill_gradients()
{
    const meshbasis::Mesh sizes = mesh();
    gradients.resize(nfft);
    int n = 0;
    for (int c = nzlo_fft; c <= nzhi_fft; c++)
        for (int b = nylo_fft; b <= nyhi_fft; b++)
            for (int a = nxlo_fft; a <= nxhi_fft; a++, n++) {
                double wave[3] = {fkx[triclinic ? n : a], fky[triclinic ? n : b], fkz[triclinic ? n : c]};
                gradients[n] = {greensfn[n] * wave[0], greensfn[n] * wave[1], greensfn[n] * wave[2]};
                if (2 * a != nx_pppm && 2 * b != ny_pppm && 2 * c != nz_pppm)
                    continue;
                const int index[3] = {a, b, c};
                double influence = MY_4PI, slope;
                for (int axis = 0; axis < 3; axis++) {
                    influence *= axes[axis].deconvolution[index[axis]];
                    for (int d = 0; d < 3 && 2 * index[axis] == sizes[axis]; d++)
                        wave[d] += MY_2PI * sizes[axis] * cell.reciprocal[axis][d];
                }
                const double squared = MathExtra::lensq3(wave);
                influence *= kernel.at(squared, slope) / squared;
                for (int d = 0; d < 3; d++)
                    gradients[n][d] = (gradients[n][d] + influence * wave[d]) / 2;
            }
}

// A charge's mesh energy with itself is, along each axis, a quadratic form in its stencil weights.
void MeshbasisEngine::couple_self()
{
    const meshbasis::Mesh sizes = mesh();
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
        double coupling[meshbasis::Stencil::MOST_ORDER] = {}; // between two weights, by their distance
        for (int i = 0; i < sizes[axis]; i++) {
            self_mean += planes[starts[axis] + i];
            for (int distance = 0; distance < stencil.order; distance++)
                coupling[distance] +=
                    planes[starts[axis] + i] / axes[axis].power[i] * std::cos(MY_2PI * i * distance / sizes[axis]);
        }
        for (double *powers : self_powers)
            powers[axis] = 0;
        for (int p = 0; p < stencil.terms; p++)
            for (int r = p % 2; r < stencil.terms; r += 2)
                for (int j = 0; j < stencil.order; j++)
                    for (int k = 0; k < stencil.order; k++)
                        self_powers[(p + r) / 2][axis] +=
                            coupling[std::abs(j - k)] * stencil.powers[p][j] * stencil.powers[r][k];
    }
}

// Three FFTs where PPPM has four. PPPM::compute() goes on to scale the energy and the virial.
void MeshbasisEngine::poisson_ik()
{
    if (as_pppm)
        return PPPM::poisson_ik();
    const double per_point = 1 / (1.0 * nx_pppm * ny_pppm * nz_pppm);
    for (long n = 0; n < nfft; n++) {
        work1[2 * n] = density_fft[n] * per_point;
        work1[2 * n + 1] = 0;
    }
    fft1->compute(work1, work1, FFT3d::FORWARD);
    if (eflag_global || vflag_global) {
        double sums[7] = {};
        for (long n = 0; n < nfft; n++) {
            const double share = greensfn[n] * (work1[2 * n] * work1[2 * n] + work1[2 * n + 1] * work1[2 * n + 1]);
            sums[6] += share;
            for (int k = 0; k < 6; k++)
                sums[k] += share * vg[n][k];
        }
        energy += eflag_global ? sums[6] : 0;
        for (int k = 0; k < 6 && vflag_global; k++)
            virial[k] += sums[k];
    }
    for (long n = 0; n < nfft; n++) {
        const double real = work1[2 * n], imaginary = work1[2 * n + 1];
        work2[2 * n] = -gradients[n][0] * imaginary - gradients[n][1] * real;
        work2[2 * n + 1] = gradients[n][0] * real - gradients[n][1] * imaginary;
    }
    unpack_inverse(vdx_brick, vdy_brick);
    for (long n = 0; n < nfft; n++) {
        work2[2 * n] = -gradients[n][2] * work1[2 * n + 1];
        work2[2 * n + 1] = gradients[n][2] * work1[2 * n];
    }
    unpack_inverse(vdz_brick, nullptr);
    if (evflag_atom) {
        for (long n = 0; n < 2L * nfft; n++)
            work1[n] *= greensfn[n / 2];
        poisson_peratom();
    }
}

void MeshbasisEngine::unpack_inverse(FFT_SCALAR ***real, FFT_SCALAR ***imaginary)
{
    fft2->compute(work2, work2, FFT3d::BACKWARD);
    const int width = nxhi_in - nxlo_in + 1;
    const FFT_SCALAR *row = work2;
    for (int c = nzlo_in; c <= nzhi_in; c++)
        for (int b = nylo_in; b <= nyhi_in; b++, row += 2 * width)
            for (int part = 0; part < (imaginary ? 2 : 1); part++) {
                FFT_SCALAR *target = (part ? imaginary : real)[c][b] + nxlo_in;
                for (int a = 0; a < width; a++)
                    target[a] = row[2 * a + part];
            }
}
