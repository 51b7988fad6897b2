#include "direct_ewald.h"

#include <cmath>
#include <complex>

namespace {

using Sums = RandomSystem::Sums;

// Both halves are cut off where their Gaussian has fallen to exp(-DECAY^2).
constexpr double DECAY = 4.6;

constexpr int AXES[6][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};

double dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

// Calls visit(point) for all points of the lattice within the reach, and for some more.
template <class Visit> void visit_lattice(const double (*basis)[3], const double (*dual)[3], double reach, Visit visit)
{
    int most[3];
    for (int axis = 0; axis < 3; axis++)
        most[axis] = static_cast<int>(reach * std::sqrt(dot(dual[axis], dual[axis]))) + 1;
    for (int a = -most[0]; a <= most[0]; a++)
        for (int b = -most[1]; b <= most[1]; b++)
            for (int c = -most[2]; c <= most[2]; c++) {
                double point[3];
                for (int d = 0; d < 3; d++)
                    point[d] = a * basis[0][d] + b * basis[1][d] + c * basis[2][d];
                visit(point);
            }
}

void add_images(const RandomSystem &system, double beta, Sums &sums)
{
    visit_lattice(system.cell.edges, system.cell.reciprocal, DECAY / beta, [&](const double *shift) {
        for (int i = 0; i < system.own; i++)
            for (int j = 0; j < system.own; j++) {
                const double *a = &system.x[3 * i], *b = &system.x[3 * j];
                const double apart[3] = {a[0] - b[0] - shift[0], a[1] - b[1] - shift[1], a[2] - b[2] - shift[2]};
                const double squared = dot(apart, apart);
                if (squared == 0 || squared * beta * beta > DECAY * DECAY)
                    continue;
                const double product = system.coulomb.constant * system.q[i] * system.q[j], r = std::sqrt(squared);
                const double energy = product * std::erfc(beta * r) / r;
                const double pull = (energy + product * M_2_SQRTPI * beta * std::exp(-beta * beta * squared)) / squared;
                sums.atom_energy[i] += energy / 2;
                for (int d = 0; d < 3; d++)
                    sums.force[3 * i + d] += pull * apart[d];
                for (int k = 0; k < 6; k++)
                    sums.atom_virial[6 * i + k] += pull * apart[AXES[k][0]] * apart[AXES[k][1]] / 2;
            }
    });
}

// The waves are in cycles for each length.
void add_waves(const RandomSystem &system, double beta, Sums &sums)
{
    const double reach = DECAY * beta / M_PI, width = M_PI * M_PI / (beta * beta);
    std::vector<std::complex<double>> terms(system.own);
    visit_lattice(system.cell.reciprocal, system.cell.edges, reach, [&](const double *wave) {
        const double squared = dot(wave, wave);
        if (squared == 0 || squared > reach * reach)
            return;
        std::complex<double> all = 0;
        for (int i = 0; i < system.own; i++)
            all += terms[i] = system.q[i] * std::polar(1.0, 2 * M_PI * dot(wave, &system.x[3 * i]));
        const double factor =
            system.coulomb.constant * std::exp(-width * squared) / (2 * M_PI * system.cell.volume * squared);
        for (int i = 0; i < system.own; i++) {
            const std::complex<double> share = factor * terms[i] * std::conj(all);
            sums.atom_energy[i] += share.real();
            for (int d = 0; d < 3; d++)
                sums.force[3 * i + d] += 4 * M_PI * wave[d] * share.imag();
            for (int k = 0; k < 6; k++)
                sums.atom_virial[6 * i + k] +=
                    share.real() * ((k < 3) - 2 * (1 / squared + width) * wave[AXES[k][0]] * wave[AXES[k][1]]);
        }
    });
}

}

Sums direct_ewald(const RandomSystem &system)
{
    Sums sums;
    sums.force.resize(3 * system.own);
    sums.atom_energy.resize(system.own);
    sums.atom_virial.resize(6 * system.own);
    const double beta = DECAY / std::cbrt(system.cell.volume);
    add_images(system, beta, sums);
    add_waves(system, beta, sums);
    double net = 0;
    for (int i = 0; i < system.own; i++)
        net += system.q[i];
    for (int i = 0; i < system.own; i++) {
        const double charge = system.coulomb.constant * system.q[i];
        const double of_background = -charge * net * M_PI / (2 * beta * beta * system.cell.volume);
        sums.coulomb += sums.atom_energy[i] += of_background - charge * system.q[i] * beta / std::sqrt(M_PI);
        for (int k = 0; k < 6; k++)
            sums.virial[k] += sums.atom_virial[6 * i + k] += k < 3 ? of_background : 0;
    }
    return sums;
}

double rms_difference(const std::vector<double> &a, const std::vector<double> &b, int width)
{
    double squares = 0;
    for (size_t i = 0; i < a.size(); i++)
        squares += (a[i] - b[i]) * (a[i] - b[i]);
    return std::sqrt(squares * width / a.size());
}
