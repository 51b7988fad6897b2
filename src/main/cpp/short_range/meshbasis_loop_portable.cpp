// The loops in vectors of 16 bytes, which GCC and Clang turn into the instructions that every processor of a kind has.

#include "meshbasis_loop.h"

#include <cmath>
#include <cstring>
#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include "meshbasis_loop_body.h"

namespace meshbasis {
namespace {

    typedef float Floats __attribute__((vector_size(16)));
    typedef double Doubles __attribute__((vector_size(16)));
    typedef int32_t Ints __attribute__((vector_size(16)));
    typedef int64_t Longs __attribute__((vector_size(16)));

    // A loop of std::sqrt stays scalar, because it may have to set errno.
    template <class V> MESHBASIS_INLINED V root(V v)
    {
        for (unsigned lane = 0; lane < sizeof v / sizeof v[0]; lane++)
            v[lane] = std::sqrt(v[lane]);
        return v;
    }

#if defined(__SSE2__) || defined(__aarch64__)
#ifdef __SSE2__
#define ROOT(sse, neon) sse
#else
#define ROOT(sse, neon) neon
#endif
    MESHBASIS_INLINED Floats root(Floats v)
    {
        return ROOT(_mm_sqrt_ps, vsqrtq_f32)(v);
    }

    MESHBASIS_INLINED Doubles root(Doubles v)
    {
        return ROOT(_mm_sqrt_pd, vsqrtq_f64)(v);
    }
#endif

    // Bits is the vector of whole numbers with the same lanes.
    template <class Number, class Vector, class Bits> struct Portable {
        using Real = Number;
        using V = Vector;
        static constexpr int PIECE = sizeof(V) / sizeof(Real), PARTS = 1;

        static MESHBASIS_INLINED V all(Real value)
        {
            return value - V{};
        }

        // at has the first slot of each piece.
        static MESHBASIS_INLINED V load(const Real *values, const int *at)
        {
            V v;
            std::memcpy(&v, values + at[0], sizeof v);
            return v;
        }

        // Where two pieces are at the same slot, the first must win.
        static MESHBASIS_INLINED void store(Real *values, const int *at, V v)
        {
            std::memcpy(values + at[0], &v, sizeof v);
        }

        // Coordinates less the origin.
        static MESHBASIS_INLINED Floats offsets(const int32_t *values, const int *at, int32_t origin)
        {
            Ints v;
            std::memcpy(&v, values + at[0], sizeof v);
            return __builtin_convertvector(v - origin, Floats);
        }

        static MESHBASIS_INLINED V offsets(const double *values, const int *at, double origin)
        {
            return load(values, at) - origin;
        }

        // From units of the coordinates to lengths.
        static MESHBASIS_INLINED V scaled(V v, Real unit)
        {
            return sizeof(Real) == sizeof(float) ? v * unit : v;
        }

        static MESHBASIS_INLINED V min(V a, V b)
        {
            return a < b ? a : b;
        }

        static MESHBASIS_INLINED V max(V a, V b)
        {
            return a > b ? a : b;
        }

        // The value where a < b, and else 0.
        static MESHBASIS_INLINED V if_below(V a, V b, V value)
        {
            return V(Bits(a < b) & Bits(value));
        }

        // A bit for each lane in which a < b.
        static MESHBASIS_INLINED unsigned lanes_below(V a, V b)
        {
            const Bits below = Bits(a < b);
            unsigned lanes = 0;
            UNROLLED for (int lane = 0; lane < PIECE; lane++) lanes |= below[lane] & 1 << lane;
            return lanes;
        }

        // The lesser of the two in the lanes that the group's site acts on, and else the limit.
        static MESHBASIS_INLINED V masked_min(const Entry *pieces, int site, V v, V limit)
        {
            const Ints bits = PIECE == 4 ? Ints{1, 2, 4, 8} : Ints{1, 1, 2, 2};
            const Bits idle = Bits((static_cast<int32_t>(pieces[0].mask) & bits << CLUSTER * site) == 0);
            return max(min(v, limit), V(idle & Bits(limit)));
        }

        static MESHBASIS_INLINED V inverse_root(V v)
        {
            return 1 / root(v);
        }

        // To the nearest whole number, for one from -0.5 to 2^22.
        static MESHBASIS_INLINED V round(V v)
        {
            return __builtin_convertvector(__builtin_convertvector(v + Real(0.5), Bits), V);
        }

        // v / 2^times, where that is a normal number.
        static MESHBASIS_INLINED V halved(V v, V times)
        {
            return V(Bits(v) - (__builtin_convertvector(times, Bits) << (PIECE == 4 ? 23 : 52)));
        }

        static MESHBASIS_INLINED Real sum(V v)
        {
            Real total = 0;
            UNROLLED for (int lane = 0; lane < PIECE; lane++) total += v[lane];
            return total;
        }
    };

    using Single = Portable<float, Floats, Ints>;
    using Double = Portable<double, Doubles, Longs>;

}

const Loops PORTABLE_LOOPS = {"portable", LoopsOf<Single, Double>::FORMS, false, select<Single>};

}
