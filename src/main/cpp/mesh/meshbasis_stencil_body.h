// Spreading and gathering. A stencil's row along x is one vector, or as few as hold it. The weights along y and z are
// single numbers, which are worked out for a vector of sites at a time.

#ifndef MESHBASIS_STENCIL_BODY_H
#define MESHBASIS_STENCIL_BODY_H

#include "meshbasis_lanes.h"
#include "meshbasis_mesh_loops.h"

#define MESHBASIS_EACH(index, count) MESHBASIS_UNROLLED for (int index = 0; index < (count); index++)

namespace meshbasis {
namespace {

    // The loops over a whole block are simple enough for any compiler to turn into vectors.
    template <class Real> void place(PlacingJob<Real> &given)
    {
        constexpr double FARTHEST = 1e9;
        const PlacingJob<Real> job = given;
        given.sites = 0;
        for (int i = 0; i < job.atoms;) {
            const int first = given.sites;
            double r[4][SITE_BLOCK];
            int count = 0;
            for (; i < job.atoms && count < SITE_BLOCK; count += job.q[i++] != 0) {
                MESHBASIS_EACH(d, 3) r[d][count] = job.x[i][d] - job.corner[d];
                r[3][count] = job.q[i];
                job.atom_of[first + count] = i;
            }
            for (int s = count; s < SITE_BLOCK; s++)
                r[0][s] = r[1][s] = r[2][s] = r[3][s] = 0;
            for (int axis = 0; axis < 3; axis++) {
                const double *per_length = job.per_length[axis];
                double places[SITE_BLOCK];
                int64_t within = 0;
#pragma GCC unroll 1
                for (int s = 0; s < SITE_BLOCK; s++) {
                    places[s] = job.start + r[0][s] * per_length[0] + r[1][s] * per_length[1] + r[2][s] * per_length[2];
                    within += __builtin_fabs(places[s]) < FARTHEST;
                }
                if (within < SITE_BLOCK) {
                    given.sites = -1;
                    return;
                }
#pragma GCC unroll 1
                for (int s = 0; s < SITE_BLOCK; s++) {
                    // The sum may round up to a whole number, and the offset is then beyond its range by 1e-7.
                    const int whole = static_cast<int>(places[s] + FARTHEST) - static_cast<int>(FARTHEST);
                    job.firsts[axis][first + s] = whole;
                    job.offsets[axis][first + s] = static_cast<Real>(places[s] - whole - 0.5);
                }
            }
            for (int s = 0; s < SITE_BLOCK; s++)
                job.charges[first + s] = static_cast<Real>(r[3][s] * job.per_unit);
            given.sites += count;
        }
    }

    // One site's weights along x. Lanes beyond the order are zero.
    template <class S, int ORDER, bool SLOPES> struct RowWeights {
        using Real = typename S::Real;
        static constexpr int NEEDED = ORDER <= 4 ? 4 : STENCIL_ROW, WIDTH = S::COUNT < NEEDED ? S::COUNT : NEEDED;
        static constexpr int VECTORS = (ORDER + WIDTH - 1) / WIDTH;
        using Row = Lanes<Real, WIDTH>;

        typename Row::V values[VECTORS], slopes[VECTORS];

        MESHBASIS_INLINED RowWeights(const StencilJob<Real> &job, Real offset) : slopes()
        {
            MESHBASIS_EACH(v, VECTORS) values[v] = Row::load(job.powers[job.terms - 1] + v * WIDTH);
            for (int power = job.terms - 2; power >= 0; power--)
                MESHBASIS_EACH(v, VECTORS)
                {
                    if (SLOPES)
                        slopes[v] = slopes[v] * offset + values[v];
                    values[v] = values[v] * offset + Row::load(job.powers[power] + v * WIDTH);
                }
        }
    };

    // The weights of a vector of sites along one axis, times a factor for each site.
    template <class S, int ORDER, bool SLOPES> struct SiteWeights {
        using Real = typename S::Real;
        using V = typename S::V;

        alignas(sizeof(V)) Real values[ORDER][S::COUNT], slopes[ORDER][S::COUNT];

        MESHBASIS_INLINED SiteWeights(const StencilJob<Real> &job, V offset, V factor)
        {
            V value[ORDER], slope[ORDER] = {};
            MESHBASIS_EACH(k, ORDER) value[k] = V{} + job.powers[job.terms - 1][k];
            for (int power = job.terms - 2; power >= 0; power--)
                MESHBASIS_EACH(k, ORDER)
                {
                    if (SLOPES)
                        slope[k] = slope[k] * offset + value[k];
                    value[k] = value[k] * offset + job.powers[power][k];
                }
            MESHBASIS_EACH(k, ORDER)
            {
                S::store(values[k], value[k] * factor);
                if (SLOPES)
                    S::store(slopes[k], slope[k] * factor);
            }
        }
    };

