#include "meshbasis_influence.h"

#include "meshbasis_lanes.h"

#include <cmath>

using namespace meshbasis;

namespace {

enum { PLANES, ROWS, LANES };

// The two axes of each of a virial's six components.
constexpr int VIRIAL_AXES[6][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};

// Smaller factors count for nothing, and would make the waves subnormal, which is slow.
constexpr double NEGLIGIBLE = 1e-22;

// This work is bound by memory, so the vectors that every processor has will do.
template <class Real> using Narrow = Lanes<Real, 16 / sizeof(Real)>;

}

// The gentle factor is 1 / transform^2 within the band, and Hockney and Eastwood's choice at its edge.
MeshFunctions::MeshFunctions(const Mesh &mesh, const meshbasis_window &window, Kernel kernel)
    : mesh(mesh), scheme(window.scheme), weights(window), kernel(std::move(kernel))
{
    for (int axis = 0; axis < 3; axis++) {
        const int size = mesh[axis];
        Axis &table = axes[axis];
        table = axes[std::find(mesh.begin(), mesh.end(), size) - mesh.begin()];
        if (!table.power.empty())
            continue;
        table.deconvolution.resize(size);
        table.power.resize(size);
        for (int i = 0; 2 * i <= size; i++) {
            const double mu = static_cast<double>(i) / size, gentle = meshbasis_deconvolution(&window, mu);
            table.deconvolution[i] = table.deconvolution[(size - i) % size] = gentle;
            table.power[i] = table.power[(size - i) % size] =
                std::abs(meshbasis_transform(&window, mu)) / std::sqrt(gentle);
        }
        for (int i = 0; i < size; i++)
            table.cosines.push_back(std::cos(2 * M_PI * i / size));
    }
}

template <class Real>
Influence<Real>::Influence(MeshFunctions &functions, const WaveLayout &layout, Ranks &ranks)
    : functions(functions), layout(layout), ranks(ranks)
{
    const WaveLayout::Level given[3] = {layout.planes, layout.rows, layout.lanes};
    for (int k = 0; k < 3; k++) {
        Level &level = levels[k];
        static_cast<WaveLayout::Level &>(level) = given[k];
        level.size = functions.mesh[level.axis];
        level.odd.assign(k == LANES ? layout.row : level.count, Real());
        level.squared = level.odd;
        for (int n = 0; n < level.count; n++) {
            const int index = level.first + n, with_sign = 2 * index > level.size ? index - level.size : index;
            level.odd[n] = static_cast<Real>(2 * index == level.size ? 0 : with_sign);
            level.squared[n] = static_cast<Real>(with_sign * with_sign);
        }
    }
    factors.resize(2, layout.length() / 2);
}

// Calls visit(plane, row, where its factors start, where its real parts start).
template <class Real> template <class Visit> void Influence<Real>::visit_rows(Visit visit)
{
    for (int p = 0; p < levels[PLANES].count; p++)
        for (int r = 0; r < levels[ROWS].count; r++)
            visit(p, r, p * layout.part + r * layout.row, 2 * p * layout.part + r * layout.row);
}

// Of two components of the wave vector, in units of 1 / length().
template <class Real> typename Influence<Real>::Form Influence<Real>::product(int first, int second) const
{
    Form form;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            const double *a = cell.reciprocal[levels[i].axis], *b = cell.reciprocal[levels[j].axis];
            form[i][j] = 2 * M_PI * M_PI * unit * unit * (a[first] * b[second] + a[second] * b[first]);
        }
    return form;
}

template <class Real> double Influence<Real>::weight_of(int p) const
{
    const int plane = levels[PLANES].first + p;
    return layout.is_half && plane > 0 && 2 * plane != levels[PLANES].size ? 2 : 1;
}

// In a rectangular cell the factors are even along each axis. This is the place of the same ones, if the level has it.
template <class Real> int Influence<Real>::mirror_of(int level, int n) const
{
    const Level &along = levels[level];
    return cell.is_rectangular() && along.count == along.size && n > 0 ? along.size - n : n;
}

template <class Real> void Influence<Real>::follow(const Cell &now)
{
    if (cell.volume > 0 && now.strain_from(cell) == 0)
        return;
    cell = now;
    unit = std::cbrt(cell.volume);
    std::vector<double> by_index[3];
    fill(by_index);
    if (functions.scheme == MESHBASIS_AD)
        couple_self(by_index);
}

