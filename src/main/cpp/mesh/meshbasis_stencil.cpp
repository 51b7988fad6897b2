#include "meshbasis_stencil.h"

#include <algorithm>

using meshbasis::Stencil;

// The processor picks its version at start, so one build serves every node of a cluster.
#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12 && !defined(__clang__) && !defined(__AVX2__)
#define FOR_EACH_PROCESSOR __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define FOR_EACH_PROCESSOR
#endif
#define INLINED inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 8")

namespace {

constexpr int LANES = 4;
typedef double Vector __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

constexpr int vectors_for(int values)
{
    return (values + LANES - 1) / LANES;
}

// Lanes beyond the order are zero.
template <int ORDER, bool SLOPES> struct Weights {
    static constexpr int VECTORS = vectors_for(ORDER);
    Vector values[3][VECTORS], slopes[3][VECTORS];

    INLINED Weights(const Stencil &stencil, const Stencil::Site &site)
    {
        const Vector *highest = reinterpret_cast<const Vector *>(stencil.powers[stencil.terms - 1]);
        UNROLLED for (int i = 0; i < 3 * VECTORS; i++)
        {
            values[i / VECTORS][i % VECTORS] = highest[i % VECTORS];
            slopes[i / VECTORS][i % VECTORS] = Vector{};
        }
        for (int power = stencil.terms - 2; power >= 0; power--) {
            const Vector *next = reinterpret_cast<const Vector *>(stencil.powers[power]);
            UNROLLED for (int i = 0; i < 3 * VECTORS; i++)
            {
                const int axis = i / VECTORS, v = i % VECTORS;
                if (SLOPES)
                    slopes[axis][v] = slopes[axis][v] * site.offset[axis] + values[axis][v];
                values[axis][v] = values[axis][v] * site.offset[axis] + next[v];
            }
        }
    }

    INLINED double value(int axis, int k) const
    {
        return values[axis][k / LANES][k % LANES];
    }

    INLINED double slope(int axis, int k) const
    {
        return slopes[axis][k / LANES][k % LANES];
    }
};

INLINED double sum(const Vector &v)
{
    return (v[0] + v[2]) + (v[1] + v[3]);
}

template <int ORDER> FOR_EACH_PROCESSOR void spread(const Stencil &stencil, double scale, double *brick)
{
    constexpr int VECTORS = vectors_for(ORDER);
    const long row = stencil.size[0], plane = row * stencil.size[1];
    for (const Stencil::Site &site : stencil.sites) {
        const Weights<ORDER, false> weights(stencil, site);
        double *corner = brick + site.first;
        const double charge = scale * site.charge;
        UNROLLED for (int c = 0; c < ORDER; c++)
        {
            Vector layer[VECTORS];
            UNROLLED for (int v = 0; v < VECTORS; v++) layer[v] = weights.values[0][v] * (charge * weights.value(2, c));
            UNROLLED for (int b = 0; b < ORDER; b++)
            {
                Vector *points = reinterpret_cast<Vector *>(corner + c * plane + b * row);
                UNROLLED for (int v = 0; v < VECTORS; v++) points[v] += layer[v] * weights.value(1, b);
            }
        }
    }
}

template <int ORDER>
FOR_EACH_PROCESSOR void gather_vector(const Stencil &stencil, const double *brick, Stencil::Values *out)
{
    constexpr int VECTORS = vectors_for(3 * ORDER);
    const long row = 3L * stencil.size[0], plane = row * stencil.size[1];
    for (const Stencil::Site &site : stencil.sites) {
        const Weights<ORDER, false> weights(stencil, site);
        const double *corner = brick + 3L * site.first;
        Vector line[VECTORS] = {};
        UNROLLED for (int c = 0; c < ORDER; c++)
        {
            Vector layer[VECTORS] = {};
            UNROLLED for (int b = 0; b < ORDER; b++)
            {
                const Vector *points = reinterpret_cast<const Vector *>(corner + c * plane + b * row);
                UNROLLED for (int v = 0; v < VECTORS; v++) layer[v] += points[v] * weights.value(1, b);
            }
            UNROLLED for (int v = 0; v < VECTORS; v++) line[v] += layer[v] * weights.value(2, c);
        }
        double x = 0, y = 0, z = 0;
        UNROLLED for (int a = 0; a < ORDER; a++)
        {
            x += weights.value(0, a) * line[3 * a / LANES][3 * a % LANES];
            y += weights.value(0, a) * line[(3 * a + 1) / LANES][(3 * a + 1) % LANES];
            z += weights.value(0, a) * line[(3 * a + 2) / LANES][(3 * a + 2) % LANES];
        }
        *out++ = {x, y, z, 0};
    }
}

template <int ORDER>
FOR_EACH_PROCESSOR void gather_slopes(const Stencil &stencil, const double *brick, Stencil::Values *out)
{
    constexpr int VECTORS = vectors_for(ORDER);
    const long row = stencil.size[0], plane = row * stencil.size[1];
    for (const Stencil::Site &site : stencil.sites) {
        const Weights<ORDER, true> weights(stencil, site);
        const double *corner = brick + site.first;
        Vector x = {}, y = {}, z = {}, value = {};
        UNROLLED for (int v = 0; v < VECTORS; v++)
        {
            Vector line = {}, line_y = {}, line_z = {};
            UNROLLED for (int c = 0; c < ORDER; c++)
            {
                Vector layer = {}, layer_y = {};
                UNROLLED for (int b = 0; b < ORDER; b++)
                {
                    const Vector points = reinterpret_cast<const Vector *>(corner + c * plane + b * row)[v];
                    layer += points * weights.value(1, b);
                    layer_y += points * weights.slope(1, b);
                }
                line += layer * weights.value(2, c);
                line_y += layer_y * weights.value(2, c);
                line_z += layer * weights.slope(2, c);
            }
            x += line * weights.slopes[0][v];
            y += line_y * weights.values[0][v];
            z += line_z * weights.values[0][v];
            value += line * weights.values[0][v];
        }
        *out++ = {sum(x), sum(y), sum(z), sum(value)};
    }
}

}