    template <class S, int ORDER> void spread(const StencilJob<typename S::Real> &given)
    {
        using Real = typename S::Real;
        using AlongX = RowWeights<S, ORDER, false>;
        using Row = typename AlongX::Row;
        // No store can change a local copy, so the compiler need not read it again after each.
        const StencilJob<Real> job = given;
        for (int first = 0; first < job.sites; first += S::COUNT) {
            const SiteWeights<S, ORDER, false> y(job, S::load(job.offsets[1] + first), typename S::V{} + 1),
                z(job, S::load(job.offsets[2] + first), S::load(job.charges + first));
            for (int s = 0; s < S::COUNT && first + s < job.sites; s++) {
                const AlongX x(job, job.offsets[0][first + s]);
                MESHBASIS_EACH(v, AlongX::VECTORS)
                {
                    typename Row::V layer[ORDER];
                    MESHBASIS_EACH(b, ORDER) layer[b] = x.values[v] * y.values[b][s];
                    Real *corner = job.brick + job.corners[first + s] + v * Row::COUNT;
                    for (int c = 0; c < ORDER; c++, corner += job.plane) {
                        const Real height = z.values[c][s];
                        MESHBASIS_EACH(b, ORDER)
                        Row::store(corner + b * job.row, Row::load(corner + b * job.row) + layer[b] * height);
                    }
                }
            }
        }
    }

    template <class S, int ORDER, bool SLOPES> void gather(const StencilJob<typename S::Real> &given)
    {
        using Real = typename S::Real;
        using AlongX = RowWeights<S, ORDER, SLOPES>;
        using Row = typename AlongX::Row;
        using V = typename Row::V;
        const StencilJob<Real> job = given;
        for (int first = 0; first < job.sites; first += S::COUNT) {
            const SiteWeights<S, ORDER, SLOPES> y(job, S::load(job.offsets[1] + first), typename S::V{} + 1),
                z(job, S::load(job.offsets[2] + first), typename S::V{} + 1);
            for (int s = 0; s < S::COUNT && first + s < job.sites; s++) {
                const AlongX x(job, job.offsets[0][first + s]);
                V sums[3] = {};
                MESHBASIS_EACH(v, AlongX::VECTORS)
                {
                    // Each row of the stencil is first summed along z, in a chain of its own.
                    V rows[ORDER] = {}, rows_z[ORDER] = {};
                    const Real *corner = job.brick + job.corners[first + s] + v * Row::COUNT;
                    for (int c = 0; c < ORDER; c++, corner += job.plane)
                        MESHBASIS_EACH(b, ORDER)
                        {
                            const V points = Row::load(corner + b * job.row);
                            rows[b] += points * z.values[c][s];
                            if (SLOPES)
                                rows_z[b] += points * z.slopes[c][s];
                        }
                    V line = {}, line_y = {}, line_z = {};
                    MESHBASIS_EACH(b, ORDER)
                    {
                        line += rows[b] * y.values[b][s];
                        if (SLOPES) {
                            line_y += rows[b] * y.slopes[b][s];
                            line_z += rows_z[b] * y.values[b][s];
                        }
                    }
                    sums[0] += line * (SLOPES ? x.slopes[v] : x.values[v]);
                    sums[1] += line_y * x.values[v];
                    sums[2] += line_z * x.values[v];
                }
                MESHBASIS_EACH(axis, SLOPES ? 3 : 1) job.gathered[axis][first + s] = Row::sum(sums[axis]);
            }
        }
    }

    template <class S>
    void remove_self(const StencilJob<typename S::Real> &given, typename S::Real *energies, double *sums)
    {
        using V = typename S::V;
        const StencilJob<typename S::Real> job = given;
        V all[4] = {};
        for (int first = 0; first < job.sites; first += S::COUNT) {
            const V charge = S::load(job.charges + first);
            V offset[3], self[3] = {}, slope[3] = {};
            MESHBASIS_EACH(axis, 3) offset[axis] = S::load(job.offsets[axis] + first);
            for (int power = job.terms - 1; power >= 0; power--)
                MESHBASIS_EACH(axis, 3)
                {
                    slope[axis] = slope[axis] * (offset[axis] * offset[axis]) + self[axis];
                    self[axis] = self[axis] * (offset[axis] * offset[axis]) + job.self_powers[power][axis];
                }
            MESHBASIS_EACH(axis, 3)
            {
                const V rest = S::load(job.gathered[axis] + first) - 2 * charge * offset[axis] * slope[axis];
                S::store(job.gathered[axis] + first, rest);
                all[axis] += charge * rest;
            }
            const V energy = charge * charge * (self[0] + self[1] + self[2]);
            S::store(energies + first, energy);
            all[3] += energy;
            // A float must not sum more than a few terms.
            if (first / S::COUNT % SITE_BLOCK == 0 || first + S::COUNT >= job.sites)
                MESHBASIS_EACH(k, 4)
                {
                    sums[k] += S::sum(all[k]);
                    all[k] = V{};
                }
        }
    }

}
}

#endif