// It also sums a charge's mean energy with itself by each level's index, with a wave's mirror image counted at its own.
template <class Real> void Influence<Real>::fill(std::vector<double> *by_index)
{
    Form metric = {};
    for (int d = 0; d < 3; d++) {
        const Form square = product(d, d);
        for (int n = 0; n < 9; n++)
            metric[n / 3][n % 3] += square[n / 3][n % 3];
    }
    const MeshFunctions::Axis *tables[3];
    for (int k = 0; k < 3; k++) {
        tables[k] = &functions.axes[levels[k].axis];
        by_index[k].assign(levels[k].size, 0.0);
    }
    const Level &lanes = levels[LANES];
    const bool is_even = mirror_of(LANES, 1) != 1;
    const int own_lanes = is_even ? lanes.count / 2 + 1 : lanes.count;
    const double per_area = 1 / (unit * unit);
    Real *const values = factors[0], *const slopes = factors[1];
    visit_rows([&](int p, int r, long at, long) {
        const int mirror = mirror_of(ROWS, r), plane = levels[PLANES].first + p, row = levels[ROWS].first + r;
        if (mirror < r) {
            for (Real *array : {values, slopes})
                std::copy_n(array + at - (r - mirror) * layout.row, lanes.count, array + at);
            return;
        }
        const double odd[2] = {levels[PLANES].odd[p], levels[ROWS].odd[r]};
        const double constant = metric[PLANES][PLANES] * levels[PLANES].squared[p] +
            metric[ROWS][ROWS] * levels[ROWS].squared[r] + 2 * metric[PLANES][ROWS] * odd[0] * odd[1];
        const double linear = 2 * (metric[PLANES][LANES] * odd[0] + metric[ROWS][LANES] * odd[1]);
        const double across = 4 * M_PI * tables[PLANES]->deconvolution[plane] * tables[ROWS]->deconvolution[row];
        const double power =
            weight_of(p) * (mirror > r ? 2 : 1) * tables[PLANES]->power[plane] * tables[ROWS]->power[row] / 2;
        double of_row = 0;
        for (int l = 0; l < own_lanes; l++) {
            const double squared = constant + linear * lanes.odd[l] + metric[LANES][LANES] * lanes.squared[l];
            double slope = 0, kernel = squared > 0 ? functions.kernel.at(squared * per_area, slope) : 0;
            const double inverse = squared > 0 ? 1 / squared : 0;
            const double factor = std::abs(kernel) + std::abs(slope) * per_area > NEGLIGIBLE
                ? across * tables[LANES]->deconvolution[l] * inverse
                : 0;
            const int twin = is_even && l > 0 ? lanes.count - l : l;
            values[at + l] = values[at + twin] = static_cast<Real>(factor * kernel);
            slopes[at + l] = slopes[at + twin] = static_cast<Real>(factor * (slope * per_area - kernel * inverse));
            const double energy = factor * kernel * power * tables[LANES]->power[l] * (twin > l ? 2 : 1);
            by_index[LANES][l] += energy;
            of_row += energy;
        }
        by_index[PLANES][plane] += of_row;
        by_index[ROWS][row] += of_row;
    });
}

// A charge's mesh energy with itself is, along each axis, a quadratic form in its stencil weights.
template <class Real> void Influence<Real>::couple_self(std::vector<double> *by_index)
{
    const Weights &weights = functions.weights;
    double couplings[3][MOST_ORDER + 1] = {}; // between two weights, by their distance, and then the mean energy
    for (int k = 0; k < 3; k++) {
        const MeshFunctions::Axis &table = functions.axes[levels[k].axis];
        double *coupling = couplings[levels[k].axis];
        for (int i = 0; i < levels[k].size; i++) {
            coupling[MOST_ORDER] += by_index[k][i];
            for (int distance = 0; distance < weights.order; distance++)
                coupling[distance] += by_index[k][i] / table.power[i] * table.cosines[i * distance % levels[k].size];
        }
    }
    if (layout.is_parted)
        ranks.sum(&couplings[0][0], sizeof couplings / sizeof(double));
    self = {};
    for (int axis = 0; axis < 3; axis++) {
        self.powers[0][axis] = -couplings[axis][MOST_ORDER];
        for (int p = 0; p < weights.terms; p++)
            for (int j = 0; j < weights.order; j++) {
                double coupled = 0;
                for (int k = 0; k < weights.order; k++)
                    coupled += couplings[axis][std::abs(j - k)] * weights.powers[p][k];
                for (int r = p % 2; r < weights.terms; r += 2)
                    self.powers[(p + r) / 2][axis] += coupled * weights.powers[r][j];
            }
    }
}