#define AT_THIS_ORDER(loop, ...)                                                                                       \
    switch (order) {                                                                                                   \
    case 3:                                                                                                            \
        return ::loop<3>(*this, __VA_ARGS__);                                                                          \
    case 4:                                                                                                            \
        return ::loop<4>(*this, __VA_ARGS__);                                                                          \
    case 5:                                                                                                            \
        return ::loop<5>(*this, __VA_ARGS__);                                                                          \
    case 6:                                                                                                            \
        return ::loop<6>(*this, __VA_ARGS__);                                                                          \
    default:                                                                                                           \
        return ::loop<7>(*this, __VA_ARGS__);                                                                          \
    }

void Stencil::set_window(const meshbasis_window &window)
{
    order = window.order;
    terms = window.columns;
    for (int power = 0; power < terms; power++)
        for (int k = 0; k < 8; k++)
            powers[power][k] = k < order ? window.coefficients[(order - 1 - k) * terms + power] : 0;
}

bool Stencil::locate(const double *const *x, const double *q, int atoms, const double *per_length, const double *shift)
{
    const double scale[3] = {per_length[0], per_length[1], per_length[2]};
    double start[3], end[3];
    for (int axis = 0; axis < 3; axis++) {
        start[axis] = shift[axis] - 0.5 * order + 1;
        end[axis] = size[axis] - order + 1;
    }
    sites.resize(atoms);
    Site *site = sites.data();
    for (int i = 0; i < atoms; i++) {
        if (q[i] == 0)
            continue;
        int first = 0;
        UNROLLED for (int axis = 2; axis >= 0; axis--)
        {
            const double place = x[i][axis] * scale[axis] + start[axis];
            if (!(place >= 0 && place < end[axis]))
                return false;
            const int cell = static_cast<int>(place);
            site->offset[axis] = place - cell - 0.5;
            first = first * size[axis] + cell;
        }
        site->charge = q[i];
        site->first = first;
        site++->atom = i;
    }
    sites.resize(site - sites.data());
    return true;
}

void Stencil::spread(double scale, double *brick) const
{
    AT_THIS_ORDER(spread, scale, brick)
}

void Stencil::gather_vector(const double *brick, Values *out) const
{
    AT_THIS_ORDER(gather_vector, brick, out)
}

void Stencil::gather_slopes(const double *brick, Values *out) const
{
    AT_THIS_ORDER(gather_slopes, brick, out)
}