// The virial is minus the energy's derivative by the strain, which acts through the volume and the wave numbers.
template <class Real> void Influence<Real>::sum(const Real *waves, double *sums)
{
    using S = Narrow<Real>;
    const Real *values = factors[0], *slopes = factors[1];
    Form moments = {};
    double energy = 0;
    visit_rows([&](int p, int r, long at, long re) {
        typename S::V of_energy = {}, plain = {}, by_odd = {}, by_squared = {};
        for (long l = 0; l < levels[LANES].count; l += S::COUNT) {
            const typename S::V a = S::load(waves + re + l), b = S::load(waves + re + layout.part + l);
            const typename S::V power = a * a + b * b, change = power * S::load(slopes + at + l);
            of_energy += power * S::load(values + at + l);
            plain += change;
            by_odd += change * S::load(&levels[LANES].odd[l]);
            by_squared += change * S::load(&levels[LANES].squared[l]);
        }
        const double weight = weight_of(p), all = weight * S::sum(plain), odd = weight * S::sum(by_odd);
        energy += weight * S::sum(of_energy) / 2;
        moments[PLANES][PLANES] += all * levels[PLANES].squared[p];
        moments[ROWS][ROWS] += all * levels[ROWS].squared[r];
        moments[LANES][LANES] += weight * S::sum(by_squared);
        moments[PLANES][ROWS] += 2 * all * levels[PLANES].odd[p] * levels[ROWS].odd[r];
        moments[PLANES][LANES] += 2 * odd * levels[PLANES].odd[p];
        moments[ROWS][LANES] += 2 * odd * levels[ROWS].odd[r];
    });
    for (int k = 0; k < 6; k++) {
        const Form form = product(VIRIAL_AXES[k][0], VIRIAL_AXES[k][1]);
        sums[k] = k < 3 ? energy : 0;
        for (int n = 0; n < 9; n++)
            sums[k] += form[n / 3][n % 3] * moments[n / 3][n % 3];
    }
    sums[6] = energy;
}

template <class Real> void Influence<Real>::to_potential(const Real *waves, Real *result)
{
    using S = Narrow<Real>;
    const Real *values = factors[0];
    visit_rows([&](int, int, long at, long re) {
        for (const long start : {re, re + layout.part})
            for (long l = 0; l < layout.row; l += S::COUNT)
                S::store(result + start + l, S::load(waves + start + l) * S::load(values + at + l));
    });
}

template <class Real> void Influence<Real>::to_slope(int axis, const Real *waves, Real *result)
{
    using S = Narrow<Real>;
    const Real *values = factors[0];
    Real turns[3];
    for (int k = 0; k < 3; k++)
        turns[k] = static_cast<Real>(levels[k].axis == axis ? 2 * M_PI / levels[k].size : 0);
    visit_rows([&](int p, int r, long at, long re) {
        const Real of_row = turns[PLANES] * levels[PLANES].odd[p] + turns[ROWS] * levels[ROWS].odd[r];
        for (long l = 0, im = re + layout.part; l < layout.row; l += S::COUNT) {
            const typename S::V factor =
                S::load(values + at + l) * (of_row + turns[LANES] * S::load(&levels[LANES].odd[l]));
            const typename S::V a = S::load(waves + re + l), b = S::load(waves + im + l);
            S::store(result + re + l, -b * factor);
            S::store(result + im + l, a * factor);
        }
    });
}

template <class Real> void Influence<Real>::to_stress(int component, const Real *waves, Real *result)
{
    const Real *values = factors[0], *slopes = factors[1];
    const Form form = product(VIRIAL_AXES[component][0], VIRIAL_AXES[component][1]);
    visit_rows([&](int p, int r, long at, long re) {
        const double odd[2] = {levels[PLANES].odd[p], levels[ROWS].odd[r]};
        const double constant = form[PLANES][PLANES] * levels[PLANES].squared[p] +
            form[ROWS][ROWS] * levels[ROWS].squared[r] + 2 * form[PLANES][ROWS] * odd[0] * odd[1];
        const double linear = 2 * (form[PLANES][LANES] * odd[0] + form[ROWS][LANES] * odd[1]);
        for (long l = 0; l < layout.row; l++) {
            const double lever =
                constant + linear * levels[LANES].odd[l] + form[LANES][LANES] * levels[LANES].squared[l];
            const Real factor = static_cast<Real>((component < 3 ? values[at + l] : 0) + 2 * slopes[at + l] * lever);
            result[re + l] = waves[re + l] * factor;
            result[re + layout.part + l] = waves[re + layout.part + l] * factor;
        }
    });
}

template <class Real> size_t Influence<Real>::bytes() const
{
    return factors.bytes();
}

template class meshbasis::Influence<float>;
template class meshbasis::Influence<double>;
